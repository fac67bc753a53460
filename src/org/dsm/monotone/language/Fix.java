package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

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

  /** Returns this fix for a text in which other lines differ than the ones that it edits. */
  public Optional<Fix> moved(String from, String to) {
    List<Edit> moved = new ArrayList<>();
    List<String> lines = List.of(to.split("\n", -1));
    for (Edit edit : edits) {
      int start = from.lastIndexOf('\n', edit.span.start() - 1) + 1;
      int line = (int) from.substring(0, start).chars().filter(c -> c == '\n').count();
      int shift = lines.stream().limit(line).mapToInt(own -> own.length() + 1).sum() - start;
      int end = (from + "\n").indexOf('\n', Math.max(edit.span.start(), edit.span.end() - 1));
      if (!to.startsWith(from.substring(start, end), start + shift)) {
        return Optional.empty();
      }
      moved.add(
          new Edit(new Span(edit.span.start() + shift, edit.span.end() + shift), edit.replacement));
    }
    return Optional.of(new Fix(label, moved));
  }
}
