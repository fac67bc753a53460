package org.dsm.monotone.language.assist;

import java.util.stream.Collectors;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Token;

/**
 * The lines around a caret as a program of their own, which is quick to parse at every key stroke
 * however long the file is.
 *
 * @param start where the lines begin in the whole text
 */
public record Excerpt(Caret caret, int start) {
  /** No statement that people type in is longer. */
  private static final int REACH = 3000;

  /** The functions that are defined in other lines are taken from an earlier parse. */
  public static Excerpt around(String text, int offset, Program earlier) {
    int start = offset <= REACH ? 0 : lineEnd(text, offset - REACH);
    String lines = text.substring(start, lineEnd(text, offset + REACH));
    String functions =
        Lexer.tokens(lines).stream()
            .map(Token::text)
            .distinct()
            .flatMap(name -> earlier.definition(name).stream())
            .filter(definition -> !definition.parameters().isEmpty())
            .map(definition -> "\n" + definition.head() + " = 0")
            .collect(Collectors.joining());
    boolean isWhole = lines.length() == text.length();
    return new Excerpt(
        new Caret(Program.parse(isWhole ? text : lines + functions), offset - start), start);
  }

  private static int lineEnd(String text, int offset) {
    int end = text.indexOf('\n', offset);
    return Math.min(end < 0 ? text.length() : end, offset + REACH);
  }
}
