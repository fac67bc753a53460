package org.dsm.monotone.language;

import java.util.List;

/** A quick fix: edits of the file that do not overlap. */
public record Fix(String label, List<Edit> edits) {
  /** Replaces a span, which may be empty, by a text. */
  public record Edit(Span span, String replacement) {}

  public static Fix replace(String label, Span span, String replacement) {
    return new Fix(label, List.of(new Edit(span, replacement)));
  }
}
