package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * How the size of a space's functions varies along an axis.
 *
 * @param sizes at each node, for a local envelope; else none
 * @param cost minus the logarithm of the probability of what was read off the data
 */
public record Envelope(Form form, double[] sizes, double cost) {
  private static final double[] NO_SIZES = {};

  public static final Envelope FLAT = new Envelope(Form.FLAT);

  /** For each degree of freedom. A variance fitted to each alone would gain 0.64 by chance. */
  private static final double COST_OF_LOCAL = 0.5;

  private static final double RATE = 4;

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
    /** Given node by node. */
    LOCAL
  }

  /** Makes an envelope of any form but a local one. */
  public Envelope(Form form) {
    this(form, NO_SIZES, 0);
  }

  /** Returns the local size of a map that has so many degrees of freedom; flat if that is 0. */
  public static Envelope around(Grid grid, double[] values, double freedom) {
    // It is no finer than half of what they resolve, and rules no node out.
    return sizes(grid, values, 0.5 / Math.sqrt(freedom), 0.01)
        .map(sizes -> local(sizes, COST_OF_LOCAL * freedom))
        .orElse(FLAT);
  }

  /** Returns the same on a line, where only the degrees of freedom under the envelope count. */
  public static Envelope along(Grid line, double[] values, double freedom) {
    // It bridges the zeros of the fastest wave that they resolve, and lets a record fall silent.
    return sizes(line, values, 2 / freedom, 1e-4)
        .map(sizes -> local(sizes, COST_OF_LOCAL * freedom * occupancy(sizes)))
        .orElse(FLAT);
  }

  /** Returns the local means of |u| over a length, as shares of their peak that keep to a floor. */
  private static Optional<double[]> sizes(Grid grid, double[] values, double length, double floor) {
    double[] sizes =
        Covariance.averaged(grid, length, Arrays.stream(values).map(Math::abs).toArray());
    double peak = Vectors.maxAbs(sizes);
    Arrays.setAll(sizes, i -> floor + (1 - floor) * sizes[i] / peak);
    return Optional.of(sizes).filter(unused -> peak > 0);
  }

  /** Returns (Σ|u|)²/NΣu², which is the share of the values that are not 0 if those are alike. */
  public static double occupancy(double[] values) {
    return Math.pow(Arrays.stream(values).map(Math::abs).sum(), 2)
        / (values.length * Vectors.dot(values, values));
  }

  public static Envelope local(double[] sizes, double cost) {
    return new Envelope(Form.LOCAL, sizes, cost);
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

  /** Returns some functions times the sizes, which are the same arrays if there are none. */
  double[][] scaled(double[][] functions) {
    if (sizes.length == 0) {
      return functions;
    }
    double[][] copies = Arrays.stream(functions).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(copies).forEach(this::scale);
    return copies;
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
