package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.space.Vectors;

/**
 * Solves H·correction = gradient for a functional's Gauss–Newton Hessian, by conjugate gradients.
 */
final class NormalEquations {
  private static final double TOLERANCE = 1e-8;
  private static final int MOST_ITERATIONS = 1000;

  private final Functional functional;
  private final Direction residual;
  private final Direction direction;
  private final double[] image;
  private final double[] isFree;

  NormalEquations(Functional functional) {
    this.functional = functional;
    residual = functional.iterate.newDirection();
    direction = functional.iterate.newDirection();
    image = functional.iterate.problem().newVector();
    isFree = image.clone();
  }

  /** Sets the correction, in the iterate's coordinates. */
  void solve(double a, double[] correction) {
    Arrays.fill(correction, 0);
    functional.gradient(a, residual);
    boolean isProjected = functional.iterate.isProjected();
    Arrays.setAll(isFree, i -> isProjected && residual.dual()[i] == 0 ? 0 : 1);
    double squared = residual.squaredNorm();
    double goal = squared * TOLERANCE * TOLERANCE;
    double keep = 0;
    for (int i = 0; i < MOST_ITERATIONS && squared > goal; i++) {
      direction.scaleAndSubtract(keep, residual);
      functional.applyHessian(a, direction, image);
      Vectors.multiply(isFree, image, image);
      double length = squared / functional.grid.dot(direction.primal(), image);
      Vectors.addScaled(correction, -length, direction.dual(), correction);
      Vectors.addScaled(residual.dual(), length, image, residual.dual());
      residual.lift();
      keep = residual.squaredNorm() / squared;
      squared *= keep;
    }
  }
}
