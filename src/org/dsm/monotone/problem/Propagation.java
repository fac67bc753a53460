package org.dsm.monotone.problem;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Carries the doubt about some constants to the solution of a well-posed equation. That has a
 * solution for any of their values, so the data says nothing about them. It is solved for the
 * values as given, and again at both ends of each constant's interval.
 */
final class Propagation {
  private final List<Constant> constants;
  private final double[] u;

  /** For each constant, what the lower end and the upper end of its interval add to u. */
  private final List<double[][]> effects = new ArrayList<>();

  private Propagation(List<Constant> constants, double[] u) {
    this.constants = constants;
    this.u = u;
  }

  static boolean suits(InverseProblem posed) {
    List<Constant> constants = posed.model().family().constants();
    return !constants.isEmpty()
        && constants.stream().allMatch(Constant::isKnownRoughly)
        && posed.isComplete()
        && !posed.isDataModelled()
        && !posed.model().isFirstKind()
        && (!posed.noise().isPresent() || posed.model().operator().traits().differential());
  }

  /** Returns the constants by name, as they are given. */
  static Map<String, Double> given(InverseProblem posed) {
    return posed.model().family().constants().stream()
        .collect(Collectors.toMap(Constant::name, Constant::start));
  }

  /** Returns the assessment of the run at the given values, with a band that allows for others. */
  static Assessment of(
      InverseProblem posed,
      Result run,
      Function<Map<String, Double>, Result> solve,
      Collector collector) {
    Propagation found = new Propagation(posed.model().family().constants(), run.last().solution());
    for (Constant constant : found.constants) {
      double[][] ends = new double[2][];
      for (int side = 0; side < 2; side++) {
        Map<String, Double> values = new HashMap<>(given(posed));
        values.put(constant.name(), at(constant, 2 * side - 1));
        ends[side] = effect(run, () -> solve.apply(values));
        if (ends[side].length == 0) {
          collector.add(
              Code.UNDERDETERMINED,
              posed.model().constantSpans().get(found.effects.size()),
              "No solution was found for %s = %s, which its sigma allows, so there is no band. Narrow it, or give limits."
                  .formatted(constant.name(), Numbers.brief(at(constant, 2 * side - 1))));
          return found.assessment(run.assessment(), null);
        }
      }
      found.effects.add(ends);
    }
    return found.assessment(run.assessment(), found.band(run.assessment()));
  }

  /** Returns how far another run's solution lies from this one's, or nothing if it has none. */
  private static double[] effect(Result run, Supplier<Result> other) {
    try {
      Result moved = run.status() == Status.CONVERGED ? other.get() : run;
      return moved.status() == Status.CONVERGED
          ? Vectors.sum(moved.last().solution(), -1, run.last().solution())
          : new double[0];
    } catch (InvalidInputException | CancellationException unsolved) {
      return new double[0];
    }
  }

  /** Takes a place in units of half the 95 % interval. */
  private static double at(Constant constant, double place) {
    double value = constant.start() + place * Uncertainty.NORMAL * constant.sigma();
    return Numbers.clamp(value, constant.lower(), constant.upper());
  }

  private Assessment assessment(Assessment own, Assessment.@Nullable Band band) {
    return new Assessment(
        constants.stream()
            .map(one -> new FittedConstant(one.name(), one.start(), at(one, -1), at(one, 1)))
            .toList(),
        own.noise(),
        own.missing(),
        own.outliers(),
        band,
        band == null ? "There is no band, since not all solves that it needs succeeded." : "",
        own.choices(),
        own.size(),
        own.gridError(),
        own.answers());
  }

  private Assessment.Band band(Assessment own) {
    Assessment.Band none =
        new Assessment.Band(u, u, index -> new Draws.Draw(u.clone(), new double[0]));
    double[] gridError = own.gridError();
    Assessment.Band inner =
        Objects.requireNonNullElse(own.band(), gridError == null ? none : none.widened(gridError));
    double[] lower = new double[u.length];
    double[] upper = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      double below = u[i] - inner.lower()[i];
      double above = inner.upper()[i] - u[i];
      for (double[][] ends : effects) {
        below = Math.hypot(below, Math.min(0, Math.min(ends[0][i], ends[1][i])));
        above = Math.hypot(above, Math.max(0, Math.max(ends[0][i], ends[1][i])));
      }
      lower[i] = u[i] - below;
      upper[i] = u[i] + above;
    }
    Draws draws = Objects.requireNonNull(inner.draws());
    return new Assessment.Band(lower, upper, index -> moved(draws.get(index).u(), index));
  }

  /** Steps of the roots of primes spread the draws evenly, however few are taken. */
  private Draws.Draw moved(double[] draw, int index) {
    double[] values = new double[constants.size()];
    BigInteger prime = BigInteger.ONE;
    for (int k = 0; k < values.length; k++) {
      prime = prime.nextProbablePrime();
      double share = (index + 1) * Math.sqrt(prime.doubleValue()) % 1;
      double place = Math.sqrt(2) * InverseErfc.value(2 * share) / Uncertainty.NORMAL;
      Constant constant = constants.get(k);
      values[k] = at(constant, place);
      double reach = at(constant, Math.signum(place)) - constant.start();
      double part = reach == 0 ? 0 : (values[k] - constant.start()) / reach;
      Vectors.addScaled(draw, part, effects.get(k)[place < 0 ? 0 : 1], draw);
    }
    return new Draws.Draw(draw, values);
  }
}
