package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Priors with the covariance (F′*F′)ᵖ, under which the solution holds little of what F damps. That
 * is the source condition on which plain L² methods rest, so their solutions compete here with the
 * smooth ones. White noise cannot stand in: it expects so large an error that it never counts.
 */
final class SourcePriors {
  private static final double[] POWERS = {0.25, 0.5, 1};

  /** These three face some fifty covariances. */
  private static final double ODDS = 100;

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

  /** Returns the most probable solution for each power, if it is within the bounds. */
  static List<Mixture.Member> of(LinearModel model) {
    double[][] rows = model.rows();
    DMatrixRMaj gram = new DMatrixRMaj(model.under(0, Smoothness.NONE).gram());
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(rows.length, true, true);
    if (MatrixFeatures_DDRM.hasUncountable(gram) || !eigen.decompose(gram)) {
      return List.of();
    }
    SourcePriors priors = new SourcePriors(rows, model.data(), model.sigma(), eigen);
    return Arrays.stream(POWERS)
        .mapToObj(priors::solution)
        .filter(one -> model.box().map(box -> box.holds(one.values())).orElse(true))
        .toList();
  }

  private Mixture.Member solution(double power) {
    double[] variances = Arrays.stream(gains).map(gain -> Math.pow(gain, power)).toArray();
    FittedPrior scaled =
        FittedPrior.bestBetween(
            Smoothness.NONE,
            GaussianModel.LEAST_PENALTY,
            GaussianModel.MOST_PENALTY,
            penalty -> evidence(variances, penalty));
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
    return new Mixture.Member(values, scaled.evidence() + Math.log(ODDS / error));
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
