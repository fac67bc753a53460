package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * The interval in which each value of the solution must lie. An array holds a limit for each node,
 * or one for all.
 *
 * @param formula the bounds as an operator file spells them
 * @param isObstacle whether they push back, so that F(u) = f need not hold where u touches them
 */
public record Bounds(double[] lower, double[] upper, String formula, boolean isObstacle) {
  /** A value this near to an obstacle, as a share of the largest, lies on it. */
  private static final double TOUCHING = 1e-10;

  public static final Bounds NONE =
      new Bounds(
          new double[] {Double.NEGATIVE_INFINITY},
          new double[] {Double.POSITIVE_INFINITY},
          "none",
          false);

  public boolean isNone() {
    return Arrays.stream(lower).allMatch(Double::isInfinite)
        && Arrays.stream(upper).allMatch(Double::isInfinite);
  }

  public double lower(int node) {
    return lower[lower.length == 1 ? 0 : node];
  }

  public double upper(int node) {
    return upper[upper.length == 1 ? 0 : node];
  }

  /** Returns whether any value lies on a bound. */
  public boolean touch(double[] u) {
    return IntStream.range(0, u.length).anyMatch(i -> u[i] <= lower(i) || u[i] >= upper(i));
  }

  public void clip(double[] u, double[] out) {
    Parallel.over(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = u[i] < lower(i) ? lower(i) : u[i] > upper(i) ? upper(i) : u[i];
          }
        });
  }

  /** Returns the same bounds on another grid. Next to an infinite limit there is none. */
  Bounds carried(UnaryOperator<double[]> interpolation) {
    return new Bounds(
        carried(lower, interpolation, NONE.lower[0]),
        carried(upper, interpolation, NONE.upper[0]),
        formula,
        isObstacle);
  }

  private static double[] carried(
      double[] limits, UnaryOperator<double[]> interpolation, double none) {
    return limits.length == 1
        ? limits
        : Arrays.stream(interpolation.apply(limits))
            .map(limit -> Double.isFinite(limit) ? limit : none)
            .toArray();
  }

  /** Puts the values that a solve has brought to an obstacle, but for rounding, right on it. */
  void land(double[] u, Grid grid) {
    int nodes = grid.single().size();
    for (int field = 0; field < grid.fields(); field++) {
      double near = TOUCHING * Vectors.maxAbs(grid.part(u, field));
      for (int i = field * nodes; i < (field + 1) * nodes; i++) {
        u[i] = u[i] <= lower(i) + near ? lower(i) : u[i] >= upper(i) - near ? upper(i) : u[i];
      }
    }
  }

  /** Zeroes each entry along which a step of the given sign would leave the interval. */
  void block(double[] u, double sign, double[] direction) {
    for (int i = 0; i < u.length; i++) {
      double move = sign * direction[i];
      if (move < 0 ? u[i] <= lower(i) : u[i] >= upper(i)) {
        direction[i] = 0;
      }
    }
  }
}
