package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * How the size of a space's functions varies along an axis.
 *
 * @param centre where a pulse lies, as a fraction of the axis; 0 for the other forms
 * @param width that of a pulse, likewise
 * @param sizes at each node, for a local envelope; else none
 * @param cost minus the logarithm of the probability of what was read off the data
 */
public record Envelope(Form form, double centre, double width, double[] sizes, double cost) {
  private static final double[] NO_SIZES = {};

  /** Its centre and width were read off the data, so it is one of some twenty. */
  private static final double COST_OF_PULSE = 3;

  public static final Envelope FLAT = new Envelope(Form.FLAT);

  /** For each degree of freedom. A variance fitted to each alone would gain 0.64 by chance. */
  private static final double COST_OF_LOCAL = 0.5;

  /** A local envelope nowhere falls below this share of its peak, so that no node is ruled out. */
  private static final double FLOOR = 0.01;

  private static final double RATE = 4;

  /** A function that is the same everywhere has a width of 0.29. */
  private static final double WIDEST_PULSE = 0.16;

  /** Narrower than this, a pulse is a spike in the noise, or better taken for a peak. */
  private static final double NARROWEST_PULSE = 0.01;

  /** The kinds of envelope. */
  public enum Form {
    FLAT,
    /** A half sine. */
    ARCH,
    /** The square of a half sine. */
    BELL,

    /** An exponential, as of a transient. */
    DECAYING,
    GROWING,
    /** A hyperbolic secant, as of a lone line or echo. */
    PULSE,
    /** Given node by node. */
    LOCAL
  }

  public Envelope(Form form, double centre, double width) {
    this(form, centre, width, NO_SIZES, form == Form.PULSE ? COST_OF_PULSE : 0);
  }

  /** Returns the local size of a map that has so many degrees of freedom; flat if that is 0. */
  public static Envelope around(Grid grid, double[] values, double freedom) {
    // It is no finer than half of what they resolve.
    double[] sizes =
        Covariance.averaged(
            grid, 0.5 / Math.sqrt(freedom), Arrays.stream(values).map(Math::abs).toArray());
    double peak = Vectors.maxAbs(sizes);
    Arrays.setAll(sizes, i -> FLOOR + (1 - FLOOR) * sizes[i] / peak);
    return peak > 0 ? local(sizes, COST_OF_LOCAL * freedom) : FLAT;
  }

  public static Envelope local(double[] sizes, double cost) {
    return new Envelope(Form.LOCAL, 0, 0, sizes, cost);
  }

  boolean isLevelAlongAxes() {
    return form == Form.FLAT || form == Form.LOCAL;
  }

  /** Multiplies a function by the sizes, if there are any. */
  public void scale(double[] values) {
    if (sizes.length > 0) {
      Vectors.multiply(sizes, values, values);
    }
  }

  /** Makes an envelope of any form but a pulse. */
  public Envelope(Form form) {
    this(form, 0, 0);
  }

  /** Returns the pulse with the mean and spread of a function's energy, if that is in one place. */
  public static Optional<Envelope> pulseAround(Axis axis, double[] values) {
    double[] nodes = axis.nodes();
    double largest = Vectors.maxAbs(values);
    double[] moments = new double[3];
    for (int i = 0; i < values.length; i++) {
      double energy = axis.weights()[i] * Math.pow(values[i] / largest, 2);
      double fraction = (nodes[i] - nodes[0]) / axis.extent();
      moments[0] += energy;
      moments[1] += energy * fraction;
      moments[2] += energy * fraction * fraction;
    }
    double centre = moments[1] / moments[0];
    double width = Math.sqrt(moments[2] / moments[0] - centre * centre);
    boolean isClearOfEnds = 2 * width < Math.min(centre, 1 - centre);
    return isClearOfEnds && width > NARROWEST_PULSE && width < WIDEST_PULSE
        ? Optional.of(new Envelope(Form.PULSE, centre, width))
        : Optional.empty();
  }

  /** Returns the size, which is positive and at most 1, at a fraction of the axis. */
  double at(double fraction) {
    double angle = Math.PI * (0.001 + 0.998 * fraction);
    return switch (form) {
      case FLAT, LOCAL -> 1;
      case ARCH -> Math.sin(angle);
      case BELL -> Math.pow(Math.sin(angle), 2);

      case DECAYING -> Math.exp(-RATE * fraction);
      case GROWING -> Math.exp(RATE * (fraction - 1));
      case PULSE -> 1 / Math.cosh((fraction - centre) / width);
    };
  }

  /** Returns the power of the half sine by which functions fade towards both ends, or 0. */
  public int taper() {
    return switch (form) {
      case ARCH -> 1;
      case BELL -> 2;
      default -> 0;
    };
  }
}
