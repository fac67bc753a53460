package org.dsm.monotone.language;

import java.util.Comparator;
import java.util.List;

/** A quick fix: edits of the file that do not overlap. */
public record Fix(String label, List<Edit> edits) {
  /** Replaces a span, which may be empty, by a text. */
  public record Edit(Span span, String replacement) {}

  public static Fix replace(String label, Span span, String replacement) {
    return new Fix(label, List.of(new Edit(span, replacement)));
  }

  /** Returns the text with all edits made. */
  public String applyTo(String text) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Edit edit : edits.stream().sorted(Comparator.comparingInt(e -> e.span.start())).toList()) {
      result.append(text, done, edit.span.start()).append(edit.replacement);
      done = edit.span.end();
    }
    return result.append(text, done, text.length()).toString();
  }
}
