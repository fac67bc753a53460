package org.dsm.monotone.prior;

import java.util.Arrays;
import org.dsm.monotone.space.Vectors;

/**
 * Something that a solution may have on top of its smooth part.
 *
 * @param position its most probable coordinate
 * @param shape its values for one standard deviation of its size, averaged over where it may lie
 * @param spread at each node, the root mean square by which the shapes in that average differ from
 *     it
 * @param cost minus the logarithm of the prior probability of a feature like this
 */
public record Feature(Kind kind, double position, double[] shape, double[] spread, double cost) {
  /** What a feature looks like. */
  public enum Kind {
    STEP,
    PEAK,
    CORNER,
    /** A square root of the distance, on one side or both, as at the rim of a dome. */
    CUSP,
    /** A constant, which has no place. */
    BASELINE
  }

  public static Feature baseline(int nodes, double size) {
    return new Feature(
        Kind.BASELINE, Double.NaN, Vectors.filled(nodes, size), new double[nodes], 1);
  }

  Feature scaled(double factor) {
    double[] values = Arrays.stream(shape).map(v -> factor * v).toArray();
    return new Feature(
        kind, position, values, Arrays.stream(spread).map(v -> factor * v).toArray(), cost);
  }
}
