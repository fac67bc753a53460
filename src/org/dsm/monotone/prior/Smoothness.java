package org.dsm.monotone.prior;

import java.util.OptionalDouble;
import org.dsm.monotone.space.Numbers;

/**
 * A Matérn covariance, which defines the Hilbert space in which a solution is sought.
 *
 * @param order a half-integer; functions of order 5/2 have two derivatives, and 0 is plain L²
 * @param length over which values are related, as a fraction of each axis
 * @param envelope how the size of its functions varies along each axis
 */
public record Smoothness(double order, double length, Envelope envelope) implements Prior {
  public static final Smoothness NONE = new Smoothness(0, 0, Envelope.FLAT);

  /** Beyond this order the covariance is a Gaussian for all purposes. */
  public static final double HIGHEST_ORDER = 8.5;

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
          case PULSE -> " that are confined to one part of the axis";
        };
  }
}
