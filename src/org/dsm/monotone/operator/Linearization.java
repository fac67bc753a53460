package org.dsm.monotone.operator;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.linalg.RowSource;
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
   * Returns the terms of F′(u) that are pointwise, differences or sparse matrices, or null if there
   * are none or they do not fit in memory. They can be read until F is evaluated again.
   */
  default @Nullable RowSource sparsePart() {
    return null;
  }

  /**
   * Sets out to the size of the terms that make up each value of F, and so of its rounding errors.
   * The default sees them only through F′.
   *
   * @param sizes those of the values of u
   */
  default void termSizes(double[] sizes, double[] out) {
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = sizes.clone();
    double[] image = new double[out.length];
    Arrays.setAll(out, i -> Math.abs(value()[i]));
    for (int round = 0; round < 3; round++) {
      apply(probe, image);
      Arrays.setAll(out, i -> out[i] + Math.abs(image[i]));
      Arrays.setAll(probe, i -> sizes[i] * random.nextGaussian());
    }
  }
}
