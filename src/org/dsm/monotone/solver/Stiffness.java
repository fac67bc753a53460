package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.space.Vectors;

/** A running estimate, by power iteration, of the largest eigenvalue (M₁ + a)² of the Hessian. */
final class Stiffness {
  private static final int MOST_ROUNDS = 30;

  private final Functional functional;
  private final Direction vector;
  private final double[] image;
  private double estimate;

  Stiffness(Functional functional) {
    this.functional = functional;
    vector = functional.iterate.newDirection();
    image = functional.iterate.problem().newVector();
  }

  /** Returns the estimate at the current iterate, going on from the vector of the last call. */
  double update(double a) {
    if (!(estimate > 0 && Double.isFinite(estimate))) {
      SplittableRandom random = new SplittableRandom(1);
      Arrays.setAll(vector.dual(), i -> random.nextDouble() - 0.25);
      vector.lift();
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      functional.applyHessian(a, vector, image);
      Vectors.scale(1 / Math.sqrt(vector.squaredNorm()), image, vector.dual());
      vector.lift();
      double previous = estimate;
      estimate = Math.sqrt(vector.squaredNorm());
      if (!(estimate > 0) || Math.abs(estimate - previous) < 0.005 * estimate) {
        break;
      }
    }
    return estimate;
  }
}
