package org.dsm.monotone.solver;

import org.dsm.monotone.space.Vectors;

/** The paper's functional ½‖r‖², with r = F(u) + a·u − f and gradient (F′ + aI)*r. For plain L². */
public final class ShiftedResidual extends Functional {
  public ShiftedResidual(Iterate iterate) {
    super(iterate);
  }

  /** Returns r, in workspace that the next call reuses. */
  double[] residual(double a) {
    Vectors.addScaled(iterate.misfit(), a, iterate.u(), work);
    return work;
  }

  @Override
  double value(double a) {
    double[] r = residual(a);
    return grid.dot(r, r) / 2;
  }

  @Override
  void gradient(double a, double[] out) {
    applyShiftedAdjoint(a, residual(a), out);
  }

  @Override
  double curvature(double a, Direction direction, double[] image) {
    Vectors.addScaled(image, a, direction.primal(), work);
    return grid.dot(work, work);
  }

  @Override
  void applyHessian(double a, Direction direction, double[] out) {
    iterate.at().apply(direction.primal(), work);
    Vectors.addScaled(work, a, direction.primal(), work);
    applyShiftedAdjoint(a, work, out);
  }

  @Override
  double parameterLike(double shift) {
    return shift;
  }

  @Override
  double stepBound(double a, double curvature) {
    return 2 / (a * a + curvature);
  }

  private void applyShiftedAdjoint(double a, double[] r, double[] out) {
    iterate.at().applyAdjoint(r, out);
    Vectors.addScaled(out, a, r, out);
  }
}
