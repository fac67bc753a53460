package org.dsm.monotone.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Tells a singular matrix by whether a solver gets a known vector back from its image. */
public final class Recovery {
  /** A direction that the matrix loses comes back wrong by its whole size. */
  private static final double LOST = 0.01;

  private Recovery() {}

  /** Returns whether it fails for a vector whose entries are about as large as the given ones. */
  public static boolean fails(
      BiConsumer<double[], double[]> matrix,
      BiConsumer<double[], double[]> solver,
      double[] sizes) {
    SplittableRandom random = new SplittableRandom(1);
    double[] known = new double[sizes.length];
    double[] image = new double[sizes.length];
    double[] found = new double[sizes.length];
    // Rounding picks what comes back along a lost direction, and may once pick the right thing.
    for (int attempt = 0; attempt < 2; attempt++) {
      Arrays.setAll(known, i -> sizes[i] * (0.5 + random.nextDouble()));
      matrix.accept(known, image);
      solver.accept(image, found);
      for (int i = 0; i < sizes.length; i++) {
        if (!(Math.abs(found[i] - known[i]) <= LOST * sizes[i])) {
          return true;
        }
      }
    }
    return false;
  }
}
