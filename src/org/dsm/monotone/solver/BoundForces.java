package org.dsm.monotone.solver;

import org.dsm.monotone.space.Vectors;

/**
 * Holds a smooth function within bounds, where it cannot be projected node by node, by an augmented
 * Lagrangian: the term ½μ‖v − clip(v)‖² for v = u + λ/μ joins the functional, and the multipliers λ
 * follow the force that it exerts.
 */
final class BoundForces {
  private static final int STEPS_PER_UPDATE = 10;

  private final Iterate iterate;
  private final double stiffness;
  private final double[] shift;
  private final double[] excess;
  private long steps;

  /** Makes the bounds as stiff as the data is along the misfit. */
  BoundForces(Iterate iterate) {
    this.iterate = iterate;
    stiffness = Math.pow(iterate.range().norm(iterate.misfit()) / Scales.reach(iterate), 2);
    shift = iterate.problem().newVector();
    excess = shift.clone();
  }

  double value() {
    return stiffness * iterate.grid().dot(excess(), excess) / 2;
  }

  void addGradient(double[] out) {
    Vectors.addScaled(out, stiffness, excess(), out);
  }

  double curvature(double[] h) {
    return stiffness * iterate.grid().dot(whereHeld(h), h);
  }

  void addHessian(double[] h, double[] out) {
    Vectors.addScaled(out, stiffness, whereHeld(h), out);
  }

  /** Is called before each step. Between updates the functional stands still, for conjugacy. */
  void follow() {
    if (++steps % STEPS_PER_UPDATE == 0) {
      Vectors.copy(excess(), shift);
    }
  }

  private double[] whereHeld(double[] h) {
    double[] held = excess();
    for (int i = 0; i < held.length; i++) {
      held[i] = held[i] == 0 ? 0 : h[i];
    }
    return held;
  }

  private double[] excess() {
    Bounds bounds = iterate.problem().bounds();
    double[] u = iterate.u();
    for (int i = 0; i < u.length; i++) {
      double v = u[i] + shift[i];
      excess[i] = v - Math.min(bounds.upper(i), Math.max(bounds.lower(i), v));
    }
    return excess;
  }
}
