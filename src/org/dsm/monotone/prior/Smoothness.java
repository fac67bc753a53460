package org.dsm.monotone.prior;

import org.dsm.monotone.space.Numbers;

/**
 * A Matérn covariance, which defines the Hilbert space in which a solution is sought.
 *
 * @param order a half-integer; functions of order 5/2 have two derivatives, and 0 is plain L²
 * @param length over which values are related, as a fraction of each axis
 * @param envelope how the size of its functions varies along each axis
 * @param hasEdges whether it stands for total variation, which is no Hilbert space: the covariance
 *     is then the nearest one, for work on the way
 */
public record Smoothness(double order, double length, Envelope envelope, boolean hasEdges) {
  public static final Smoothness NONE = new Smoothness(0, 0, Envelope.FLAT);

  public static final Smoothness EDGES = new Smoothness(0.5, 1, Envelope.FLAT, true);

  /** Beyond this order the covariance is a Gaussian for all purposes. */
  public static final double HIGHEST_ORDER = 8.5;

  public Smoothness(double order, double length, Envelope envelope) {
    this(order, length, envelope, false);
  }

  public boolean isNone() {
    return order == 0;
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

  /** Returns the order and length as an operator file spells them. */
  public String formula() {
    if (hasEdges) {
      return "edges";
    }
    return isNone()
        ? "none"
        : "matern(" + Numbers.brief(order) + ", " + Numbers.brief(length) + ")";
  }
}
