package org.dsm.monotone.prior;

import java.util.Arrays;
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
            : grid.axes().stream()
                .map(axis -> new MaternSweep(axis.unwarped(), smoothness))
                .toList();
    halfway = new double[sweeps.size() == 2 ? grid.size() : 0];
  }

  /** Returns the local means of a function over a length, which is a fraction of each axis. */
  public static double[] averaged(Grid grid, double length, double[] values) {
    Covariance kernel = new Covariance(grid, new Smoothness(1.5, length, Envelope.FLAT));
    double[] sums = new double[values.length];
    double[] masses = new double[values.length];
    kernel.apply(values, sums);
    kernel.apply(Vectors.filled(values.length, 1), masses);
    Arrays.setAll(sums, i -> sums[i] / masses[i]);
    return sums;
  }

  public boolean isIdentity() {
    return sweeps.isEmpty();
  }

  /** Returns the variance at each node of a function that is drawn from P. */
  public double[] variances() {
    double[] variances = new double[grid.size()];
    int columns = grid.size() / grid.axis(0).size();
    Arrays.setAll(
        variances,
        i ->
            sweeps.isEmpty()
                ? 1 / grid.weights()[i]
                : sweeps.get(0).variance(i / columns)
                    * (sweeps.size() == 1 ? 1 : sweeps.get(1).variance(i % columns)));
    return variances;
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
