package org.dsm.monotone.inference.dense;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.linalg.Tridiagonal;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Gram;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The linear model cₖ = ⟨ρₖ, u⟩ + noise under one covariance P, through its Gram matrix Gⱼₖ = ⟨ρⱼ,
 * Pρₖ⟩. The coefficients c then have the covariance σ²(I + G/a) + Σ φφᵀ, where each φ is the image
 * of a {@link Feature}. For m rows on n nodes it costs O(m²n + m³).
 */
public final class GaussianModel {
  /** Below this share of G's trace, G + aI is no longer positive in floating point. */
  public static final double LEAST_PENALTY = 1e-14;

  public static final double MOST_PENALTY = 10;

  private final Smoothness smoothness;

  private final double sigma;
  private final double[][] gram;
  private final double trace;
  private final Runnable checkCancelled;
  private @Nullable Tridiagonal tridiagonal;

  GaussianModel(
      Grid grid, Smoothness smoothness, double[][] rows, double sigma, Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;

    this.smoothness = smoothness;

    this.sigma = sigma;
    gram = Gram.of(grid, smoothness, rows, checkCancelled);
    trace = trace(gram);
  }

  double[][] gram() {
    return gram;
  }

  static double trace(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(k -> matrix[k][k]).sum();
  }

  /** Returns the factor of I + G/a + Σ φφᵀ, with the identity raised where rounding needs it. */
  public static Optional<GrowingCholesky> factor(
      double[][] gram, double penalty, List<double[]> images) {
    double[][] matrix = new double[gram.length][gram.length];
    for (int k = 0; k < gram.length; k++) {
      Vectors.scale(1 / penalty, gram[k], matrix[k]);
      for (double[] image : images) {
        Vectors.addScaled(matrix[k], image[k], image, matrix[k]);
      }
    }
    double shift = Math.max(1, LEAST_PENALTY * trace(matrix));
    for (int k = 0; k < gram.length; k++) {
      matrix[k][k] += shift;
    }
    return GrowingCholesky.of(matrix);
  }

  /**
   * Returns this covariance with a given penalty, or else with its most probable one.
   *
   * @param images the {@link LinearModel#image} of each feature
   */
  FittedPrior fit(
      double[] coefficients,
      List<Feature> features,
      List<double[]> images,
      OptionalDouble penalty) {
    Tridiagonal reduced = reduced();
    return FittedPrior.bestBetween(
            smoothness,
            penalty.orElse(LEAST_PENALTY * trace),
            penalty.orElse(MOST_PENALTY * trace),
            new Evidence(
                reduced,
                reduced.rotated(coefficients),
                images.stream().map(reduced::rotated).toList(),
                FittedPrior.cost(smoothness, features)))
        .with(features);
  }

  /**
   * The evidence of a penalty. A lower one only adds to the determinant and a higher one to the
   * squares, so some need no trial.
   */
  private final class Evidence implements DoubleUnaryOperator {
    private final Tridiagonal reduced;
    private final double[] data;
    private final List<double[]> images;
    private final double cost;
    private double best = Double.NEGATIVE_INFINITY;
    private double tooLow;
    private double tooHigh = Double.POSITIVE_INFINITY;

    Evidence(Tridiagonal reduced, double[] data, List<double[]> images, double cost) {
      this.reduced = reduced;
      this.data = data;
      this.images = images;
      this.cost = cost;
    }

    @Override
    public double applyAsDouble(double penalty) {
      if (penalty < tooLow || penalty > tooHigh) {
        return Double.NEGATIVE_INFINITY;
      }
      Tridiagonal.Terms terms = reduced.at(penalty, data, images);
      double evidence = terms.evidence(sigma);
      best = evidence > best ? evidence : best;
      tooLow = -terms.logDeterminant() / 2 < best ? penalty : tooLow;
      tooHigh = -terms.squares() / sigma / sigma / 2 < best ? penalty : tooHigh;
      return evidence - cost;
    }
  }

  private synchronized Tridiagonal reduced() {
    if (tridiagonal == null) {
      tridiagonal = new Tridiagonal(gram, trace, checkCancelled);
    }
    return tridiagonal;
  }
}
