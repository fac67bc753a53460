package org.dsm.monotone.linalg;

/**
 * A matrix known by its products. Inputs and outputs are distinct arrays, a product allocates no
 * vector, and one thread uses a map at a time.
 */
public interface LinearMap {
  /** Sets out = A·in. */
  void apply(double[] in, double[] out);

  /** Sets out = Aᵀ·in, the plain transpose with no weights. */
  void applyTransposed(double[] in, double[] out);
}
