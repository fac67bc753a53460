package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.Objects;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The variational inequality of F between two obstacles as an equation: its misfit is F(u) − f, kept
 * between c·(u − hi) and c·(u − lo). With F's stiffness against a smooth change as c, and not that
 * between neighbouring nodes, the {@link Continuation} finds the contact set on coarse scales first.
 */
final class Obstacle implements Operator, Linearization {
  private final Operator operator;
  private final double[] data;
  private final Bounds bounds;
  private final double[] stiffness;
  private final double[] value;
  private final double[] work;

  /** Where the misfit is an obstacle's. */
  private final boolean[] isHeld;

  private @Nullable Linearization current;

  /** Takes c for each unknown function. */
  Obstacle(Operator operator, double[] data, Bounds bounds, double[] stiffness) {
    this.operator = operator;
    this.data = data;
    this.bounds = bounds;
    this.stiffness = stiffness;
    value = new double[data.length];
    work = new double[data.length];
    isHeld = new boolean[data.length];
  }

  /** Returns F's secant along the smoothed misfit at the start, or 1 if that shows none. */
  static double[] stiffness(Problem free) {
    Iterate iterate = new Iterate(free, Smoothness.NONE);
    Grid grid = free.grid();
    double[] misfit = iterate.misfit().clone();
    double[] direction = free.newVector();
    new Regulariser(free.operator()).solve(misfit, direction);
    double length = Math.abs(Crossing.follow(iterate, direction));
    if (Double.isNaN(length)) {
      length = Scales.reach(iterate) / grid.norm(direction);
    }
    double[] stiffness = new double[grid.fields()];
    for (int field = 0; field < stiffness.length; field++) {
      double[] part = grid.part(direction, field);
      double secant =
          grid.single().dot(grid.part(misfit, field), part) / grid.single().dot(part, part) / length;
      stiffness[field] = secant > 0 && Double.isFinite(secant) ? secant : 1;
    }
    return stiffness;
  }

  Bounds bounds() { return bounds; }

private double stiffnessAt(int node) {
    return stiffness.length == 1 ? stiffness[0] : stiffness[node / (value.length / stiffness.length)];
  }

  @Override
  public Grid grid() {
    return operator.grid();
  }

  @Override
  public Samples range() {
    return operator.range();
  }

  @Override
  public Traits traits() {
    return new Traits(operator.traits().reach(), false, operator.traits().differential(), false);
  }

  @Override
public boolean hasBranches() { return true; }

@Override public boolean hasSparsePart() {
    return operator.hasSparsePart();
  }

  @Override
  public double @Nullable [] boundaryValues() {
    return operator.boundaryValues();
  }

  @Override
  public Linearization linearize(double[] u) {
    current = operator.linearize(u);
    double[] free = current.value();
    for (int i = 0; i < u.length; i++) {
      double least = stiffnessAt(i) * (u[i] - bounds.upper(i));
      double most = stiffnessAt(i) * (u[i] - bounds.lower(i));
      double misfit = free[i] - data[i];
      isHeld[i] = misfit < least || misfit > most;
      value[i] = isHeld[i] ? data[i] + (misfit < least ? least : most) : free[i];
    }
    return this;
  }

  @Override
  public double[] value() {
    return value;
  }

  @Override
  public void apply(double[] h, double[] out) {
    Objects.requireNonNull(current).apply(h, out);
    hold(h, out);
  }

  @Override
  public void termSizes(double[] sizes, double[] out) {
    Objects.requireNonNull(current).termSizes(sizes, out);
    hold(sizes, out);
  }

  private void hold(double[] h, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = isHeld[i] ? stiffnessAt(i) * h[i] : out[i];
    }
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    Arrays.setAll(work, i -> isHeld[i] ? 0 : r[i]);
    Objects.requireNonNull(current).applyAdjoint(work, out);
    Arrays.setAll(out, i -> out[i] + (isHeld[i] ? stiffnessAt(i) * r[i] : 0));
  }

  @Override
  public @Nullable DMatrixSparseCSC sparsePart() {
    DMatrixSparseCSC free = Objects.requireNonNull(current).sparsePart();
    if (free == null) {
      return null;
    }
    int size = value.length;
    DMatrixSparseCSC part = new DMatrixSparseCSC(size, size, free.nz_length + size);
    for (int column = 0; column < size; column++) {
      for (int k = free.col_idx[column]; k < free.col_idx[column + 1]; k++) {
        if (!isHeld[free.nz_rows[k]]) {
          part.nz_rows[part.nz_length] = free.nz_rows[k];
          part.nz_values[part.nz_length++] = free.nz_values[k];
        }
      }
      if (isHeld[column]) {
        part.nz_rows[part.nz_length] = column;
        part.nz_values[part.nz_length++] = stiffnessAt(column);
      }
      part.col_idx[column + 1] = part.nz_length;
    }
    return part;
  }
}
