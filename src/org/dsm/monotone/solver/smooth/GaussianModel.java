package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The linear model cₖ = ⟨ρₖ, u⟩ + noise under one covariance P, through its Gram matrix Gⱼₖ = ⟨ρⱼ,
 * Pρₖ⟩. The coefficients c then have the covariance σ²(I + G/a) + Σ φφᵀ, where each φ is the image
 * of a {@link Feature}. For m rows on n nodes it costs O(m²n + m³).
 */
final class GaussianModel {
  /** Below this share of G's trace, G + aI is no longer positive in floating point. */
  private static final double LEAST_PENALTY = 1e-14;

  private static final double MOST_PENALTY = 10;

  /** Its centre and width were read off the data, so it is one of some twenty. */
  private static final double COST_OF_PULSE = 3;

  private final Grid grid;
  private final Smoothness smoothness;
  private final double[][] rows;
  private final double sigma;
  private final double[][] gram;
  private final double trace;

  GaussianModel(Grid grid, Smoothness smoothness, double[][] rows, double sigma) {
    this.grid = grid;
    this.smoothness = smoothness;
    this.rows = rows;
    this.sigma = sigma;
    Covariance covariance = new Covariance(grid, smoothness);
    gram = new double[rows.length][rows.length];
    double[] lifted = new double[grid.size()];
    double sum = 0;
    for (int j = 0; j < rows.length; j++) {
      covariance.apply(rows[j], lifted);
      Vectors.multiply(lifted, grid.weights(), lifted);
      for (int k = 0; k <= j; k++) {
        gram[j][k] = Vectors.dot(lifted, rows[k]);
        gram[k][j] = gram[j][k];
      }
      sum += gram[j][j];
    }
    trace = sum;
  }

  /** Returns this covariance with its most probable scale. */
  Prior fit(double[] coefficients, List<Feature> features) {
    Whitening whitening = new Whitening(images(features));
    double[] data = coefficients.clone();
    whitening.apply(data);
    Tridiagonal reduced = new Tridiagonal(whitening.around(gram), trace, data);
    double cost = whitening.logDeterminant() / 2 + cost(features);
    return Prior.bestBetween(
            smoothness,
            LEAST_PENALTY * trace,
            MOST_PENALTY * trace,
            penalty -> reduced.at(penalty).evidence(sigma) - cost)
        .with(features);
  }

  /** Returns the terms of the likelihood for a ladder of scales, with σ left open. */
  List<Tridiagonal.Terms> scales(double[] coefficients) {
    Tridiagonal reduced = new Tridiagonal(gram, trace, coefficients);
    return DoubleStream.iterate(MOST_PENALTY, share -> share > LEAST_PENALTY, share -> share / 1.3)
        .mapToObj(share -> reduced.at(share * trace))
        .toList();
  }

  /** Returns the most probable function for these coefficients. */
  Estimate solve(double[] coefficients, Prior prior) {
    double[] weights = weights(coefficients, prior);
    double[] dual = new double[grid.size()];
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(dual, weights[k], rows[k], dual);
    }
    double[] values = new double[grid.size()];
    new Covariance(grid, smoothness).apply(dual, values);
    double[] heights = heightsFor(weights, prior);
    for (int j = 0; j < heights.length; j++) {
      Vectors.addScaled(values, heights[j], prior.features().get(j).shape(), values);
    }
    return new Estimate(values, dual);
  }

  /** Returns what a prior's freedom takes off its log marginal likelihood, whatever the data. */
  double complexity(Prior prior) {
    double cost = cost(prior.features());
    return factor(prior.penalty(), images(prior.features()))
        .map(
            lower ->
                IntStream.range(0, rows.length).mapToDouble(k -> Math.log(lower.get(k, k))).sum()
                    + cost)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double cost(List<Feature> features) {
    return features.stream().mapToDouble(Feature::cost).sum()
        + (smoothness.envelope().form() == Envelope.Form.PULSE ? COST_OF_PULSE : 0);
  }

  /** Returns the expected ‖u − v‖² of the true u and the most probable v, if a prior is right. */
  double expectedError(double[] coefficients, Prior prior) {
    Covariance covariance = new Covariance(grid, smoothness);
    List<double[]> images = images(prior.features());
    Optional<DMatrixRMaj> lower = factor(prior.penalty(), images);
    double before = sigma * sigma / prior.penalty() * covariance.trace();
    for (Feature feature : prior.features()) {
      before += grid.dot(feature.shape(), feature.shape());
    }
    double after = before;
    // Row k becomes the covariance of u with the k-th whitened coefficient.
    double[][] gains = new double[rows.length][grid.size()];
    for (int k = 0; k < rows.length && lower.isPresent(); k++) {
      double[] gain = gains[k];
      covariance.apply(rows[k], gain);
      Vectors.scale(sigma / prior.penalty(), gain, gain);
      for (int j = 0; j < images.size(); j++) {
        Vectors.addScaled(gain, images.get(j)[k], prior.features().get(j).shape(), gain);
      }
      for (int j = 0; j < k; j++) {
        Vectors.addScaled(gain, -lower.get().get(k, j), gains[j], gain);
      }
      Vectors.scale(1 / lower.get().get(k, k), gain, gain);
      after -= grid.dot(gain, gain);
    }
    double[] heights = heights(coefficients, prior);
    for (int j = 0; j < heights.length; j++) {
      after += Math.pow(heights[j] * prior.features().get(j).spread(), 2) * grid.axis(0).extent();
    }
    return Math.max(after, 100 * LEAST_PENALTY * before);
  }

  /** Returns the multiple of each feature that the most probable function holds. */
  double[] heights(double[] coefficients, Prior prior) {
    return heightsFor(weights(coefficients, prior), prior);
  }

  private double[] heightsFor(double[] weights, Prior prior) {
    return images(prior.features()).stream()
        .mapToDouble(image -> prior.penalty() / sigma * Vectors.dot(image, weights))
        .toArray();
  }

  private double[] weights(double[] coefficients, Prior prior) {
    double[] weights = new double[rows.length];
    factor(prior.penalty(), images(prior.features()))
        .ifPresent(
            lower -> {
              Vectors.scale(1 / prior.penalty(), coefficients, weights);
              TriangularSolver_DDRM.solveL(lower.getData(), weights, rows.length);
              TriangularSolver_DDRM.solveTranL(lower.getData(), weights, rows.length);
            });
    return weights;
  }

  /** Returns a finder of the features that the smooth part of a prior leaves over. */
  Optional<FeatureFinder> finder(double[] coefficients, Prior prior, double size) {
    return factor(prior.penalty(), List.of())
        .map(
            lower -> {
              double[][] columns = new double[grid.size()][];
              for (int i = 0; i < columns.length; i++) {
                int node = i;
                double[] column = new double[rows.length];
                Arrays.setAll(column, k -> rows[k][node] * grid.weights()[node]);
                columns[i] = whitened(lower, column);
              }
              return new FeatureFinder(
                  new Shapes(grid.axis(0).nodes(), columns, size), whitened(lower, coefficients));
            });
  }

  private double[] whitened(DMatrixRMaj lower, double[] coefficients) {
    double[] result = new double[rows.length];
    Vectors.scale(1 / sigma, coefficients, result);
    TriangularSolver_DDRM.solveL(lower.getData(), result, rows.length);
    return result;
  }

  /** Returns the Cholesky factor of the coefficients' covariance over σ². */
  private Optional<DMatrixRMaj> factor(double penalty, List<double[]> images) {
    DMatrixRMaj matrix = new DMatrixRMaj(gram);
    CommonOps_DDRM.divide(matrix, penalty);
    for (double[] image : images) {
      DMatrixRMaj column = DMatrixRMaj.wrap(image.length, 1, image);
      CommonOps_DDRM.multAddTransB(column, column, matrix);
    }
    double shift = Math.max(1, LEAST_PENALTY * CommonOps_DDRM.trace(matrix));
    for (int k = 0; k < rows.length; k++) {
      matrix.add(k, k, shift);
    }
    CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    return cholesky.decompose(matrix) ? Optional.of(cholesky.getT()) : Optional.empty();
  }

  /** Returns each φ/σ. */
  private List<double[]> images(List<Feature> features) {
    return features.stream()
        .map(
            b -> Arrays.stream(rows).mapToDouble(row -> grid.dot(row, b.shape()) / sigma).toArray())
        .toList();
  }
}
