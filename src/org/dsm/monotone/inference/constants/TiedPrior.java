package org.dsm.monotone.inference.constants;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Numbers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyLDLDecomposition_F64;

/**
 * A Gaussian prior on correlated constants θ, made of independent ones z, which is all that a fit
 * takes: θ = centre + L·(z − centre), where their covariance is L·D·Lᵀ. The two agree at the
 * centre.
 *
 * @param parts z, under the names and within the limits of θ
 * @param ties L, which is lower triangular with a diagonal of ones
 */
public record TiedPrior(List<Constant> parts, DMatrixRMaj ties, double[] centre) {
  static TiedPrior independent(List<Constant> parts) {
    return new TiedPrior(parts, CommonOps_DDRM.identity(parts.size()), new double[parts.size()]);
  }

  /** Returns the prior about some constants' starts under which a slope leads a fit to them. */
  static TiedPrior balancing(List<Constant> joint, DMatrixRMaj covariance, double[] slope) {
    int size = joint.size();
    CholeskyLDLDecomposition_F64<DMatrixRMaj> factors = DecompositionFactory_DDRM.cholLDL(size);
    if (!factors.decompose(covariance.copy())) {
      return independent(joint);
    }
    DMatrixRMaj ties = factors.getL(null);
    DMatrixRMaj along = CommonOps_DDRM.multTransA(ties, new DMatrixRMaj(slope), null);
    List<Constant> parts =
        IntStream.range(0, size)
            .mapToObj(
                k -> {
                  Constant own = joint.get(k);
                  double variance = factors.getDiagonal()[k];
                  double mean =
                      Numbers.clamp(
                          own.start() - variance * along.get(k), own.lower(), own.upper());
                  return new Constant(
                      own.name(), mean, own.lower(), own.upper(), Math.sqrt(variance));
                })
            .toList();
    return new TiedPrior(parts, ties, joint.stream().mapToDouble(Constant::start).toArray());
  }

  /** Returns θ for some z. */
  double[] values(double[] fitted) {
    double[] values = fitted.clone();
    for (int k = 0; k < values.length; k++) {
      for (int j = 0; j < k; j++) {
        values[k] += ties.get(k, j) * (fitted[j] - centre[j]);
      }
    }
    return values;
  }

  /** Returns the slope in θ of the log-likelihood, where a fit under this prior ends at some z. */
  double[] slope(double[] fitted) {
    double[] slope = new double[fitted.length];
    for (int k = slope.length - 1; k >= 0; k--) {
      slope[k] = (fitted[k] - parts.get(k).start()) / Math.pow(parts.get(k).sigma(), 2);
      for (int j = k + 1; j < slope.length; j++) {
        slope[k] -= ties.get(j, k) * slope[j];
      }
    }
    return slope;
  }
}
