package org.dsm.monotone.solver;

import java.util.Objects;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** u ↦ W·F(u) for a square matrix W, which weights the samples, mixes them or leaves some out. */
final class WeightedOperator implements Operator, Linearization {
  private final Operator operator;
  private final LinearMap weighting;
  private final Samples range;
  private final double[] value;
  private final double[] inner;
  private final double[] outer;
  private @Nullable Linearization current;

  WeightedOperator(Operator operator, LinearMap weighting) {
    this.operator = operator;
    this.weighting = weighting;
    range = operator.range();
    value = new double[range.size()];
    inner = value.clone();
    outer = value.clone();
  }

  Operator unweighted() {
    return operator;
  }

  @Override
  public Grid grid() {
    return operator.grid();
  }

  @Override
  public Samples range() {
    return range;
  }

  @Override
  public Traits traits() {
    Traits own = operator.traits();
    return new Traits(Reach.GLOBAL, own.linear(), own.differential(), false);
  }

  @Override
  public Linearization linearize(double[] u) {
    current = operator.linearize(u);
    weighting.apply(current.value(), value);
    return this;
  }

  @Override
  public double[] value() {
    return value;
  }

  @Override
  public void apply(double[] h, double[] out) {
    Objects.requireNonNull(current).apply(h, inner);
    weighting.apply(inner, out);
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    double[] weights = range.weights();
    Vectors.multiply(weights, r, outer);
    weighting.applyTransposed(outer, inner);
    for (int i = 0; i < inner.length; i++) {
      inner[i] /= weights[i];
    }
    Objects.requireNonNull(current).applyAdjoint(inner, out);
  }
}
