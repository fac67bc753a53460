package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Priors with the covariance (F′*F′)ᵖ, under which the solution holds little of what F damps. That
 * is the source condition on which plain L² methods rest, so their solutions compete here with the
 * smooth ones. White noise cannot stand in: it expects so large an error that it never counts.
 */
final class SourcePriors {
  private static final double[] POWERS = {0.25, 0.5, 1};
  private static final double LEAST_PENALTY = 1e-14;

  private final double[][] rows;
  private final double sigma;
  private final double largest;

  /** The eigenvalues of the rows' Gram matrix, as shares of the largest. */
  private final double[] gains;

  private final double[][] directions;
  private final double[] coefficients;

  private SourcePriors(
      double[][] rows, double[] data, double sigma, EigenDecomposition_F64<DMatrixRMaj> eigen) {
    this.rows = rows;
    this.sigma = sigma;
    gains = new double[rows.length];
    Arrays.setAll(gains, k -> Math.max(0, eigen.getEigenvalue(k).getReal()));
    largest = Vectors.maxAbs(gains);
    Vectors.scale(1 / largest, gains, gains);
    double[][] vectors = new double[rows.length][];
    Arrays.setAll(vectors, k -> eigen.getEigenVector(k).getData());
    directions = vectors;
    coefficients = Arrays.stream(vectors).mapToDouble(v -> Vectors.dot(v, data)).toArray();
  }

  /** Returns the most probable solution for each power, filed under the prior of plain L². */
  static List<Contender> of(Grid grid, double[][] rows, double[] data, double sigma, Prior plain) {
    DMatrixRMaj gram = new DMatrixRMaj(rows.length, rows.length);
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k <= j; k++) {
        gram.set(j, k, grid.dot(rows[j], rows[k]));
        gram.set(k, j, gram.get(j, k));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(rows.length, true, true);
    if (!Double.isFinite(plain.evidence()) || !eigen.decompose(gram)) {
      return List.of();
    }
    SourcePriors priors = new SourcePriors(rows, data, sigma, eigen);
    return Arrays.stream(POWERS).mapToObj(power -> priors.contender(power, plain)).toList();
  }

  private Contender contender(double power, Prior plain) {
    double[] variances = Arrays.stream(gains).map(gain -> Math.pow(gain, power)).toArray();
    Prior scaled =
        Prior.bestBetween(
            Smoothness.NONE, LEAST_PENALTY, 10, penalty -> evidence(variances, penalty));
    double[] weights = new double[rows.length];
    double error = 0;
    for (int k = 0; k < rows.length; k++) {
      double share = variances[k] / (variances[k] * gains[k] + scaled.penalty()) / largest;
      Vectors.addScaled(weights, share * coefficients[k], directions[k], weights);
      error += sigma * sigma * share;
    }
    double[] values = new double[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(values, weights[k], rows[k], values);
    }
    return new Contender(plain, values, scaled.evidence(), error, new double[0]);
  }

  private double evidence(double[] variances, double penalty) {
    double sum = 0;
    for (int k = 0; k < gains.length; k++) {
      double expected = 1 + variances[k] * gains[k] / penalty;
      sum += Math.log(expected) + Math.pow(coefficients[k] / sigma, 2) / expected;
    }
    return -sum / 2;
  }
}
