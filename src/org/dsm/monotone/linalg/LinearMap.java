package org.dsm.monotone.linalg;

import java.util.function.BiConsumer;

/**
 * A matrix known by its products. Inputs and outputs are distinct arrays, a product allocates no
 * vector, and one thread uses a map at a time.
 */
public interface LinearMap {
  /** Sets out = A·in. */
  void apply(double[] in, double[] out);

  /** Sets out = Aᵀ·in, the plain transpose with no weights. */
  void applyTransposed(double[] in, double[] out);

  /** Returns the map with these two products. */
  static LinearMap of(
      BiConsumer<double[], double[]> forward, BiConsumer<double[], double[]> transposed) {
    return new LinearMap() {
      @Override
      public void apply(double[] in, double[] out) {
        forward.accept(in, out);
      }

      @Override
      public void applyTransposed(double[] in, double[] out) {
        transposed.accept(in, out);
      }
    };
  }
}
