package org.dsm.monotone.noise;

import java.util.Arrays;
import org.dsm.monotone.space.Vectors;

/**
 * The noise of one equation, apart from its level.
 *
 * @param correlation that of neighbouring samples
 * @param growth the power of the signal's size that the deviation grows with
 * @param floor the deviation without a signal, as a share of that at the signal's typical size
 */
public record NoiseShape(double correlation, double growth, double floor) {
  public static final NoiseShape WHITE = new NoiseShape(0, 0, 0);

  NoiseShape correlated(double other) {
    return new NoiseShape(other, growth, floor);
  }

  NoiseShape growing(double power, double least) {
    return new NoiseShape(correlation, power, least);
  }

  /** Returns the relative deviations for a signal with these sizes. */
  double[] deviations(double[] sizes) {
    double typical = Math.sqrt(Vectors.dot(sizes, sizes) / sizes.length);
    return Arrays.stream(sizes)
        .map(size -> growth == 0 ? 1 : Math.hypot(floor, Math.pow(size / typical, growth)))
        .toArray();
  }
}
