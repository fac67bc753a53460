package org.dsm.monotone.solver;

import java.util.Objects;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * v ↦ F(clip(v)). A smooth function cannot be projected onto bounds node by node, so a smooth v is
 * sought whose clipped values solve the equation.
 */
public final class ClippedOperator implements Operator {
  private final Operator operator;
  private final Bounds bounds;
  private final double[] clipped;
  private final double[] inside;
  private final double[] masked;
  private final Masked linearization = new Masked();
  private @Nullable Linearization current;

  private ClippedOperator(Operator operator, Bounds bounds) {
    this.operator = operator;
    this.bounds = bounds;
    clipped = new double[operator.grid().size()];
    inside = clipped.clone();
    masked = clipped.clone();
  }

  /** Returns the problem's operator with its bounds, if it has any, built in. */
  public static Operator of(Problem problem) {
    return problem.bounds().isNone()
        ? problem.operator()
        : new ClippedOperator(problem.operator(), problem.bounds());
  }

  @Override
  public Grid grid() {
    return operator.grid();
  }

  @Override
  public Traits traits() {
    return new Traits(Reach.GLOBAL, false, operator.traits().differential(), false);
  }

  @Override
  public Linearization linearize(double[] v) {
    bounds.clip(v, clipped);
    for (int i = 0; i < v.length; i++) {
      inside[i] = clipped[i] == v[i] ? 1 : 0;
    }
    current = operator.linearize(clipped);
    return linearization;
  }

  private final class Masked implements Linearization {
    @Override
    public double[] value() {
      return Objects.requireNonNull(current).value();
    }

    @Override
    public void apply(double[] h, double[] out) {
      Vectors.multiply(inside, h, masked);
      Objects.requireNonNull(current).apply(masked, out);
    }

    @Override
    public void applyAdjoint(double[] r, double[] out) {
      Objects.requireNonNull(current).applyAdjoint(r, out);
      Vectors.multiply(inside, out, out);
    }
  }
}
