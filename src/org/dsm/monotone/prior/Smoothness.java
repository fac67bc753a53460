package org.dsm.monotone.prior;

import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * A Matérn covariance, which defines the Hilbert space in which a solution is sought.
 *
 * @param order a half-integer; functions of order 5/2 have two derivatives, and 0 is plain L²
 * @param length over which values are related, as a fraction of each axis; or of the longer one,
 *     where both have one unit
 * @param envelope how the size of its functions varies along each axis
 */
public record Smoothness(double order, double length, Envelope envelope) implements Prior {
  public static final Smoothness NONE = new Smoothness(0, 0, Envelope.FLAT);

  /** Beyond this order the covariance is a Gaussian for all purposes. */
  public static final double HIGHEST_ORDER = 8.5;

  public Smoothness under(Envelope other) {
    return new Smoothness(order, length, other);
  }

  public boolean isNone() {
    return order == 0;
  }

  /** Returns whether it goes by the distance in a plane, rather than by each axis alone. */
  public boolean isIsotropicOn(Grid grid) {
    return !isNone() && envelope.isLevelAlongAxes() && grid.hasOneUnit();
  }

  /** Returns the length in nodes of an evenly spaced axis. */
  public double inNodes(Grid grid, int axis) {
    double[] extents = grid.axes().stream().mapToDouble(one -> one.unwarped().extent()).toArray();
    double longest = isIsotropicOn(grid) ? Vectors.maxAbs(extents) : extents[axis];
    return length * grid.axis(axis).size() * longest / extents[axis];
  }

  /** Returns the covariance's gain by the radians per row and per column. A line is one row. */
  public DoubleBinaryOperator response(Grid grid) {
    if (!isIsotropicOn(grid)) {
      int columns = grid.columns();
      int rows = grid.single().size() / columns;
      return (down, across) -> response(rows, down) * response(columns, across);
    }
    double rows = inNodes(grid, 0);
    double columns = inNodes(grid, 1);
    return (down, across) -> {
      double first = rows * Math.IEEEremainder(down, 2 * Math.PI);
      double second = columns * Math.IEEEremainder(across, 2 * Math.PI);
      return Math.pow(1 + (first * first + second * second) / (2 * order), -order - 1);
    };
  }

  /**
   * Returns the covariance's gain, 1 at frequency 0, on an even axis at so many radians per node.
   */
  public double response(double nodes, double frequency) {
    if (isNone()) {
      return 1;
    }
    double rate = Math.sqrt(2 * order) / (length * nodes);
    double ratio = Math.sin(frequency / 2) / Math.sinh(rate / 2);
    return Math.pow(1 + ratio * ratio, -order - 0.5);
  }

  @Override
  public Reweighting on(Grid grid) {
    return new MarkovField(grid, this);
  }

  @Override
  public String formula(OptionalDouble penalty) {
    String weight = penalty.isPresent() ? ", " + Numbers.brief(penalty.getAsDouble()) : "";
    return isNone()
        ? "none"
        : "matern(" + Numbers.brief(order) + ", " + Numbers.brief(length) + weight + ")";
  }

  @Override
  public String description() {
    if (isNone()) {
      return "plain L², which assumes no smoothness";
    }
    return (order < 1 ? "rough" : order < 3 ? "fairly smooth" : "very smooth")
        + " functions"
        + switch (envelope.form()) {
          case FLAT -> "";
          case ARCH, BELL -> " that fade towards the ends";

          case DECAYING -> " that decay";
          case GROWING -> " that grow";
          case LOCAL -> " that vary in proportion to their size";
        };
  }
}
