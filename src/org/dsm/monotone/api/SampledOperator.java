package org.dsm.monotone.api;

import java.util.Optional;

/**
 * An operator F written in Java whose data does not lie at the nodes. The arrays u and h hold one
 * value for each node, and F(u), Jh and r one for each sample. A method sets all of {@code out},
 * which arrives as zeros, and neither changes nor keeps the other arrays.
 */
public interface SampledOperator {
  /** Sets out = F(u). It has the length of the data. */
  void value(double[] u, double[] out);

  /** Sets out = Jh, where J is the Jacobian matrix of F at u, with a row for each sample. */
  void derivative(double[] u, double[] h, double[] out);

  /** Sets out = Jᵀr, with the plain transpose. The solver adds the weights of the adjoint. */
  void transpose(double[] u, double[] r, double[] out);

  /**
   * Returns where each sample was taken, in any order, which tells the solver its neighbours.
   * Without positions the samples are unrelated, like the rows of a matrix.
   */
  default Optional<double[]> positions() {
    return Optional.empty();
  }

  /** Returns whether J is the same for every u, which lets the solver use faster methods. */
  default boolean isLinear() {
    return false;
  }
}
