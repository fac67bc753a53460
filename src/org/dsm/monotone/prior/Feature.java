package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.stream.Stream;
import org.dsm.monotone.space.Vectors;

/**
 * Something that a solution may have on top of its smooth part.
 *
 * @param position its most probable coordinate
 * @param shape its values for one standard deviation of its size, averaged over where it may lie
 * @param cost minus the logarithm of the prior probability of a feature like this
 */
public record Feature(Kind kind, double position, double[] shape, Leeway leeway, double cost) {
  /**
   * Differences over the reach, which move a shape, widen it and sharpen its top, each by one
   * standard deviation of what is expected before the data is seen.
   */
  private static final double[][] DEFORMATIONS = {
    {0, -0.5, 0, 0.5, 0}, {0, 0.25, -0.5, 0.25, 0}, {0.1, -0.4, 0.6, -0.4, 0.1}
  };

  /**
   * How the real thing may differ from the shape, besides in size.
   *
   * @param reach its width together with the doubt about its place, in nodes
   * @param hasForm whether its width and its top are open too, and not only its place
   * @param spread the relative root mean square by which the shapes in its average differ from it
   */
  public record Leeway(int reach, boolean hasForm, double spread) {
    public static final Leeway NONE = new Leeway(0, false, 0);
    public static final Leeway PLACE = new Leeway(1, false, 0);
  }

  /** What a feature looks like. */
  public enum Kind {
    STEP,
    PEAK,
    CORNER,
    /** A square root of the distance, on one side or both, as at the rim of a dome. */
    CUSP,
    /** One node. */
    SPIKE,
    /** A constant, which has no place. */
    BASELINE
  }

  public static Feature baseline(int nodes, double size) {
    return new Feature(Kind.BASELINE, Double.NaN, Vectors.filled(nodes, size), Leeway.NONE, 1);
  }

  public Feature scaled(double factor) {
    return new Feature(
        kind, position, Arrays.stream(shape).map(v -> factor * v).toArray(), leeway, cost);
  }

  /**
   * Returns the ways in which the real thing may differ from a multiple of this. A fit takes the
   * shape as known, but its uncertainty must not.
   */
  public Stream<Feature> deformations(double height) {
    return Arrays.stream(DEFORMATIONS)
        .limit(leeway.hasForm ? DEFORMATIONS.length : Math.min(1, leeway.reach))
        .map(
            stencil ->
                new Feature(kind, position, filtered(stencil), Leeway.NONE, 0).scaled(height));
  }

  private double[] filtered(double[] stencil) {
    double[] values = new double[shape.length];
    for (int k = 0; k < stencil.length; k++) {
      for (int i = 0; i < values.length; i++) {
        values[i] += stencil[k] * continued(i + (k - stencil.length / 2) * leeway.reach);
      }
    }
    return values;
  }

  /** Past the ends, the shape goes on with its slope. */
  private double continued(int node) {
    int end = Math.max(0, Math.min(shape.length - 1, node));
    return 2 * shape[end] - shape[Math.max(0, Math.min(shape.length - 1, 2 * end - node))];
  }
}
