package org.dsm.monotone.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;

/** A user's operator as the solvers need it. With the weights W, the adjoint of J is W⁻¹JᵀW. */
final class OperatorAdapter implements Operator, Linearization {
  /** Loose, since it is there to catch a wrong formula and not rounding. */
  private static final double TRANSPOSE_TOLERANCE = 1e-4;

  private final Grid grid;
  private final DifferentiableOperator operator;
  private final double[] value;
  private final double[] weighted;
  private double[] point;

  /** Checks the transpose, as a wrong one would show only as a run that stalls. */
  OperatorAdapter(Grid grid, DifferentiableOperator operator) {
    this.grid = grid;
    this.operator = operator;
    value = new double[grid.size()];
    weighted = new double[grid.size()];
    SplittableRandom random = new SplittableRandom(1);
    point = random.doubles(grid.size(), 0.25, 0.75).toArray();
    checkTranspose(
        random.doubles(grid.size(), -1, 1).toArray(), random.doubles(grid.size(), -1, 1).toArray());
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public Traits traits() {
    return new Traits(Reach.GLOBAL, operator.isLinear(), false, false);
  }

  @Override
  public Linearization linearize(double[] u) {
    point = u;
    Arrays.fill(value, 0);
    operator.value(u, value);
    return this;
  }

  @Override
  public double[] value() {
    return value;
  }

  @Override
  public void apply(double[] h, double[] out) {
    Arrays.fill(out, 0);
    operator.derivative(point, h, out);
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    double[] weights = grid.weights();
    for (int i = 0; i < r.length; i++) {
      weighted[i] = weights[i] * r[i];
    }
    Arrays.fill(out, 0);
    operator.transpose(point, weighted, out);
    for (int i = 0; i < r.length; i++) {
      out[i] /= weights[i];
    }
  }

  private void checkTranspose(double[] h, double[] r) {
    double[] image = new double[h.length];
    double[] adjointImage = new double[h.length];
    apply(h, image);
    applyAdjoint(r, adjointImage);
    double gap = Math.abs(grid.dot(image, r) - grid.dot(h, adjointImage));
    // A product of random vectors is about the product of their norms over √n.
    double typical = grid.norm(image) * grid.norm(r) / Math.sqrt(h.length);
    if (gap > TRANSPOSE_TOLERANCE * typical) {
      throw new InvalidProblemException(
          "The operator's transpose is not that of its derivative: r·(Jh) differs from (Jᵀr)·h.");
    }
  }
}
