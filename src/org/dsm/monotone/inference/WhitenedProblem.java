package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.Subspace;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * A problem as methods and fits see it: its noise is white, samples that are left out count for
 * nothing, and whatever the additive constants can explain is projected out.
 */
public final class WhitenedProblem {
  private final ConstantTerms terms;
  private final NoiseModel noise;
  private final LinearMap whitener;
  private final Subspace span = new Subspace();

  /** For each constant, the vector whose product with whitened data is its best value. */
  private final List<Optional<double[]>> estimators = new ArrayList<>();

  private final Problem problem;

  public WhitenedProblem(ConstantTerms terms, NoiseModel noise) {
    this.terms = terms;
    this.noise = noise;
    whitener = noise.isPlain() ? LinearMap.of(Vectors::copy, Vectors::copy) : noise.whitener();
    List<double[]> columns = new ArrayList<>();
    List<Boolean> isNew = new ArrayList<>();
    for (double[] column : terms.columns()) {
      double[] whitened = whitened(column);
      isNew.add(span.add(whitened));
      if (isNew.get(isNew.size() - 1)) {
        columns.add(whitened);
      }
    }
    int next = 0;
    for (boolean counts : isNew) {
      estimators.add(counts ? Optional.of(estimator(columns, next++)) : Optional.empty());
    }
    problem =
        noise.isPlain() && span.size() == 0
            ? terms.problem()
            : terms.problem().through(weighting());
  }

  /** The part of a column that the others cannot imitate, over its squared length. */
  private static double[] estimator(List<double[]> columns, int index) {
    Subspace others = new Subspace();
    IntStream.range(0, columns.size())
        .filter(k -> k != index)
        .forEach(k -> others.add(columns.get(k)));
    double[] own = columns.get(index).clone();
    others.removeFrom(own);
    others.removeFrom(own);
    Vectors.scale(1 / Vectors.dot(own, own), own, own);
    return own;
  }

  private LinearMap weighting() {
    double[] work = terms.problem().newData();
    return LinearMap.of(
        (in, out) -> {
          whitener.apply(in, out);
          span.removeFrom(out);
        },
        (in, out) -> {
          Vectors.copy(in, work);
          span.removeFrom(work);
          whitener.applyTransposed(work, out);
        });
  }

  public Problem problem() {
    return problem;
  }

  public ConstantTerms terms() {
    return terms;
  }

  public NoiseModel noise() {
    return noise;
  }

  /** Returns a change of the data as fits see it. */
  public double[] weighted(double[] change) {
    double[] weighted = whitened(change);
    span.removeFrom(weighted);
    return weighted;
  }

  /** Returns what integrating over the additive constants adds to the log evidence. */
  public double evidenceOfConstants() {
    return -span.logDeterminant() / 2;
  }

  /** Returns all constants: the additive ones at their best values for u. */
  public double[] constants(double[] u) {
    double[] values = terms.values().clone();
    double[] shifts = estimators.isEmpty() ? new double[0] : shifts(terms.problem().misfit(u));
    for (int k = 0; k < shifts.length; k++) {
      values[terms.additive()[k]] += shifts[k];
    }
    return values;
  }

  /** Returns F(u) at every sample, with those constants. */
  public double[] fitted(double[] u) {
    return completed(terms.problem().operator().linearize(u).value().clone());
  }

  /** Returns {@link #fitted}, even after a cancel unless F takes too long to wait for. */
  public double[] finalFitted(double[] u) {
    return terms
        .problem()
        .operator()
        .finalValue(u)
        .map(this::completed)
        .orElseGet(() -> Vectors.filled(problem.data().length, Double.NaN));
  }

  private double[] completed(double[] value) {
    if (!estimators.isEmpty()) {
      double[] misfit = value.clone();
      Vectors.addScaled(value, -1, terms.problem().data(), misfit);
      double[] shifts = shifts(misfit);
      for (int k = 0; k < shifts.length; k++) {
        Vectors.addScaled(value, shifts[k], terms.columns().get(k), value);
      }
    }
    return value;
  }

  /** Returns {@link #fitted} less the data, which is NaN where that is missing. */
  public double[] misfit(double[] u) {
    double[] misfit = fitted(u);
    Vectors.addScaled(misfit, -1, terms.problem().data(), misfit);
    return misfit;
  }

  /** Returns the function by whose product with a change of u an additive constant falls. */
  Optional<double[]> functional(int index, double[] u) {
    Problem raw = terms.problem();
    return estimators
        .get(index)
        .map(
            estimator -> {
              double[] test = raw.newData();
              whitener.applyTransposed(estimator, test);
              return raw.functional(raw.operator().linearize(u), test);
            });
  }

  /** Returns the variance that an additive constant would have if u were known. */
  double varianceByNoise(int index) {
    return estimators
        .get(index)
        .map(estimator -> Math.pow(noise.sigma(), 2) * Vectors.dot(estimator, estimator))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns how far one draw of the noise would move each constant if u were known. */
  double[] constantsOfNoise(RandomGenerator random) {
    double[] moves = new double[terms.values().length];
    double[] white = new double[estimators.isEmpty() ? 0 : problem.data().length];
    double sigma = noise.sigma();
    Arrays.setAll(white, i -> sigma * random.nextGaussian());
    for (int k = 0; k < estimators.size(); k++) {
      moves[terms.additive()[k]] =
          estimators.get(k).map(estimator -> Vectors.dot(estimator, white)).orElse(0.0);
    }
    return moves;
  }

  private double[] shifts(double[] misfit) {
    double[] whitened = whitened(misfit);
    return estimators.stream()
        .mapToDouble(
            estimator -> estimator.map(vector -> -Vectors.dot(vector, whitened)).orElse(0.0))
        .toArray();
  }

  private double[] whitened(double[] values) {
    double[] whitened = new double[values.length];
    whitener.apply(values, whitened);
    return whitened;
  }
}
