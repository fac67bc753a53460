package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** Returns this fix for a text that has changed since, but not in the places that it edits. */
  public Optional<Fix> moved(String from, String to) {
    List<Statement> before = Parser.parse(from, new Reporter());
    Map<String, Span> after = new HashMap<>();
    Parser.parse(to, new Reporter())
        .forEach(one -> after.putIfAbsent(one.definition().name().id(), one.definition().span()));
    List<Edit> moved = new ArrayList<>();
    for (Edit edit : edits) {
      Span old = edit.span;
      Definition holder =
          before.stream()
              .map(Statement::definition)
              .filter(one -> one.span().end() >= old.start())
              .findFirst()
              .orElse(null);
      Span was = holder == null ? Span.at(from.length()) : holder.span();
      Span now = holder == null ? Span.at(to.length()) : after.get(holder.name().id());
      // An edit keeps its distance from an end of its statement, if all up to there is the same.
      int head = Math.min(old.start(), was.start());
      int tail = Math.max(old.end(), was.end());
      int shift;
      if (now != null
          && holds(
              from, new Span(head, Math.max(old.end(), was.start())), to, now.start() - was.start())
          && (old.start() != was.end() || holder == null)) {
        shift = now.start() - was.start();
      } else if (now != null
          && holds(from, new Span(old.start(), tail), to, now.end() - was.end())) {
        shift = now.end() - was.end();
      } else {
        return Optional.empty();
      }
      moved.add(new Edit(new Span(old.start() + shift, old.end() + shift), edit.replacement));
    }
    return Optional.of(new Fix(label, moved));
  }

  /** Returns whether a part of a text stands shifted in another, and not within a longer word. */
  private static boolean holds(String from, Span part, String to, int shift) {
    return to.startsWith(from.substring(part.start(), part.end()), part.start() + shift)
        && IntStream.of(part.start() - 1, part.end())
            .allMatch(at -> isInWord(from, at) == isInWord(to, at + shift));
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0
        && at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || "._".indexOf(text.charAt(at)) >= 0);
  }
}
