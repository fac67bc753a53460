package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.Readings;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/** What a run found, in the units of the data: the rows that open every summary. */
public final class Found {
  /** The label of the row that only a run with obstacles has. */
  public static final String CONTACT = "Contact";

  /** The same for one with reports that are curves. */
  public static final String CURVES = "Curves";

  private static final int MOST_LISTED = 8;
  private static final double STRONG = 0.9;

  private Found() {}

  public static Map<String, String> rows(Result result) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Reports", reportLines(result));
    rows.put(
        CURVES,
        result.assessment().answers().curves().stream()
            .map(Answers.Curve::name)
            .collect(Collectors.joining(", ")));
    String constants = constants(result);
    rows.put(
        "Constants",
        constants.isEmpty() ? "" : constants + intervalNote(result.assessment().constants()));
    rows.put("Correlated", correlated(result));
    int equations = result.inputs().samples().equations();
    // The two parts of complex data mostly share one noise.
    boolean isOne =
        equations == 1
            || (equations == 2
                && result.inputs().samples().isComplex()
                && noise(result, 0).equals(noise(result, 1)));
    for (int equation = 0; equation < equations; equation++) {
      rows.put(isOne ? "Noise" : "Noise in " + dataName(result, equation), noise(result, equation));
    }
    rows.put("Left out", leftOut(result));
    rows.put(CONTACT, Contact.of(result).map(contact -> contact(contact, result)).orElse(""));
    rows.put("Uncertainty", uncertainty(result));
    rows.put("Grid error", GridErrors.text(result));
    rows.put("Relative error", error(result));
    rows.values().removeIf(String::isEmpty);
    return rows;
  }

  /** Returns the constants with their intervals, such as "tau = 12.10 ± 0.21"; or nothing. */
  public static String constants(Result result) {
    return amounts(result.assessment().constants(), result);
  }

  /** Returns the reports that are numbers in the same way. */
  public static String reports(Result result) {
    return amounts(result.assessment().answers().numbers(), result);
  }

  private static String amounts(List<FittedConstant> numbers, Result result) {
    return numbers.stream()
        .map(number -> number.name() + " = " + amount(number, result))
        .collect(Collectors.joining(", "));
  }

  /** Returns a constant or a report, rounded to its uncertainty and with its unit. */
  public static String amount(FittedConstant number, Result result) {
    return Double.isNaN(number.value())
        ? "no value"
        : result.inputs().quantities().of(number.name()).amount(Uncertain.constant(number));
  }

  /** Returns the same for what was read off a chart. */
  public static String amount(Readings.Reading reading) {
    return Double.isNaN(reading.number().value())
        ? "no value"
        : (Uncertain.constant(reading.number()) + " " + reading.unit()).strip();
  }

  private static String reportLines(Result result) {
    return result.assessment().answers().numbers().stream()
        .map(
            number ->
                amounts(List.of(number), result)
                    + (result.assessment().band() == null && number.lower() < number.upper()
                        ? " (the grid's error)"
                        : intervalNote(List.of(number))))
        .collect(Collectors.joining("\n"));
  }

  /** Returns the pairs of constants that can hardly be varied apart. */
  private static String correlated(Result result) {
    List<FittedConstant> constants = result.assessment().constants();
    double[][] correlations = result.assessment().answers().correlations();
    List<String> pairs = new ArrayList<>();
    for (int k = 0; k < correlations.length; k++) {
      for (int j = k + 1; j < correlations.length; j++) {
        if (Math.abs(correlations[k][j]) >= STRONG) {
          pairs.add(
              String.format(
                  Locale.ROOT,
                  "%s and %s (%.3f)",
                  constants.get(k).name(),
                  constants.get(j).name(),
                  correlations[k][j]));
        }
      }
    }
    return pairs.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (pairs.size() > MOST_LISTED ? " and " + (pairs.size() - MOST_LISTED) + " more" : "");
  }

  /** Returns the standard deviation of one sample of each equation, such as "±0.30"; or nothing. */
  public static String noiseLevels(Result result) {
    List<EquationNoise> noise = result.assessment().noise();
    return noise.isEmpty()
        ? noiseLevel(result.inputs().sigma())
        : noise.stream().map(one -> noiseLevel(one.sigma())).collect(Collectors.joining(", "));
  }

  /** Returns the heading of an equation's data, if the headings tell the equations apart. */
  private static String dataName(Result result, int equation) {
    Quantities quantities = result.inputs().quantities();
    long named =
        quantities.data().stream()
            .map(Quantity::name)
            .filter(name -> !name.isEmpty())
            .distinct()
            .count();
    return named == result.inputs().samples().equations() && !result.inputs().samples().isComplex()
        ? quantities.ofData(equation).name()
        : "f" + result.inputs().samples().suffixOf(equation);
  }

  static String error(Result result) {
    double error = result.last().relativeError();
    return Double.isNaN(error) ? "" : Numbers.percent(error);
  }

  private static String contact(Contact contact, Result result) {
    Grid grid = result.inputs().grid();
    if (contact.count() == 0) {
      return "The solution touches no obstacle.";
    }
    int[] touching =
        IntStream.range(0, grid.size()).filter(node -> contact.side()[node] != 0).toArray();
    String extent =
        grid.dimensions() == 1 && grid.fields() == 1 && touching.length > 1
            ? ", first at "
                + grid.describe(touching[0])
                + " and last at "
                + grid.describe(touching[touching.length - 1])
            : "";
    return contact.count()
        + " of "
        + grid.size()
        + " nodes"
        + extent
        + "; the reaction adds up to "
        + Numbers.brief(contact.total(grid));
  }

  private static String noiseLevel(double sigma) {
    return sigma > 0 ? "±" + Uncertain.spread(sigma) : "";
  }

  private static String intervalNote(List<FittedConstant> numbers) {
    return numbers.stream().anyMatch(one -> one.lower() < one.upper()) ? " (95 %)" : "";
  }

  private static String noise(Result result, int equation) {
    Quantity data = result.inputs().quantities().ofData(equation);
    if (result.assessment().noise().isEmpty()) {
      double sigma = result.inputs().sigma();
      return sigma > 0 ? data.amount(noiseLevel(sigma)) + " per sample" : "";
    }
    EquationNoise noise = result.assessment().noise().get(equation);
    String least = "±" + Uncertain.spread(noise.least());
    String most = "±" + Uncertain.spread(noise.most());
    List<String> parts = new ArrayList<>();
    parts.add(
        data.amount(least.equals(most) ? most : least + " to " + most)
            + " per sample"
            + (noise.isStated() ? " (stated)" : " (estimated)"));
    if (noise.growth() > 0) {
      parts.add(noise.growth() < 1 ? "growing with the signal's root" : "growing with the signal");
    }
    parts.add(
        noise.correlation() == 0
            ? "not correlated"
            : String.format(Locale.ROOT, "neighbours correlated by %.2f", noise.correlation()));
    return String.join(", ", parts);
  }

  private static String leftOut(Result result) {
    int equations = result.inputs().samples().equations();
    List<String> parts = new ArrayList<>();
    for (int equation = 0; equation < equations; equation++) {
      LeftOut rows = LeftOut.of(result, equation);
      String where = equations == 1 ? "" : " in " + dataName(result, equation);
      parts.add(counted(rows.outliers(), "outlier", where));
      int[] omitted = LeftOut.rows(result.omitted(), result.inputs().samples().points(), equation);
      parts.add(counted(omitted, "omitted sample", where));
      parts.add(
          counted(
              Arrays.stream(rows.missing())
                  .filter(row -> Arrays.binarySearch(omitted, row) < 0)
                  .toArray(),
              "missing sample",
              where));
    }
    parts.removeIf(String::isEmpty);
    return String.join("; ", parts);
  }

  private static String counted(int[] rows, String noun, String where) {
    String plural = rows.length == 1 ? "" : "s";
    return rows.length == 0
        ? ""
        : rows.length + " " + noun + plural + where + " (row" + plural + " " + spans(rows) + ")";
  }

  private static String spans(int[] rows) {
    List<String> spans = new ArrayList<>();
    int from = 0;
    while (from < rows.length && spans.size() < MOST_LISTED) {
      int to = from;
      while (to + 1 < rows.length && rows[to + 1] == rows[to] + 1) {
        to++;
      }
      spans.add(to == from ? Integer.toString(rows[from]) : rows[from] + "–" + rows[to]);
      from = to + 1;
    }
    return String.join(", ", spans)
        + (from < rows.length ? " and " + (rows.length - from) + " more" : "");
  }

  private static String uncertainty(Result result) {
    Assessment.Band band = result.assessment().band();
    if (band == null || !result.inputs().hasFunction()) {
      return result.assessment().whyNoBand();
    }
    Grid grid = result.inputs().grid();
    return IntStream.range(0, grid.fields())
        .mapToObj(
            k ->
                uncertainty(
                    new Assessment.Band(grid.part(band.lower(), k), grid.part(band.upper(), k)),
                    result.inputs().unknowns().get(k),
                    result.inputs().quantities(),
                    grid))
        .collect(Collectors.joining("; "));
  }

  private static String uncertainty(
      Assessment.Band band, String unknown, Quantities quantities, Grid space) {
    Grid grid = space.single();
    boolean alone = space.fields() == 1;
    double sum = 0;
    double most = 0;
    int widest = 0;
    for (int node = 0; node < band.lower().length; node++) {
      double half = (band.upper()[node] - band.lower()[node]) / 2;
      sum += half;
      if (half > most) {
        most = half;
        widest = node;
      }
    }
    Quantity values = quantities.of(unknown);
    return "typically ±"
        + values.amount(Uncertain.spread(sum / band.lower().length))
        + (values.unit().isEmpty() || !alone ? " in " + unknown : "")
        + " (95 %), at most ±"
        + values.amount(Uncertain.spread(most))
        + " at "
        + place(grid, widest, quantities);
  }

  static String place(Grid grid, int node, Quantities quantities) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(d -> quantities.describe(grid.axis(d).name(), grid.coordinate(node, d)))
        .collect(Collectors.joining(", "));
  }
}
