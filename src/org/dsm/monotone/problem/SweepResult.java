package org.dsm.monotone.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;

/**
 * The points of a sweep over one name, or of a series, in the order in which they were asked for.
 *
 * @param valueName what the points' values are called
 */
public record SweepResult(
    String name, List<SweepPoint> points, boolean isSeries, String valueName) {
  public SweepResult(String name, List<SweepPoint> points) {
    this(name, points, false, name);
  }

  /** The fitted law error ≈ factor·δ^exponent. */
  public record Rate(double factor, double exponent) {}

  /** Returns the name of each constant, and then of each report that is a number. */
  public List<String> constants() {
    return results()
        .flatMap(
            run ->
                Stream.concat(
                    run.assessment().constants().stream(), run.assessment().numbers().stream()))
        .map(Assessment.FittedConstant::name)
        .distinct()
        .toList();
  }

  /** Returns each number that any point estimated, by its name. */
  public Map<String, Quantity> estimated() {
    Map<String, Quantity> found = new LinkedHashMap<>();
    results()
        .forEach(
            run ->
                run.assessment()
                    .numbers()
                    .forEach(
                        one ->
                            found.putIfAbsent(
                                one.name(), run.inputs().quantities().of(one.name()))));
    return found;
  }

  /** Returns whether only the prior's weight varies, so that the sizes of solutions compare. */
  public boolean variesWeight() {
    List<Optional<PriorWeight>> priors =
        results().map(run -> PriorWeight.in(run.source().text())).toList();
    return !isSeries
        && priors.stream().allMatch(prior -> prior.filter(this::isSwept).isPresent())
        && priors.stream().map(prior -> prior.map(one -> one.weightedBy(""))).distinct().count()
            == 1;
  }

  private boolean isSwept(PriorWeight prior) {
    return name.equals(PriorWeight.SETTING) ? !prior.weight().isEmpty() : prior.aloneUses(name);
  }

  public Stream<Result> results() {
    return points.stream().flatMap(point -> Stream.ofNullable(point.result()));
  }

  /** Fits error against δ on log axes, if converged runs with errors differ in noise level. */
  public Optional<Rate> rate() {
    List<Result> runs =
        results()
            .filter(run -> !isSeries && run.status() == Status.CONVERGED)
            .filter(run -> run.inputs().delta() > 0 && run.last().relativeError() > 0)
            .toList();
    double[] x = centred(runs, SweepResult::logDelta);
    // δ also drifts a little with the grid or the kernel, and a slope against that means nothing.
    if (Vectors.maxAbs(x) < 0.2) {
      return Optional.empty();
    }
    double exponent = Vectors.dot(x, centred(runs, SweepResult::logError)) / Vectors.dot(x, x);
    double logFactor = mean(runs, run -> logError(run) - exponent * logDelta(run));
    return Optional.of(new Rate(Math.exp(logFactor), exponent));
  }

  private static double logDelta(Result run) {
    return Math.log(run.inputs().delta());
  }

  private static double logError(Result run) {
    return Math.log(run.last().relativeError());
  }

  private static double mean(List<Result> runs, ToDoubleFunction<Result> figure) {
    return runs.stream().mapToDouble(figure).average().orElse(0);
  }

  private static double[] centred(List<Result> runs, ToDoubleFunction<Result> figure) {
    double mean = mean(runs, figure);
    return runs.stream().mapToDouble(run -> figure.applyAsDouble(run) - mean).toArray();
  }
}
