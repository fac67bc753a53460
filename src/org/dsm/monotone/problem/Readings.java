package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.model.SharedWork;
import org.dsm.monotone.problem.quantity.Units;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a peak, a mean and an area off a finished run. Each is worked out as the report that would
 * keep it, so the two agree to the last digit. One thread uses it at a time.
 */
public final class Readings {
  /** The draws of a larger solution are made again for each range, to spare the memory. */
  private static final int MOST_KEPT_NODES = 100_000;

  /**
   * One figure of a range.
   *
   * @param report the call that keeps it
   * @param isKept whether the text has that report already
   */
  public record Reading(
      String label, String report, FittedConstant number, String unit, boolean isKept) {}

  private record Question(String label, String formula, String unit) {}

  private final Result run;
  private final Program program;
  private final SharedWork shared = SharedWork.inTurn();
  private final Map<Integer, Draws.Draw> kept = new HashMap<>();
  private @Nullable Draws draws;
  private boolean isAsked;

  public Readings(Result run) {
    this.run = run;
    program = Program.parse(run.source().text());
  }

  /** Returns whether intervals come at once. Otherwise they cost draws, or even a solve. */
  public boolean isWarm() {
    return !kept.isEmpty() || run.assessment().band() == null;
  }

  /**
   * Returns the figures of an unknown function on a line, between two places.
   *
   * @throws InvalidInputException if the run's files have changed so that it cannot be read
   * @throws CancellationException once cancelled
   */
  public List<Reading> between(
      int field, double from, double to, boolean withIntervals, BooleanSupplier cancelled) {
    if (withIntervals && !isAsked) {
      draws = Draws.of(run, cancelled).orElse(null);
      isAsked = true;
    }
    Axis axis = run.inputs().grid().axis(0);
    double lo = Math.max(from, axis.nodes()[0]);
    double hi = Math.min(to, axis.nodes()[axis.size() - 1]);
    if (lo >= hi) {
      return List.of();
    }
    List<Question> questions = questions(field, lo, hi);
    List<String> statements =
        questions.stream()
            .map(one -> freeName(one.label, program) + " = report(" + one.formula + ")")
            .toList();
    List<Fix.Edit> others =
        program.introducing(Introduction.REPORT).stream()
            .flatMap(report -> program.removing(report).edits().stream())
            .toList();
    Source source =
        new Source(
                run.source().name(),
                run.source().directory(),
                new Fix("", others).applyTo(program.text()))
            .with(statements);
    Assessment drawn =
        run.assessment().withDraws(withIntervals && draws != null ? this::draw : null);
    List<FittedConstant> numbers =
        Equations.reported(source, run.checked(drawn, List.of(), 0), cancelled, shared)
            .assessment()
            .answers()
            .numbers();
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    return IntStream.range(0, Math.min(numbers.size(), questions.size()))
        .mapToObj(
            k ->
                new Reading(
                    questions.get(k).label,
                    "report(" + questions.get(k).formula + ")",
                    numbers.get(k),
                    questions.get(k).unit,
                    program.text().contains("report(" + questions.get(k).formula + ")")))
        .toList();
  }

  private Draws.Draw draw(int index) {
    Draws all = Objects.requireNonNull(draws);
    synchronized (all) {
      return run.inputs().grid().size() > MOST_KEPT_NODES
          ? all.get(index)
          : kept.computeIfAbsent(index, all::get);
    }
  }

  private List<Question> questions(int field, double lo, double hi) {
    Axis axis = run.inputs().grid().axis(0);
    String unknown = run.inputs().unknowns().get(field);
    String x = axis.name();
    String u = unknown + "(" + x + ")";
    String limits = ", " + x + ", " + Numbers.exactly(lo) + ", " + Numbers.exactly(hi) + ")";
    String unit = run.inputs().quantities().of(unknown).unit();
    String place = run.inputs().quantities().of(x).unit();
    boolean isLogarithmic = axis.kind() == Axis.Kind.LOGARITHMIC;
    String area = "integral(" + u + (isLogarithmic ? " / " + x : "") + limits;
    String mean = area + " / integral(" + (isLogarithmic ? "1 / " + x : "1") + limits;
    boolean isDip =
        isDip(run.inputs().grid().part(run.last().solution(), field), axis.nodes(), lo, hi);
    return List.of(
        new Question(isDip ? "Dip" : "Peak", (isDip ? "lowest(" : "highest(") + u + limits, unit),
        new Question(
            isDip ? "Dip at" : "Peak at", (isDip ? "argmin(" : "argmax(") + u + limits, place),
        new Question("Mean", mean, unit),
        new Question("Area", area, isLogarithmic ? unit : Units.product(unit, place, 1)));
  }

  /** Returns whether the curve falls further below both its ends than it rises above them. */
  private static boolean isDip(double[] values, double[] nodes, double lo, double hi) {
    double[] within =
        IntStream.range(0, nodes.length)
            .filter(i -> lo <= nodes[i] && nodes[i] <= hi)
            .mapToDouble(i -> values[i])
            .toArray();
    DoubleSummaryStatistics all = Arrays.stream(within).summaryStatistics();
    return within.length > 0
        && Math.min(within[0], within[within.length - 1]) - all.getMin()
            > all.getMax() - Math.max(within[0], within[within.length - 1]);
  }

  /** Returns the edit that adds a reading's report to a text, which may be later than the run's. */
  public static Fix keeping(Reading reading, String text) {
    Program now = Program.parse(text);
    return new Fix(
        "Keep",
        List.of(Overrides.setting(now, freeName(reading.label, now) + " = " + reading.report)));
  }

  private static String freeName(String label, Program program) {
    String stem = label.toLowerCase(Locale.ROOT).replace(' ', '_');
    return Stream.concat(Stream.of(stem), Stream.iterate(2, k -> k + 1).map(k -> stem + k))
        .filter(
            name -> program.references().stream().noneMatch(used -> used.name().id().equals(name)))
        .findFirst()
        .orElseThrow();
  }
}
