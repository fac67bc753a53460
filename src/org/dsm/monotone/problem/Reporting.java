package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.model.ReportValues;
import org.dsm.monotone.problem.model.Reports;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Works out a run's reports, with intervals from its draws, or from the grid if it has no noise.
 */
final class Reporting {
  /** A draw of a large problem costs a solve. Among the fewer, the extremes span about 95 %. */
  private static final int MANY = 256;

  private static final int FEW = 48;
  private static final int MOST_NODES_FOR_MANY = 1100;

  /** Draws fall into two groups if a gap between such shares of them is so much of the interval. */
  private static final double GROUP = 0.06;

  private static final double GAP = 0.4;

  private final Reports reports;
  private final Result result;
  private final Assessment assessment;
  private final Collector collector;
  private final Pulse pulse;
  private final ReportValues formulas;
  private final List<Map<String, double[]>> drawn = new ArrayList<>();
  private final List<double[]> drawnConstants = new ArrayList<>();

  private Reporting(Reports reports, Result result, Collector collector, Pulse pulse) {
    this.reports = reports;
    this.result = result;
    this.collector = collector;
    this.pulse = pulse;
    assessment = result.assessment();
    formulas = reports.on(result.inputs().grid());
  }

  /** Returns a run with its reports and the correlations of its constants. */
  static Result of(Reports reports, Result result, Collector collector, Pulse pulse) {
    Reporting reporting = new Reporting(reports, result, collector, pulse);
    if (result.status() == Status.CANCELLED
        || (reports.definitions().isEmpty() && !reporting.lacksCorrelations())) {
      return result;
    }
    pulse.begin("Working out the reports");
    try {
      Assessment with = result.assessment().withAnswers(reporting.answers());
      return result.checked(with, collector.inTextOrder(), pulse.seconds());
    } catch (CancellationException | OutOfMemoryError unfinished) {
      // The solution is there, and must not be lost with what was to be read off it.
      for (Definition report : reports.definitions()) {
        reporting.warn(Code.UNDEFINED_REPORT, report, "was not worked out: the run was cut short.");
      }
      return result.checked(result.assessment(), collector.inTextOrder(), pulse.seconds());
    }
  }

  private boolean isSmall() {
    return result.inputs().grid().size() <= MOST_NODES_FOR_MANY;
  }

  private boolean lacksCorrelations() {
    return assessment.constants().size() > 1
        && assessment.answers().correlations().length == 0
        && assessment.draws().isPresent()
        && (isSmall() || !reports.definitions().isEmpty());
  }

  private Answers answers() {
    double[] u = result.last().solution();
    double[] constants =
        assessment.constants().stream().mapToDouble(FittedConstant::value).toArray();
    Map<String, double[]> best = formulas.of(u, byName(constants));
    collector.addAll(formulas.warnings());
    List<Definition> defined = reports.definitions().stream().filter(r -> has(r, best)).toList();
    List<Answers.Mark> marks =
        defined.stream()
            .flatMap(report -> formulas.readings(report.name().id()).stream())
            .map(
                one ->
                    new Answers.Mark(one.name(), one.field(), one.from(), one.to(), one.height()))
            .toList();
    Draws draws = assessment.draws().orElse(null);
    for (int index = 0; draws != null && index < (isSmall() ? MANY : FEW); index++) {
      if (pulse.getAsBoolean()) {
        throw new CancellationException();
      }
      Draws.Draw draw = draws.get(index);
      drawn.add(formulas.of(draw.u(), byName(draw.constants())));
      drawnConstants.add(draw.constants());
    }
    Map<String, double[]> errors =
        draws == null && result.inputs().delta() == 0 ? gridErrors(u, constants, best) : Map.of();
    List<FittedConstant> numbers = new ArrayList<>();
    List<Answers.Curve> curves = new ArrayList<>();
    for (Definition report : reports.definitions()) {
      String name = report.name().id();
      double[] values = best.get(name);
      if (values == null || !defined.contains(report)) {
        numbers.add(new FittedConstant(name, Double.NaN, Double.NaN, Double.NaN));
        continue;
      }
      Answers.Curve curve = curve(name, values, errors.get(name));
      if (curve.places().isEmpty()) {
        numbers.add(
            new FittedConstant(name, curve.values()[0], curve.lower()[0], curve.upper()[0]));
        checkStability(report, numbers.get(numbers.size() - 1));
      } else {
        curves.add(curve);
      }
    }
    Answers own = assessment.answers();
    double[][] correlations = lacksCorrelations() ? correlations() : own.correlations();
    return new Answers(
        numbers, curves, marks, correlations, own.fitBand(), own.score(), own.spectra());
  }

  private Map<String, Double> byName(double[] constants) {
    return IntStream.range(0, constants.length)
        .boxed()
        .collect(Collectors.toMap(k -> assessment.constants().get(k).name(), k -> constants[k]));
  }

  /** Returns whether a report has any value, and warns if the checks have not said why not. */
  private boolean has(Definition report, Map<String, double[]> best) {
    String name = report.name().id();
    double[] values = best.get(name);
    if (values == null || Arrays.stream(values).anyMatch(Double::isFinite)) {
      return values != null;
    }
    Optional<Diagnostic> fault = formulas.fault(name);
    collector.add(
        Code.UNDEFINED_REPORT,
        fault.map(Diagnostic::span).orElse(Trees.children(report.body()).get(0).span()),
        "'%s' has no value for this solution. %s"
            .formatted(
                name,
                fault
                    .map(Diagnostic::message)
                    .orElse("It is infinite or undefined, as 1 / 0 or sqrt(-1) is.")));
    return false;
  }

  private Answers.Curve curve(String name, double[] best, double @Nullable [] error) {
    double[] values = best.clone();
    double[] lower = Vectors.filled(best.length, Double.NaN);
    double[] upper = lower.clone();
    for (int i = 0; i < best.length; i++) {
      double[] sorted = sorted(name, i);
      if (!Double.isFinite(best[i])) {
        values[i] = Double.NaN;
      } else if (error != null) {
        lower[i] = best[i] - error[i];
        upper[i] = best[i] + error[i];
      } else if (sorted.length > 1) {
        lower[i] = end(sorted, -1);
        upper[i] = end(sorted, 1);
        // The best solution is smoother than any that the data allows, and so is its peak lower.
        values[i] = best[i] < lower[i] || best[i] > upper[i] ? sorted[sorted.length / 2] : best[i];
      }
    }
    return new Answers.Curve(name, formulas.places(name), values, lower, upper);
  }

  private double[] sorted(String name, int point) {
    return drawn.stream()
        .mapToDouble(draw -> Objects.requireNonNull(draw.get(name))[point])
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /**
   * Returns an end of the central 95 %: the lower for −1. Moments give it with less scatter than
   * ranks do, so they are used as long as the ranks bear them out.
   */
  private static double end(double[] sorted, int side) {
    int count = sorted.length;
    double mean = Arrays.stream(sorted).average().orElseThrow();
    double[] centred = Arrays.stream(sorted).map(value -> value - mean).toArray();
    double deviation = Math.sqrt(Vectors.dot(centred, centred) / count);
    double skew = Arrays.stream(centred).map(value -> Math.pow(value / deviation, 3)).sum() / count;
    double normal = Uncertainty.NORMAL;
    double byMoments = mean + deviation * (side * normal + skew * (normal * normal - 1) / 6);
    double rank = 0.025 * (count + 1) - 1;
    double scatter = 2 * Math.sqrt(0.025 * count);
    DoubleUnaryOperator ranked = from -> at(sorted, side < 0 ? from : count - 1 - from);
    return side * byMoments >= side * ranked.applyAsDouble(rank + scatter)
            && side * byMoments <= side * ranked.applyAsDouble(rank - scatter)
        ? byMoments
        : ranked.applyAsDouble(rank);
  }

  private static double at(double[] sorted, double rank) {
    double within = Numbers.clamp(rank, 0, sorted.length - 1);
    int below = Math.min((int) within, sorted.length - 2);
    return sorted[below] + (within - below) * (sorted[below + 1] - sorted[below]);
  }

  private void checkStability(Definition report, FittedConstant number) {
    double[] sorted = sorted(number.name(), 0);
    int least = (int) Math.ceil(GROUP * drawn.size());
    if (drawn.size() - sorted.length > least) {
      warn(
          Code.UNSTABLE_REPORT,
          report,
          "is unstable: %s %% of the solutions that the data allows give it no value."
              .formatted(100 * (drawn.size() - sorted.length) / drawn.size()));
      return;
    }
    double width = Math.max(number.upper() - number.lower(), 1e-9 * Math.abs(number.value()));
    IntStream.rangeClosed(Math.max(1, least), sorted.length - least)
        .filter(k -> k < sorted.length && sorted[k] - sorted[k - 1] > GAP * width)
        .findFirst()
        .ifPresent(
            k ->
                warn(
                    Code.UNSTABLE_REPORT,
                    report,
                    "is unstable: the data allows about %s or about %s, but little between, as with two peaks of like height. Give limits that hold only one."
                        .formatted(
                            Numbers.brief(sorted[k / 2]),
                            Numbers.brief(sorted[(k + sorted.length) / 2]))));
  }

  private void warn(Code code, Definition report, String predicate) {
    collector.add(code, report.name().span(), "'" + report.name().id() + "' " + predicate);
  }

  /** Adds what the solution's own error does to a report, and what a finer grid does. */
  private Map<String, double[]> gridErrors(
      double[] u, double[] constants, Map<String, double[]> best) {
    Grid grid = result.inputs().grid();
    double[] error = assessment.gridError();
    Map<String, double[]> moved =
        error == null ? best : formulas.of(Vectors.sum(u, -1, error), byName(constants));
    Map<String, double[]> finer = best;
    if (grid.isContinuous() && grid.size() <= QuadratureError.MOST_NODES) {
      ReportValues fine = formulas.finer(2);
      finer = fine.of(fine.carried(grid, u), byName(constants));
    }
    Map<String, double[]> errors = new HashMap<>();
    for (Map.Entry<String, double[]> report : best.entrySet()) {
      double[] values = report.getValue();
      double[] shifted = Objects.requireNonNull(moved.get(report.getKey()));
      double[] refined = Objects.requireNonNull(finer.get(report.getKey()));
      // Halving the cells of a rule of second order takes three quarters off its error.
      double own = values.length == 1 ? Math.abs(refined[0] - values[0]) * 4 / 3 : 0;
      double[] sizes = new double[values.length];
      Arrays.setAll(sizes, i -> Math.abs(shifted[i] - values[i]) + (Double.isNaN(own) ? 0 : own));
      errors.put(report.getKey(), sizes);
    }
    return errors;
  }

  private double[][] correlations() {
    int count = assessment.constants().size();
    double[][] units = new double[count][];
    for (int k = 0; k < count; k++) {
      int own = k;
      double mean = drawnConstants.stream().mapToDouble(draw -> draw[own]).average().orElse(0);
      units[k] = drawnConstants.stream().mapToDouble(draw -> draw[own] - mean).toArray();
      Vectors.scale(1 / Math.sqrt(Vectors.dot(units[k], units[k])), units[k], units[k]);
    }
    return Arrays.stream(units)
        .map(one -> Arrays.stream(units).mapToDouble(other -> Vectors.dot(one, other)).toArray())
        .toArray(double[][]::new);
  }
}
