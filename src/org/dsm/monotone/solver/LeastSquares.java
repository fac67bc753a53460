package org.dsm.monotone.solver;

import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * ½‖F(u) − f‖² + ½a‖u‖², in any space. For F = A its gradient A*Au + a·u − A*f is the regularised
 * residual of A*A, which is monotone whether or not A is, or is even square.
 */
public final class LeastSquares extends Functional {
  private final Samples range;
  private final @Nullable BoundForces forces;

  public LeastSquares(Iterate iterate) {
    super(iterate);
    range = iterate.range();
    forces = iterate.mayLeaveBounds() ? new BoundForces(iterate) : null;
  }

  @Override
  double value(double a) {
    return (range.dot(iterate.misfit(), iterate.misfit()) + a * iterate.squaredSize()) / 2
        + (forces == null ? 0 : forces.value());
  }

  @Override
  void gradient(double a, double[] out) {
    iterate.at().applyAdjoint(iterate.misfit(), out);
    Vectors.addScaled(out, a, iterate.coordinates(), out);
    if (forces != null) {
      forces.addGradient(out);
    }
  }

  @Override
  double curvature(double a, Direction direction, double[] image) {
    return range.dot(image, image)
        + a * direction.squaredNorm()
        + (forces == null ? 0 : forces.curvature(direction.primal()));
  }

  @Override
  void applyHessian(double a, Direction direction, double[] out) {
    iterate.at().apply(direction.primal(), work);
    iterate.at().applyAdjoint(work, out);
    Vectors.addScaled(out, a, direction.dual(), out);
    if (forces != null) {
      forces.addHessian(direction.primal(), out);
    }
  }

  @Override
  void beforeStep() {
    if (forces != null) {
      forces.follow();
    }
  }

  @Override
  double parameterLike(double shift) {
    return shift * shift;
  }

  @Override
  double stepBound(double a, double curvature) {
    return 2 / (a + curvature);
  }
}
