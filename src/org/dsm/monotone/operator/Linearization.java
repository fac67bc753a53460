package org.dsm.monotone.operator;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** F and its derivative at one point. Inputs and outputs are distinct arrays. */
public interface Linearization {
  /** Returns F(u), which the caller must not change. */
  double[] value();

  /** Sets out = F′(u)h. */
  void apply(double[] h, double[] out);

  /** Sets out = F′(u)*r, the adjoint in the weighted inner products of the grid and the range. */
  void applyAdjoint(double[] r, double[] out);

  /**
   * Returns the terms of F′(u) that are pointwise, differences or sparse matrices, with sorted
   * indices, or null if there are none or they do not fit in memory. The matrix is workspace that
   * the caller must not change.
   */
  default @Nullable DMatrixSparseCSC sparsePart() {
    return null;
  }
}
