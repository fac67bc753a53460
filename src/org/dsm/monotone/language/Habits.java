package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replaces the errors that a {@link Habit} causes by one that names it. It looks only where there
 * is an error already, so it can never refuse a valid text.
 */
final class Habits {
  // These keep the cost of the patterns small, whatever the text.
  private static final int MOST_SEARCHES = 40;
  private static final int MOST_READS = 500_000;

  private static final int REACH = 300;
  private static final int MOST_LINES = 3;

  /** With more errors than this and no '=' at all, a text is taken for another kind of file. */
  private static final int MOST_WITHOUT_STATEMENT = 5;

  private final String text;
  private final MeteredText metered;
  private final List<Definition> coordinates;
  private final IntPredicate isValueAt;
  private final List<Diagnostic> found = new ArrayList<>();
  private final List<Span> garbled = new ArrayList<>();
  private final Set<String> defined = new HashSet<>();

  private Habits(String text, List<Definition> coordinates, IntPredicate isValueAt) {
    this.isValueAt = isValueAt;
    this.coordinates = coordinates;
    this.text = text;
    this.metered = new MeteredText(text, MOST_READS);
  }

  /** Takes and returns diagnostics in the order of the text. */
  static List<Diagnostic> explain(
      String text,
      List<Definition> coordinates,
      IntPredicate isValueAt,
      List<Diagnostic> diagnostics) {
    if (diagnostics.size() > MOST_WITHOUT_STATEMENT && text.indexOf('=') < 0) {
      return List.of(
          Diagnostic.of(
              Code.SYNTAX,
              diagnostics.get(0).span(),
              "This is no operator file, as it defines nothing. If it is data, read it from one: f = file(\"data.csv\")."));
    }
    Habits habits = new Habits(text, coordinates, isValueAt);
    diagnostics.stream()
        .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
        .filter(diagnostic -> diagnostic.code() != Code.TOO_LARGE)
        .filter(diagnostic -> !habits.isMatched(diagnostic.span()))
        .limit(MOST_SEARCHES)
        .forEach(diagnostic -> habits.search(diagnostic.span()));
    return Stream.concat(habits.found.stream(), diagnostics.stream().filter(habits::stands))
        .sorted(Comparator.comparingInt(diagnostic -> diagnostic.span().start()))
        .toList();
  }

  private boolean isMatched(Span span) {
    return found.stream().anyMatch(habit -> overlap(habit.span(), span));
  }

  private boolean stands(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    if (diagnostic.code() == Code.UNKNOWN_NAME
        && defined.contains(text.substring(span.start(), span.end()))) {
      return false;
    }
    return !isMatched(span)
        && (diagnostic.code() == Code.FOREIGN_SYNTAX
            || garbled.stream().noneMatch(lines -> overlap(lines, span)));
  }

  private void search(Span error) {
    int start = lineStart(error.start());
    int lineEnd = lineEnd(error.start());
    if (lineEnd - start >= REACH || metered.isSpent()) {
      return;
    }
    for (Habit habit : HabitEntries.ALL) {
      int end = lineEnd;
      for (int line = 1; habit.garbles() && line < MOST_LINES && end < text.length(); line++) {
        end = lineEnd(end + (text.startsWith("\r\n", end) ? 2 : 1));
      }
      Matcher match = habit.pattern().matcher(metered).region(start, end).useAnchoringBounds(false);
      while (match.find() && !metered.isSpent() && match.start() < error.end()) {
        Span span = trimmed(match.start(), match.end());
        if (overlap(span, error) && !isMatched(span) && !takesValueForUnit(habit, match)) {
          report(habit, match, span);
          return;
        }
      }
    }
  }

  private boolean takesValueForUnit(Habit habit, Matcher match) {
    return habit.pattern().pattern().contains(HabitEntries.UNIT)
        && IntStream.range(match.start("unit"), match.end("unit")).anyMatch(isValueAt);
  }

  private void report(Habit habit, Matcher match, Span span) {
    Span whole = new Span(match.start(), match.end());
    Optional<Fix> fix =
        habit
            .rewrite()
            .apply(match)
            .flatMap(this::withCoordinate)
            .map(mended -> Fix.replace(label(mended), whole, mended));
    found.add(new Diagnostic(habit.code(), span, habit.message(), fix.stream().toList()));
    if (habit.garbles()) {
      boolean removed = fix.filter(f -> f.edits().get(0).replacement().isEmpty()).isPresent();
      garbled.add(new Span(lineStart(span.start()), lineEnd(removed ? span.end() : whole.end())));
    }
    if (habit.pattern().pattern().contains(HabitEntries.DEFINED)) {
      defined.add(match.group("defined"));
    }
  }

  private Optional<String> withCoordinate(String mended) {
    if (!mended.contains(HabitEntries.COORDINATE)) {
      return Optional.of(mended);
    }
    return coordinates.stream()
        .filter(grid -> !((Expr.Call) grid.body()).callee().id().equals("index"))
        .findFirst()
        .map(grid -> mended.replace(HabitEntries.COORDINATE, grid.name().id()));
  }

  private static String label(String mended) {
    return mended.isBlank()
        ? "Remove it"
        : "Change to " + Reporter.quote(mended.strip().replace("\n", "' and '"));
  }

  private Span trimmed(int start, int end) {
    String matched = text.substring(start, end);
    return new Span(
        end - matched.stripLeading().length(), start + matched.stripTrailing().length());
  }

  private int lineStart(int offset) {
    int start = offset;
    while (start > 0 && offset - start < REACH && !Characters.endsLine(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  private int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && end - offset < REACH && !Characters.endsLine(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean overlap(Span a, Span b) {
    return a.start() < b.end() && b.start() < a.end();
  }
}
