package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;

/**
 * Finds a start for a nonlinear equation that evolves along an axis, by solving it on an ever
 * longer part of that axis. Newton's method then only has to correct the newest part. From afar it
 * would wander, or land on a root that only the differences have.
 */
public final class Advance {
  private static final int FIRST_NODES = 4;

  /** A part that takes more steps than this is too long. */
  private static final int MOST_STEPS = 6;

  private Advance() {}

  /**
   * Returns the solution as far as it could be followed, and level from there.
   *
   * @param shortened gives F on the first so many nodes of the axis
   */
  public static Optional<double[]> of(
      Problem whole, int axis, IntFunction<Optional<Operator>> shortened) {
    int size = whole.grid().axis(axis).size();
    double[] u = whole.start().clone();
    double[] held = Objects.requireNonNull(whole.operator().boundaryValues());
    Arrays.setAll(u, i -> Double.isNaN(held[i]) ? u[i] : held[i]);
    Grid known = whole.grid();
    double[] values = u;
    int done = 1;
    int stride = FIRST_NODES;
    while (done < size && stride > 0 && done + stride >= FIRST_NODES) {
      int count = Math.min(size, done + stride);
      Operator part = shortened.apply(count).orElse(null);
      if (part == null) {
        return Optional.empty();
      }
      Grid grid = part.grid();
      Problem problem =
          new Problem(
              whole.operator().countingToo(part),
              carried(whole.data(), whole.grid(), size, axis, grid),
              carried(values, known, done, axis, grid),
              Bounds.NONE,
              whole.norm());
      Iterate iterate = new Iterate(problem, Smoothness.NONE);
      if (converges(iterate)) {
        values = iterate.u();
        known = grid;
        done = count;
        stride += (stride + 1) / 2;
      } else {
        stride /= 2;
      }
    }
    return Optional.of(carried(values, known, done, axis, whole.grid()));
  }

  private static boolean converges(Iterate iterate) {
    if (!Double.isFinite(iterate.residual())) {
      return false;
    }
    Phase newton =
        new DampedNewton(
            iterate,
            new Balance(iterate, true),
            new ShiftedSolver(iterate.problem().operator()),
            false);
    int steps = 0;
    while (newton.remaining() > Remainder.COARSEST && steps++ < MOST_STEPS && newton.step()) {
      // The phase itself keeps the state.
    }
    return newton.remaining() <= Remainder.COARSEST || newton.verdict() != Verdict.OPEN;
  }

  /** Returns values on a grid of another length, which stay level after so many nodes. */
  private static double[] carried(double[] values, Grid from, int count, int axis, Grid to) {
    boolean isLast = axis == from.dimensions() - 1;
    int nodes = to.single().size();
    double[] carried = new double[to.size()];
    for (int index = 0; index < carried.length; index++) {
      int row = index % nodes / to.columns();
      int column = index % to.columns();
      carried[index] =
          values[
              index / nodes * from.single().size()
                  + (isLast ? row : Math.min(row, count - 1)) * from.columns()
                  + (isLast ? Math.min(column, count - 1) : column)];
    }
    return carried;
  }
}
