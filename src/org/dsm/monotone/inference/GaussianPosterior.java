package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.dsm.monotone.linalg.BoxProjection;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link GaussianModel} knows of u under one prior, once the data is in: a Gaussian with
 * covariance Σ, confined to any bounds. One thread uses it at a time.
 */
final class GaussianPosterior {
  /** Σ is a difference, and rounding leaves this share of the prior's variance in it. */
  private static final double ROUNDING = 100 * GaussianModel.LEAST_PENALTY;

  /** Directions with less than this share of the largest variance are left out of draws. */
  private static final double NEGLIGIBLE = 1e-4;

  private final Grid grid;
  private final double[][] rows;
  private final double sigma;
  private final Prior prior;
  private final Covariance covariance;
  private final @Nullable GrowingCholesky factor;
  private final @Nullable Box box;
  private final Runnable checkCancelled;
  private final Map<Integer, double[]> columns = new HashMap<>();
  private double @Nullable [][] gains;
  private double @Nullable [] variances;

  /** Takes the factor of the coefficients' covariance over σ², or null if there is none. */
  GaussianPosterior(
      Grid grid,
      double[][] rows,
      double sigma,
      Prior prior,
      @Nullable GrowingCholesky factor,
      @Nullable Box box,
      Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;
    this.grid = grid;
    this.rows = rows;
    this.sigma = sigma;
    this.prior = prior;
    this.factor = factor;
    this.box = box;
    covariance = new Covariance(grid, prior.smoothness());
  }

  /** Returns the most probable function within the bounds. */
  Estimate mode(double[] coefficients) {
    Estimate free = mean(coefficients);
    if (box == null || box.holds(free.values())) {
      return free;
    }
    double[] forces = projection(box).of(free.values()).multipliers();
    Arrays.setAll(forces, i -> forces[i] * sigma * sigma / prior.penalty() / grid.weights()[i]);
    return mean(coefficients, forces);
  }

  /** Returns by how much the bounds lower the logarithm of the highest probability. */
  double costOfBounds(double[] coefficients) {
    if (box == null) {
      return 0;
    }
    double[] free = mean(coefficients).values();
    BoxProjection.Nearest nearest = projection(box).of(free);
    return (Vectors.dot(nearest.multipliers(), nearest.point())
            - Vectors.dot(nearest.multipliers(), free))
        / 2;
  }

  /** Returns the mean, leaving the bounds aside. */
  Estimate mean(double[] coefficients) {
    return mean(coefficients, new double[grid.size()]);
  }

  /** Returns the mean when the prior's own mean is the image of a dual function. */
  private Estimate mean(double[] coefficients, double[] shift) {
    double[] dual = shift.clone();
    if (factor != null) {
      double[] centre = lifted(shift);
      double[] weights = new double[rows.length];
      Arrays.setAll(weights, k -> (coefficients[k] - grid.dot(rows[k], centre)) / prior.penalty());
      factor.solve(weights);
      Combination.add(dual, weights, rows, rows.length);
    }
    return new Estimate(lifted(dual), dual);
  }

  /** Applies the prior's covariance, features included, in units of σ²/a. */
  private double[] lifted(double[] dual) {
    double[] values = new double[grid.size()];
    covariance.apply(dual, values);
    double[] heights = heights(dual);
    for (int j = 0; j < heights.length; j++) {
      Vectors.addScaled(values, heights[j], prior.features().get(j).shape(), values);
    }
    return values;
  }

  /** Returns the multiple of each feature that the image of a dual function holds. */
  double[] heights(double[] dual) {
    return prior.features().stream()
        .mapToDouble(feature -> prior.penalty() / (sigma * sigma) * grid.dot(feature.shape(), dual))
        .toArray();
  }

  /** Returns what the prior's freedom takes off its log marginal likelihood, whatever the data. */
  double complexity() {
    return factor == null
        ? Double.POSITIVE_INFINITY
        : factor.logDeterminant() / 2 + GaussianModel.cost(prior.smoothness(), prior.features());
  }

  /** Returns the diagonal of Σ, which the caller must not change. */
  double[] variances() {
    return diagonal();
  }

  /** Returns the variance at each node, with the doubt about where features lie but no bounds. */
  double[] variances(Estimate mode) {
    double[] all = diagonal().clone();
    double[] heights = heights(mode.dual());
    for (int j = 0; j < heights.length; j++) {
      double[] spread = prior.features().get(j).spread();
      for (int i = 0; i < all.length; i++) {
        all[i] += Math.pow(heights[j] * spread[i], 2);
      }
    }
    return all;
  }

  /** One random error, without the bounds and with them. */
  record Draw(double[] free, double[] confined) {}

  /**
   * Returns seeded draws of the error of {@link #mode}. Each is a draw without bounds that is moved
   * to its nearest point within them, as the mode itself is.
   */
  List<Draw> errors(double[] coefficients, int count) {
    double[] mode = mode(coefficients).values();
    List<double[]> root = root();
    SplittableRandom random = new SplittableRandom(1);
    List<Draw> errors = new ArrayList<>();
    double[] free = mean(coefficients).values();
    for (int draw = 0; draw < count; draw++) {
      double[] values = free.clone();
      root.forEach(
          direction -> Vectors.addScaled(values, random.nextGaussian(), direction, values));
      double[] inside = box == null ? values : projection(box).of(values).point();
      errors.add(new Draw(Vectors.sum(values, -1, free), Vectors.sum(inside, -1, mode)));
    }
    return errors;
  }

  /** Returns the variance of ⟨functional, u⟩, leaving the bounds aside. */
  double variance(double[] functional) {
    double before = sigma * sigma / prior.penalty() * grid.dot(functional, lifted(functional));
    double learnt =
        Arrays.stream(gains()).mapToDouble(gain -> Math.pow(grid.dot(gain, functional), 2)).sum();
    return Math.max(before - learnt, ROUNDING * before);
  }

  /** Returns vectors whose outer products add up to Σ, by Cholesky's method with pivots. */
  private List<double[]> root() {
    List<double[]> root = new ArrayList<>();
    double[] left = diagonal().clone();
    while (root.size() < left.length) {
      int pivot = 0;
      for (int i = 1; i < left.length; i++) {
        pivot = left[i] / diagonal()[i] > left[pivot] / diagonal()[pivot] ? i : pivot;
      }
      if (!(left[pivot] > NEGLIGIBLE * diagonal()[pivot])) {
        break;
      }
      double[] next = column(pivot).clone();
      for (double[] earlier : root) {
        Vectors.addScaled(next, -earlier[pivot], earlier, next);
      }
      Vectors.scale(1 / Math.sqrt(left[pivot]), next, next);
      Arrays.setAll(left, i -> left[i] - next[i] * next[i]);
      root.add(next);
    }
    return root;
  }

  private BoxProjection projection(Box limits) {
    double[] deviations = Arrays.stream(diagonal()).map(Math::sqrt).toArray();
    return new BoxProjection(this::column, deviations, limits.lower(), limits.upper());
  }

  private double[] column(int node) {
    return columns.computeIfAbsent(
        node,
        unused -> {
          checkCancelled.run();
          double[] impulse = new double[grid.size()];
          impulse[node] = sigma * sigma / prior.penalty() / grid.weights()[node];
          double[] column = lifted(impulse);
          for (double[] gain : gains()) {
            Vectors.addScaled(column, -gain[node], gain, column);
          }
          column[node] = diagonal()[node];
          return column;
        });
  }

  private double[] diagonal() {
    if (variances == null) {
      double[] before = covariance.variances();
      Vectors.scale(sigma * sigma / prior.penalty(), before, before);
      prior.features().forEach(feature -> Vectors.addSquares(1, feature.shape(), before));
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
        checkCancelled.run();
        all[k] = lifted(rows[k]);
        Vectors.scale(sigma / prior.penalty(), all[k], all[k]);
      }
      if (factor != null) {
        factor.solveLower(all, checkCancelled);
      }
      gains = all;
    }
    return gains;
  }
}
