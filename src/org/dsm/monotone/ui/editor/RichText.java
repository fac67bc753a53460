package org.dsm.monotone.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dsm.monotone.language.assist.Explanation;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Figure;
import org.jspecify.annotations.Nullable;

/** The content of a hover: pieces of text, each with a look, and some with an action. */
final class RichText {
  /** How a piece is shown. */
  enum Look {
    PLAIN,
    BOLD,
    CODE,
    LINK
  }

  record Piece(String text, Look look, @Nullable Runnable action) {}

  private static final Pattern LABELLED =
      Pattern.compile("(\\p{Lu}\\p{L}+)((?: \\(\\p{L}+\\))?: .*)");
  private static final Pattern EQUATION = Pattern.compile("\\S+ = ");

  private final List<Piece> pieces = new ArrayList<>();

  private @Nullable BiFunction<ChartStyle, BooleanSupplier, List<Figure>> chart;

  static RichText of(Explanation explanation) {
    return new RichText().explain(explanation, "");
  }

  /** Adds an explanation, with facts about the user's own problem ahead of the general part. */
  RichText explain(Explanation explanation, String facts) {
    paragraph(explanation.title(), Look.CODE);
    facts.lines().forEach(this::fact);
    paragraph(explanation.meaning(), Look.PLAIN);
    paragraph(explanation.formula(), Look.BOLD);
    String gap = "\n\n";
    for (Map.Entry<String, String> term : explanation.terms().entrySet()) {
      add(gap + term.getKey(), Look.BOLD).add(": " + term.getValue(), Look.PLAIN);
      gap = "\n";
    }
    if (!explanation.example().isEmpty()) {
      paragraph("Example: ", Look.PLAIN).add(explanation.example(), Look.CODE);
    }
    return this;
  }

  /** A fact is an equation, a sentence, or a sentence behind a label. */
  private void fact(String line) {
    Matcher labelled = LABELLED.matcher(line);
    if (labelled.matches()) {
      paragraph(labelled.group(1), Look.BOLD).add(labelled.group(2), Look.PLAIN);
    } else {
      paragraph(line, EQUATION.matcher(line).lookingAt() ? Look.CODE : Look.PLAIN);
    }
  }

  RichText paragraph(String text, Look look) {
    return text.isEmpty() || pieces.isEmpty()
        ? add(text, look)
        : add("\n\n", Look.PLAIN).add(text, look);
  }

  RichText add(String text, Look look) {
    if (!text.isEmpty()) {
      pieces.add(new Piece(text, look, null));
    }
    return this;
  }

  RichText link(String text, Runnable action) {
    pieces.add(new Piece(text, Look.LINK, action));
    return this;
  }

  /** Adds a chart, which is made only if the text is shown. */
  void plot(BiFunction<ChartStyle, BooleanSupplier, List<Figure>> maker) {
    chart = maker;
  }

  Optional<BiFunction<ChartStyle, BooleanSupplier, List<Figure>>> chart() {
    return Optional.ofNullable(chart);
  }

  List<Piece> pieces() {
    return pieces;
  }

  @Override
  public String toString() {
    return pieces.stream().map(Piece::text).collect(Collectors.joining());
  }
}
