package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.linalg.BoxProjection;
import org.dsm.monotone.linalg.DualAscent;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.operator.linear.FourRows;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LinearModel} knows of u under one prior, once the data is in: a Gaussian with
 * covariance Σ, confined to any bounds. One thread uses it at a time.
 */
final class GaussianPosterior {
  /** Σ is a difference, and rounding leaves this share of the prior's variance in it. */
  private static final double ROUNDING = 100 * GaussianModel.LEAST_PENALTY;

  /** Of a {@link DualAscent}. A mode must fit the data, but a draw only shows the spread. */
  private static final int STEPS_OF_MODE = 500;

  private static final int STEPS_OF_DRAW = 20;

  private final LinearModel model;
  private final Grid grid;
  private final double[][] rows;
  private final JointPrior prior;
  private final Covariance covariance;
  private final List<double[]> shapes;

  /** σ²/a, the unit of the prior's covariance. */
  private final double unit;

  private final @Nullable GrowingCholesky factor;
  private final Map<Integer, double[]> columns = new HashMap<>();
  private double @Nullable [][] gains;
  private double @Nullable [] variances;
  private @Nullable DualAscent ascent;

  /** Those of the last mode, from which the next is sought. */
  private double[] multipliers;

  /** Takes the factor of the coefficients' covariance over σ², or null if there is none. */
  GaussianPosterior(LinearModel model, JointPrior prior, @Nullable GrowingCholesky factor) {
    this.model = model;
    this.prior = prior;
    this.factor = factor;
    grid = model.grid();
    rows = model.rows();
    covariance = prior.covariance(grid);
    shapes = prior.shapes();
    multipliers = new double[grid.size()];
    unit = model.sigma() * model.sigma() / prior.penalty();
  }

  /**
   * The most probable function within the bounds.
   *
   * @param free the mean, leaving the bounds aside
   * @param multipliers those of the {@link BoxProjection}
   * @param cost by how much the bounds lower the logarithm of the highest probability
   */
  record Mode(DualPair point, double[] free, double[] multipliers, double cost) {}

  Mode mode(double[] coefficients) {
    DualPair free = mean(coefficients);
    if (model.box().map(box -> box.holds(free.values())).orElse(true)) {
      return new Mode(free, free.values(), new double[grid.size()], 0);
    }
    BoxProjection.Nearest nearest = nearest(free.values(), multipliers, STEPS_OF_MODE);
    multipliers = nearest.multipliers();
    double[] forces = multipliers.clone();
    double cost = (Vectors.dot(forces, nearest.point()) - Vectors.dot(forces, free.values())) / 2;
    Arrays.setAll(forces, i -> forces[i] * unit / grid.weights()[i]);
    return new Mode(mean(coefficients, forces), free.values(), multipliers, cost);
  }

  /** Returns the mean, leaving the bounds aside. */
  DualPair mean(double[] coefficients) {
    return mean(coefficients, new double[grid.size()]);
  }

  /** Returns the mean when the prior's own mean is the image of a dual function. */
  private DualPair mean(double[] coefficients, double[] shift) {
    double[] dual = shift.clone();
    if (factor != null) {
      double[] centre = lifted(shift);
      double[] weights = new double[rows.length];
      Arrays.setAll(weights, k -> (coefficients[k] - grid.dot(rows[k], centre)) / prior.penalty());
      factor.solve(weights);
      Combination.add(dual, weights, rows, rows.length);
    }
    return new DualPair(lifted(dual), dual);
  }

  /** Applies the prior's covariance, features included, in its unit. */
  private double[] lifted(double[] dual) {
    double[] values = new double[grid.size()];
    covariance.apply(dual, values);
    Combination.add(values, heights(dual), shapes.toArray(double[][]::new), shapes.size());
    return values;
  }

  /** Returns the multiple of each feature that the image of a dual function holds. */
  double[] heights(double[] dual) {
    return shapes.stream().mapToDouble(shape -> grid.dot(shape, dual) / unit).toArray();
  }

  /** Returns a function's degrees of freedom: at its best scale, a prior charges σ² for each. */
  double freedom(DualPair point) {
    return Math.max(0, Math.min(rows.length, grid.dot(point.dual(), point.values()) / unit));
  }

  /** Returns what the prior's freedom takes off its log marginal likelihood, whatever the data. */
  double complexity() {
    return factor == null ? Double.POSITIVE_INFINITY : factor.logDeterminant() / 2 + prior.cost();
  }

  /**
   * Returns a draw from N(0, Σ): the error that the mean makes of a truth that is drawn from the
   * prior, with noise of its own (Matheron's rule).
   */
  double[] error(RandomGenerator random) {
    double[] truth = covariance.draw(random);
    Vectors.scale(Math.sqrt(unit), truth, truth);
    shapes.forEach(shape -> Vectors.addScaled(truth, random.nextGaussian(), shape, truth));
    double[] coefficients = model.image(truth);
    Arrays.setAll(coefficients, k -> model.sigma() * (coefficients[k] + random.nextGaussian()));
    return Vectors.sum(truth, -1, mean(coefficients).values());
  }

  /**
   * Returns the most probable function within the bounds, if the mean were another near a mode's.
   */
  double[] confined(double[] mean, double[] near) {
    return model.box().map(box -> box.holds(mean)).orElse(true)
        ? mean
        : nearest(mean, near, STEPS_OF_DRAW).point();
  }

  /** Returns the variance of ⟨functional, u⟩, leaving the bounds aside. */
  double variance(double[] functional) {
    double[] lifted = lifted(functional);
    double before = unit * grid.dot(functional, lifted);
    if (factor == null) {
      return before;
    }
    double[] learnt = model.image(lifted);
    factor.solveLower(learnt);
    return Math.max(before - unit * unit * Vectors.dot(learnt, learnt), ROUNDING * before);
  }

  /** On a line few faces hold a solution, and they are found one by one. */
  private BoxProjection.Nearest nearest(double[] centre, double[] near, int steps) {
    Box box = model.box().orElseThrow();
    if (grid.dimensions() > 1) {
      ascent =
          ascent != null
              ? ascent
              : new DualAscent(this::times, variances(), box.lower(), box.upper());
      return ascent.of(centre, near, steps);
    }
    double[] deviations = Arrays.stream(variances()).map(Math::sqrt).toArray();
    return new BoxProjection(this::column, deviations, box.lower(), box.upper()).of(centre, near);
  }

  /** Sets out = Σ·in. */
  private void times(double[] in, double[] out) {
    model.checkCancelled();
    Arrays.setAll(out, i -> unit * in[i] / grid.weights()[i]);
    Vectors.copy(lifted(out), out);
    double[] factors = new double[gains().length];
    for (int k = 0; k < factors.length; k += FourRows.COUNT) {
      FourRows.multiply(gains(), k, 0, in.length, in, factors);
    }
    Vectors.scale(-1, factors, factors);
    Combination.add(out, factors, gains(), factors.length);
  }

  private double[] column(int node) {
    return columns.computeIfAbsent(
        node,
        unused -> {
          model.checkCancelled();
          double[] impulse = new double[grid.size()];
          impulse[node] = unit / grid.weights()[node];
          double[] column = lifted(impulse);
          double[] factors = Arrays.stream(gains()).mapToDouble(gain -> -gain[node]).toArray();
          Combination.add(column, factors, gains(), factors.length);
          column[node] = variances()[node];
          return column;
        });
  }

  /** Returns the diagonal of Σ, which the caller must not change. */
  double[] variances() {
    if (variances == null) {
      double[] before = covariance.variances();
      Vectors.scale(unit, before, before);
      shapes.forEach(shape -> Vectors.addSquares(1, shape, before));
      double[] after = before.clone();
      for (double[] gain : gains()) {
        Vectors.addSquares(-1, gain, after);
      }
      Arrays.setAll(after, i -> Math.max(0, after[i]) + ROUNDING * before[i]);
      variances = after;
    }
    return variances;
  }

  /** Returns the covariance of u with each whitened coefficient. */
  private double[][] gains() {
    if (gains == null) {
      double[][] all = new double[factor == null ? 0 : rows.length][];
      for (int k = 0; k < all.length; k++) {
        model.checkCancelled();
        all[k] = lifted(rows[k]);
        Vectors.scale(unit / model.sigma(), all[k], all[k]);
      }
      if (factor != null) {
        factor.solveLower(all, model::checkCancelled);
      }
      gains = all;
    }
    return gains;
  }
}
