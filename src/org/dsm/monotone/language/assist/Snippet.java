package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.dsm.monotone.language.Span;

/**
 * Text to insert, with the places that the user is to fill in.
 *
 * @param blanks the places, relative to the text, in the order of their visit
 */
public record Snippet(String text, List<Span> blanks) {
  /** Takes text as it is. */
  public static Snippet plain(String text) {
    return new Snippet(text, List.of());
  }

  /** Reads a pattern in which each blank stands «between guillemets». */
  public static Snippet of(String pattern) {
    StringBuilder text = new StringBuilder();
    List<Span> blanks = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '«') {
        start = text.length();
      } else if (c == '»') {
        blanks.add(new Span(start, text.length()));
      } else {
        text.append(c);
      }
    }
    return new Snippet(text.toString(), List.copyOf(blanks));
  }

  /** Returns the same snippet with other line ends. */
  public Snippet withLineEnds(String lineEnd) {
    IntUnaryOperator moved = offset -> text.substring(0, offset).replace("\n", lineEnd).length();
    return new Snippet(
        text.replace("\n", lineEnd),
        blanks.stream()
            .map(blank -> new Span(moved.applyAsInt(blank.start()), moved.applyAsInt(blank.end())))
            .toList());
  }
}
