package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.problem.model.Records;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** Chooses among the samples of a run with one coordinate, by edits of its text. */
public final class Exclusions {
  private final Result run;
  private final Program program;
  private final Samples samples;

  /** The places that have a sample, ascending and each once. */
  private final double[] places;

  public Exclusions(Result run) {
    this.run = run;
    program = Program.parse(run.source().text());
    samples = run.inputs().samples();
    places = placesOf(IntStream.range(0, samples.size()));
  }

  /** Returns whether the text has data along a coordinate that a condition can name. */
  public boolean isPossible() {
    return program.definition("f").isPresent()
        && samples.dimensions() == 1
        && samples.kind() != Samples.Kind.ROWS
        && samples.apart().isEmpty()
        && run.inputs().delta() > 0;
  }

  private double[] placesOf(IntStream entries) {
    return entries
        .mapToDouble(entry -> samples.place(entry, 0))
        .filter(Double::isFinite)
        .sorted()
        .distinct()
        .toArray();
  }

  private static DoubleStream within(double[] some, double from, double to) {
    return Arrays.stream(some).filter(place -> from <= place && place <= to);
  }

  private double[] leftOut() {
    return placesOf(
        IntStream.concat(Arrays.stream(run.omitted()), Arrays.stream(run.assessment().outliers())));
  }

  /** Returns how many places between two have a sample. */
  public long count(double from, double to) {
    return within(places, from, to).count();
  }

  /** Returns how many of those are omitted, or are outliers. */
  public long countLeftOut(double from, double to) {
    return within(leftOut(), from, to).count();
  }

  /** Returns the place between two whose sample the fit misses by most, of those that it used. */
  public OptionalDouble worst(double from, double to) {
    double[] misfit = Vectors.sum(run.last().fitted(), -1, run.inputs().data());
    Arrays.stream(run.omitted()).forEach(entry -> misfit[entry] = Double.NaN);
    return IntStream.range(0, misfit.length)
        .filter(
            entry ->
                from <= samples.place(entry, 0)
                    && samples.place(entry, 0) <= to
                    && !Double.isNaN(misfit[entry]))
        .boxed()
        .max(Comparator.comparingDouble(entry -> Math.abs(misfit[entry])))
        .stream()
        .mapToDouble(entry -> samples.place(entry, 0))
        .findFirst();
  }

  public Fix leaveOut(double from, double to) {
    return new Fix("Leave out", omitting(within(places, from, to).toArray(), new double[0]));
  }

  /**
   * Reads only those rows if it can, so that the grid shrinks with them; and else omits the others.
   * It reads the data file.
   */
  public Fix keepOnly(double from, double to, BooleanSupplier cancelled) {
    List<Fix.Edit> rows =
        new FileContents(program, run.source().directory(), cancelled).keeping(from, to);
    return new Fix(
        "Keep only",
        !rows.isEmpty()
            ? rows
            : omitting(
                Arrays.stream(places).filter(place -> place < from || place > to).toArray(),
                new double[0]));
  }

  /** A file can only keep all outliers, so the others are then omitted by name. */
  public Fix takeBack(double from, double to) {
    double[] outliers = placesOf(Arrays.stream(run.assessment().outliers()));
    boolean holdsOutlier = within(outliers, from, to).findAny().isPresent();
    double[] others =
        Arrays.stream(outliers)
            .filter(place -> holdsOutlier && (place < from || place > to))
            .toArray();
    List<Fix.Edit> edits =
        new ArrayList<>(
            omitting(others, within(placesOf(Arrays.stream(run.omitted())), from, to).toArray()));
    if (holdsOutlier) {
      edits.add(
          program
              .definition("noise")
              .map(Definition::body)
              .filter(noise -> program.head(noise).isPresent())
              .map(noise -> Overrides.argument(program, noise, "outliers", "\"keep\""))
              .orElseGet(
                  () -> Overrides.setting(program, "noise = estimate(outliers = \"keep\")")));
    }
    return new Fix("Take back", edits);
  }

  /** A condition of plain numbers is written anew. Any other is the user's, and is added to. */
  private List<Fix.Edit> omitting(double[] more, double[] fewer) {
    Expr f = program.definition("f").orElseThrow().body();
    Map<String, Expr> given = Records.omission(program);
    Expr where = given.get("where");
    String condition;
    if (where == null
        || Trees.nodes(where).stream()
            .noneMatch(
                node ->
                    node instanceof Expr.Call
                        || (node instanceof Expr.Name name
                            && !name.id().equals(samples.name(0))))) {
      condition =
          condition(
              DoubleStream.concat(
                      Arrays.stream(more), Arrays.stream(placesOf(Arrays.stream(run.omitted()))))
                  .filter(place -> Arrays.binarySearch(fewer, place) < 0)
                  .sorted()
                  .toArray());
    } else {
      String old = program.textOf(where.span());
      condition =
          (fewer.length == 0 ? old : "(" + old + ") and not (" + condition(fewer) + ")")
              + (more.length == 0 ? "" : " or " + condition(more));
    }
    if (where != null && !condition.isEmpty()) {
      return List.of(new Fix.Edit(where.span(), condition));
    }
    String data = program.textOf(given.getOrDefault("data", f).span());
    return List.of(
        new Fix.Edit(
            f.span(), condition.isEmpty() ? data : "omit(" + data + ", " + condition + ")"));
  }

  /** Returns a condition that holds at some ascending places, with its limits between samples. */
  private String condition(double[] chosen) {
    String x = samples.name(0);
    List<String> terms = new ArrayList<>();
    int first = -1;
    for (int i = 0; i <= places.length; i++) {
      boolean isChosen = i < places.length && Arrays.binarySearch(chosen, places[i]) >= 0;
      if (isChosen && first < 0) {
        first = i;
      } else if (!isChosen && first >= 0) {
        terms.add(
            first == 0
                ? x + " < " + before(i)
                : i == places.length
                    ? x + " > " + before(first)
                    : "(" + before(first) + " < " + x + " and " + x + " < " + before(i) + ")");
        first = -1;
      }
    }
    return terms.size() == 1 ? terms.get(0).replaceAll("[()]", "") : String.join(" or ", terms);
  }

  private String before(int i) {
    return i == places.length
        ? "inf"
        : Numbers.exactly(
            Numbers.plainest((places[i - 1] + places[i]) / 2, (places[i] - places[i - 1]) / 4));
  }
}
