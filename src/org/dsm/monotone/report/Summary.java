package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;

/** A result in words, as labelled rows that the view, the HTML report and the terminal share. */
public final class Summary {
  private Summary() {}

  /** Returns the outcome and its numbers. */
  public static Map<String, String> figures(Result result) {
    Snapshot last = result.last();
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put(
        "Status", result.status().id() + (DoubtCodes.isDoubtful(result) ? ", but doubtful" : ""));
    rows.put(
        "Method",
        result.approach().method() + (last.history().refined() > 0 ? ", then a refinement" : ""));
    rows.put("Iterations", Long.toString(last.iterations()));
    if (!Double.isNaN(last.time())) {
      rows.put("Stopping time", Numbers.brief(last.time()));
    }
    rows.put("Residual", Numbers.brief(last.residual()));
    if (!Double.isNaN(last.threshold())) {
      rows.put("Threshold", Numbers.brief(last.threshold()));
    }
    rows.put("Noise level δ", Numbers.brief(result.inputs().delta()));
    if (result.inputs().hasFunction()) {
      rows.put(
          "Nodes",
          result.inputs().grid().axes().stream()
              .map(axis -> Integer.toString(axis.size()))
              .collect(Collectors.joining(" × ")));
    }
    Samples samples = result.inputs().samples();
    if (!samples.isGrid()) {
      rows.put("Samples", samples.describeCount());
    }
    rows.put("Applications", Long.toString(result.applications()));
    rows.put("Seconds", Numbers.brief(result.seconds()));
    return rows;
  }

  /** Returns the settings as they could be typed, one on each line. */
  static Map<String, String> settings(Result result) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Chosen", String.join("\n", result.assessment().choices()));
    rows.put("Settings", String.join("\n", UsedSettings.of(result)));
    rows.values().removeIf(String::isEmpty);
    return rows;
  }

  /** Returns the sentences that say what was chosen and what is proved. */
  public static Map<String, String> explanations(Result result) {
    Map<String, String> rows = new LinkedHashMap<>();
    Monotonicity monotonicity = result.monotonicity();
    rows.put("Approach", result.approach().reason());
    rows.put("Structure", String.join("; ", result.approach().structure()));
    rows.put("Monotone", monotonicity.verdict().id() + ". " + monotonicity.explanation());
    rows.put("Theorem", result.approach().theorem());
    rows.values().removeIf(String::isBlank);
    return rows;
  }

  /** Returns the whole summary as plain text: the outcome, what was found, and the details. */
  public static String text(Result result) {
    Map<String, String> details = figures(result);
    details.putAll(settings(result));
    details.putAll(explanations(result));
    Map<String, String> found = Found.rows(result);
    return result.message()
        + "\n\n"
        + (found.isEmpty() ? "" : labelled(found, "") + "\n")
        + "Details\n"
        + labelled(details, "  ");
  }

  private static String labelled(Map<String, String> rows, String indent) {
    List<List<String>> lines = new ArrayList<>();
    rows.forEach(
        (label, value) -> {
          List<String> parts = value.lines().toList();
          for (int i = 0; i < parts.size(); i++) {
            lines.add(List.of(i == 0 ? indent + label : "", parts.get(i)));
          }
        });
    return align(lines);
  }

  /** Returns a sweep's table and fitted rate as plain text. */
  public static String text(SweepResult sweep) {
    return align(table(sweep)) + rate(sweep).map(rate -> "\n" + rate + "\n").orElse("");
  }

  /** Returns each diagnostic as {@code file:line:column: severity: message}. */
  public static List<String> lines(Source source, List<Diagnostic> diagnostics) {
    LineIndex index = LineIndex.of(source.text());
    List<String> lines = new ArrayList<>();
    for (Diagnostic diagnostic : diagnostics) {
      int start = diagnostic.span().start();
      String place = source.name() + ":" + index.line(start) + ":" + index.column(start);
      lines.add(String.join(": ", place, severity(diagnostic), diagnostic.message()));
    }
    return lines;
  }

  /** Returns why a point ended as it did, or why it has no result. */
  public static String message(SweepPoint point) {
    Result result = point.result();
    return result == null ? String.valueOf(point.failure()) : result.message();
  }

  static String status(SweepPoint point) {
    Result result = point.result();
    return result == null ? "failed" : result.status().id();
  }

  static String severity(Diagnostic diagnostic) {
    return diagnostic.severity().name().toLowerCase(Locale.ROOT);
  }

  static Optional<String> rate(SweepResult sweep) {
    return sweep
        .rate()
        .map(
            rate ->
                "Fitted rate: error ≈ "
                    + Numbers.brief(rate.factor())
                    + " δ^"
                    + Numbers.brief(rate.exponent()));
  }

  /** Returns a header and a row for each point, with a column for each figure that any has. */
  static List<List<String>> table(SweepResult sweep) {
    if (sweep.isSeries()) {
      return SeriesTable.of(sweep).rows();
    }
    List<Map<String, String>> figures =
        sweep.points().stream()
            .map(
                point ->
                    Optional.ofNullable(point.result())
                        .map(Summary::tableRow)
                        .orElse(Map.of("Status", status(point))))
            .toList();
    List<String> labels =
        figures.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(sweep.name()), labels.stream()).toList());
    for (int i = 0; i < figures.size(); i++) {
      Map<String, String> row = figures.get(i);
      Stream<String> cells = labels.stream().map(label -> row.getOrDefault(label, ""));
      rows.add(Stream.concat(Stream.of(sweep.points().get(i).label()), cells).toList());
    }
    return rows;
  }

  static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15;
  }

  private static Map<String, String> tableRow(Result result) {
    Map<String, String> figures = figures(result);
    Map<String, String> row = new LinkedHashMap<>();
    row.put("Status", figures.remove("Status"));
    row.put("Relative error", Found.error(result));
    row.put("Reports", Found.reports(result));
    row.put("Constants", Found.constants(result));
    row.values().removeIf(String::isEmpty);
    row.putAll(figures);
    row.put("Method", result.approach().method());
    row.remove("Samples");
    return row;
  }

  private static String align(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
