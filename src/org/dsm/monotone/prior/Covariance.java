package org.dsm.monotone.prior;

import java.util.List;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The operator P of a {@link Smoothness} on a grid: self-adjoint, positive and of norm about 1. It
 * turns an L² gradient into a Sobolev gradient. In 2-D it is the product over the axes.
 */
public final class Covariance {
  private final List<MaternSweep> sweeps;
  private final Grid grid;
  private final double[] halfway;

  public Covariance(Grid grid, Smoothness smoothness) {
    this.grid = grid;
    sweeps =
        smoothness.isNone()
            ? List.of()
            : grid.axes().stream().map(axis -> new MaternSweep(axis, smoothness)).toList();
    halfway = new double[sweeps.size() == 2 ? grid.size() : 0];
  }

  public boolean isIdentity() {
    return sweeps.isEmpty();
  }

  /** Returns the sum of P's eigenvalues, which is the expected ‖u‖² of a function drawn from it. */
  public double trace() {
    return sweeps.isEmpty()
        ? grid.size()
        : sweeps.stream().mapToDouble(MaternSweep::trace).reduce(1, (a, b) -> a * b);
  }

  /** Sets out = Pz. The arrays may be the same only if P is the identity. */
  public void apply(double[] z, double[] out) {
    if (sweeps.isEmpty()) {
      Vectors.copy(z, out);
    } else if (sweeps.size() == 1) {
      sweeps.get(0).apply(z, 0, 1, out);
    } else {
      int columns = grid.axis(1).size();
      for (int offset = 0; offset < z.length; offset += columns) {
        sweeps.get(1).apply(z, offset, 1, halfway);
      }
      for (int column = 0; column < columns; column++) {
        sweeps.get(0).apply(halfway, column, columns, out);
      }
    }
  }
}
