package org.dsm.monotone.data;

import java.io.IOException;
import java.io.Reader;

/**
 * Marks a closing quote that more of a number follows. Titles need a lenient CSV reader, and that
 * would make 2.57 of {@code "2.5"7}.
 */
final class QuoteGuard extends Reader {
  private static final char MARK = '”';
  private static final String NUMBER_CHARACTERS = "0123456789.,+-eEdD";

  private enum State {
    BEFORE_CELL,
    PLAIN,
    QUOTED,
    CLOSED
  }

  private final Reader text;
  private final char separator;
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int limit;
  private State state = State.BEFORE_CELL;

  QuoteGuard(Reader text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    int count = 0;
    while (count < length && position < limit) {
      char c = buffer[position];
      if (state == State.CLOSED && c != separator && NUMBER_CHARACTERS.indexOf(c) >= 0) {
        c = MARK;
      } else {
        position++;
      }
      state = after(c);
      out[offset + count++] = c;
    }
    return limit == 0 ? -1 : count;
  }

  private State after(char c) {
    if (state == State.QUOTED) {
      return c == '"' ? State.CLOSED : State.QUOTED;
    }
    if (c == separator || c == '\n' || c == '\r') {
      return State.BEFORE_CELL;
    }
    return c == '"' && state != State.PLAIN ? State.QUOTED : State.PLAIN;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
