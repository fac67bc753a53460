package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * F at some values of its constants, with the term that each additive constant multiplies. A
 * constant is additive if it has no limits and no sigma, and its term depends neither on u nor on
 * the other additive ones. Those need no search: they are projected out of the data.
 *
 * @param columns the terms, in the order of {@code additive}
 */
public record ConstantTerms(
    Problem problem,
    OperatorFamily family,
    double[] values,
    int[] additive,
    List<double[]> columns) {
  private static final double ROUNDING = 1e-8;
  private static final double NUDGE = 1e-4;

  /** Returns the terms at the starting values, at which the problem's operator stands. */
  static ConstantTerms of(Problem problem, OperatorFamily family) {
    List<Constant> constants = family.constants();
    double[] starts = constants.stream().mapToDouble(Constant::start).toArray();
    ConstantTerms terms = new ConstantTerms(problem, family, starts, new int[0], List.of());
    for (int k = 0; k < starts.length; k++) {
      Constant constant = constants.get(k);
      if (Double.isInfinite(constant.lower())
          && Double.isInfinite(constant.upper())
          && !constant.isKnownRoughly()) {
        terms = terms.adding(k).filter(ConstantTerms::isExact).orElse(terms);
      }
    }
    return terms;
  }

  /** Returns the indices of the constants that are not additive. */
  public int[] others() {
    return IntStream.range(0, values.length)
        .filter(k -> Arrays.binarySearch(additive, k) < 0)
        .toArray();
  }

  /** Returns the same terms for other data. */
  ConstantTerms forData(double[] data) {
    Problem other =
        new Problem(problem.operator(), data, problem.start(), problem.bounds(), problem.norm());
    return new ConstantTerms(other, family, values, additive, columns);
  }

  /** Returns the terms at other values, unless F cannot be evaluated there. */
  public Optional<ConstantTerms> at(double[] other) {
    Optional<ConstantTerms> terms =
        family
            .at(other)
            .map(
                operator ->
                    new ConstantTerms(
                        problem.with(operator), family, other, new int[0], List.of()));
    for (int k : additive) {
      terms = terms.flatMap(known -> known.adding(k));
    }
    return terms;
  }

  /** Returns the derivative of F by each constant that has one, at u. */
  public List<double[]> slopes(double[] u) {
    return Stream.concat(
            columns.stream(), Arrays.stream(others()).boxed().flatMap(k -> slope(k, u).stream()))
        .toList();
  }

  /** Returns the derivative of F by one constant at u, unless F cannot be evaluated near it. */
  public Optional<double[]> slope(int index, double[] u) {
    Constant constant = family.constants().get(index);
    double step = NUDGE * scale(constant, values[index]);
    return slope(index, values[index] + step <= constant.upper() ? step : -step, u);
  }

  /** Returns by how much a constant may be expected to differ from a value. */
  public static double scale(Constant constant, double value) {
    return Math.min(
        constant.upper() - constant.lower(),
        constant.isKnownRoughly() ? constant.sigma() : value != 0 ? Math.abs(value) : 1);
  }

  /** Takes the difference over a step that changes F by as much as the data, to keep its digits. */
  private Optional<ConstantTerms> adding(int constant) {
    return slope(constant, 1, problem.start())
        .flatMap(rough -> slope(constant, stepFor(rough), problem.start()))
        .map(
            column ->
                new ConstantTerms(
                    problem,
                    family,
                    values,
                    IntStream.concat(Arrays.stream(additive), IntStream.of(constant)).toArray(),
                    Stream.concat(columns.stream(), Stream.of(column)).toList()));
  }

  private double stepFor(double[] column) {
    double size =
        Arrays.stream(problem.data()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    double step = size / Vectors.maxAbs(column);
    return step > 0 && Double.isFinite(step) ? step : 1;
  }

  private Optional<double[]> slope(int constant, double step, double[] u) {
    double[] moved = values.clone();
    moved[constant] += step;
    double[] before = problem.operator().linearize(u).value().clone();
    return valueAt(moved, u)
        .map(
            after -> {
              Arrays.setAll(after, i -> (after[i] - before[i]) / step);
              return after;
            });
  }

  /** Moves u and all the additive constants at once, and asks whether the terms foretell F. */
  private boolean isExact() {
    SplittableRandom random = new SplittableRandom(1);
    double[] u = problem.newVector();
    Arrays.setAll(
        u,
        i -> problem.start()[i] + random.nextDouble(0.1, 0.2) * (1 + Math.abs(problem.start()[i])));
    problem.bounds().clip(u, u);
    double[] expected = problem.operator().linearize(u).value().clone();
    double[] moved = values.clone();
    for (int k = 0; k < additive.length; k++) {
      double step = random.nextDouble(0.3, 0.7) * stepFor(columns.get(k));
      moved[additive[k]] += step;
      Vectors.addScaled(expected, step, columns.get(k), expected);
    }
    return valueAt(moved, u)
        .filter(
            value ->
                problem.range().distance(value, expected)
                    <= ROUNDING * problem.range().norm(expected))
        .isPresent();
  }

  private Optional<double[]> valueAt(double[] constants, double[] u) {
    return family
        .at(constants)
        .map(operator -> problem.with(operator).operator().linearize(u).value().clone())
        .filter(value -> Vectors.firstNotFinite(value) < 0);
  }
}
