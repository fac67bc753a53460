package org.dsm.monotone.api;

/**
 * An operator F written in Java. Every array holds one value for each node. A method sets all of
 * {@code out}, which arrives as zeros, and neither changes nor keeps the other arrays.
 */
public interface DifferentiableOperator {
  /** Sets out = F(u). */
  void value(double[] u, double[] out);

  /** Sets out = Jh, where J is the Jacobian matrix of F at u. */
  void derivative(double[] u, double[] h, double[] out);

  /** Sets out = Jᵀr, with the plain transpose. The solver adds the weights of the adjoint. */
  void transpose(double[] u, double[] r, double[] out);

  /** Returns whether J is the same for every u, which lets the solver use faster methods. */
  default boolean isLinear() {
    return false;
  }
}
