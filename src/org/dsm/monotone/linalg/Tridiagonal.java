package org.dsm.monotone.linalg;

import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/**
 * A Gram matrix G and data c, reduced so that each scale of G costs one continued fraction:
 * tridiagonalising G bordered by c turns c into the first unit vector.
 */
public final class Tridiagonal {
  private final double[] diagonal;
  private final double[] beside;
  private final double trace;
  private final double squaredLength;

  /**
   * The two terms of a log likelihood under the covariance σ²M.
   *
   * @param logDeterminant that of M
   * @param squares cᵀM⁻¹c
   */
  public record Terms(double logDeterminant, double squares) {
    /** Returns the terms of two independent parts of the data together. */
    public Terms plus(Terms other) {
      return new Terms(logDeterminant + other.logDeterminant, squares + other.squares);
    }

    /** Returns the log likelihood of so many samples at the best σ. */
    public double profiled(int samples) {
      return -(logDeterminant + samples * (1 + Math.log(squares / samples))) / 2;
    }

    /** Leaves out what depends on σ alone. */
    public double evidence(double sigma) {
      return -(logDeterminant + squares / sigma / sigma) / 2;
    }
  }

  /** Takes about the trace of G too, which keeps the reduction free of units. */
  public Tridiagonal(double[][] gram, double trace, double[] data) {
    this.trace = trace;
    int size = data.length;
    squaredLength = Vectors.dot(data, data);
    double length = squaredLength > 0 ? Math.sqrt(squaredLength) : 1;
    DMatrixRMaj bordered = new DMatrixRMaj(size + 1, size + 1);
    CommonOps_DDRM.insert(new DMatrixRMaj(gram), bordered, 1, 1);
    CommonOps_DDRM.divide(bordered, trace);
    for (int k = 0; k < size; k++) {
      bordered.set(0, k + 1, data[k] / length);
      bordered.set(k + 1, 0, data[k] / length);
    }
    TridiagonalDecompositionHouseholder_DDRM reduction =
        new TridiagonalDecompositionHouseholder_DDRM();
    reduction.decompose(bordered);
    diagonal = new double[size + 1];
    beside = new double[size + 1];
    reduction.getDiagonal(diagonal, beside);
  }

  /** Returns the terms for M = I + G/penalty, which are NaN if rounding leaves M indefinite. */
  public Terms at(double penalty) {
    double scale = trace / penalty;
    double logDeterminant = 0;
    double product = 1;
    double pivot = Double.POSITIVE_INFINITY;
    for (int k = diagonal.length - 1; k >= 1; k--) {
      double coupling = scale * beside[k];
      pivot = 1 + scale * diagonal[k] - coupling * coupling / pivot;
      product *= pivot > 0 ? pivot : Double.NaN;
      if (k == 1 || product > 1e200) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    return new Terms(logDeterminant, squaredLength / pivot);
  }
}
