package org.dsm.monotone.data.input;

import java.io.IOException;
import java.io.Reader;
import org.dsm.monotone.data.DataException;
import org.jspecify.annotations.Nullable;

/** The words of a text, line by line, without ever holding a line. */
public final class Tokens {
  private static final int LONGEST_WORD = 1024;

  private final DataFile file;
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int limit;
  private int line = 1;

  public Tokens(DataFile file, Reader text) {
    this.file = file;
    this.text = text;
  }

  public int line() {
    return line;
  }

  /** Returns the next word of this line, or null at its end. */
  public @Nullable String word() throws IOException, DataException {
    skipSpaces();
    word.setLength(0);
    while (peek() >= 0 && !endsLine(peek()) && !isSpace(peek())) {
      if (word.length() == LONGEST_WORD) {
        throw file.error(line, Words.quote(word.toString()) + " is too long for a number.");
      }
      word.append(buffer[position++]);
    }
    return word.isEmpty() ? null : word.toString();
  }

  /** Moves to the next word, past empty lines and comments, and returns whether there is one. */
  public boolean findWord(char commentMark) throws IOException {
    for (skipSpaces(); peek() == commentMark || endsLine(peek()); skipSpaces()) {
      while (peek() >= 0 && !endsLine(peek())) {
        position++;
      }
      if (read() == '\r' && peek() == '\n') {
        position++;
      }
      line++;
    }
    return peek() >= 0;
  }

  /** Returns the next character, or −1 at the end. */
  public int read() throws IOException {
    return peek() < 0 ? -1 : buffer[position++];
  }

  private void skipSpaces() throws IOException {
    while (isSpace(peek())) {
      position++;
    }
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\f' || c == 0x1A || c == 0xA0;
  }

  private static boolean endsLine(int c) {
    return c == '\n' || c == '\r';
  }

  private int peek() throws IOException {
    if (position == limit) {
      file.checkCancelled();
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    return position < limit ? buffer[position] : -1;
  }
}
