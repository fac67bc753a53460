package org.dsm.monotone.solver;

import org.dsm.monotone.space.Vectors;

/**
 * ½‖F(u) − f‖² + ½a‖u‖², in any space. For F = A its gradient A*Au + a·u − A*f is the regularised
 * residual of A*A, which is monotone whether or not A is.
 */
public final class LeastSquares extends Functional {
  public LeastSquares(Iterate iterate) {
    super(iterate);
  }

  @Override
  double value(double a) {
    return (grid.dot(iterate.misfit(), iterate.misfit()) + a * iterate.squaredSize()) / 2;
  }

  @Override
  void gradient(double a, double[] out) {
    iterate.at().applyAdjoint(iterate.misfit(), out);
    Vectors.addScaled(out, a, iterate.coordinates(), out);
  }

  @Override
  double curvature(double a, Direction direction, double[] image) {
    return grid.dot(image, image) + a * direction.squaredNorm();
  }

  @Override
  void applyHessian(double a, Direction direction, double[] out) {
    iterate.at().apply(direction.primal(), work);
    iterate.at().applyAdjoint(work, out);
    Vectors.addScaled(out, a, direction.dual(), out);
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
