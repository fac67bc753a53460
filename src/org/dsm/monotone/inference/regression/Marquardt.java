package org.dsm.monotone.inference.regression;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Vectors;

/**
 * Descends to the nearest minimum of a misfit within limits, by Levenberg–Marquardt steps with
 * Moré's scaling and the geodesic acceleration of Transtrum and Sethna.
 */
final class Marquardt {
  /**
   * Where a descent ended.
   *
   * @param cost the sum of squares
   * @param remaining how much more a linear F would take off it
   */
  record Minimum(double[] values, double cost, double remaining) {}

  /** The share of a step at which the curvature is probed. */
  private static final double PROBE = 0.1;

  /** A step that bends by more than this share of its length leaves the valley. */
  private static final double MOST_BEND = 0.375;

  private static final double FADING = 0.8;
  private static final double MOST_DAMPING = 1e12;
  private static final double ROUNDING = 1e-14;

  private final Misfit misfit;
  private double[] values;
  private double[] rows;
  private double damping;

  private Marquardt(Misfit misfit, double[] start, double damping) {
    this.misfit = misfit;
    this.damping = damping;
    values = misfit.clipped(start);
    rows = misfit.at(values);
  }

  /** Descends from a guess until rounding stops it, and tells of each step. */
  static Minimum fromFar(Misfit misfit, double[] start, int steps, Consumer<double[]> observer) {
    return new Marquardt(misfit, start, 0.1).descend(steps, 0, observer);
  }

  /** Descends from close by, until the cost is within a tolerance of the least. */
  static Minimum fromNear(Misfit misfit, double[] start, int steps, double tolerance) {
    return new Marquardt(misfit, start, ROUNDING).descend(steps, tolerance, unused -> {});
  }

  private Minimum descend(int steps, double tolerance, Consumer<double[]> observer) {
    double[] scales = new double[values.length];
    double remaining = Double.POSITIVE_INFINITY;
    for (int step = 0; Double.isFinite(Misfit.cost(rows)); step++) {
      double[][] columns = freeColumns();
      Tangent tangent = Tangent.of(columns, scales).orElse(null);
      if (tangent == null) {
        break;
      }
      double[] parts = tangent.projected(rows);
      remaining = Vectors.dot(parts, parts);
      if (remaining <= tolerance + ROUNDING * Misfit.cost(rows)
          || step == steps
          || !step(tangent, columns, parts)) {
        break;
      }
      Arrays.setAll(scales, k -> FADING * tangent.scales()[k]);
      observer.accept(values);
    }
    return new Minimum(values, Misfit.cost(rows), remaining);
  }

  /** A constant that presses on one of its limits stays there. */
  private double[][] freeColumns() {
    double[][] columns = misfit.slopes(values, k -> true);
    for (int k = 0; k < columns.length; k++) {
      double slope = Vectors.dot(columns[k], rows);
      Constant constant = misfit.constants().get(k);
      if (slope > 0 ? values[k] <= constant.lower() : values[k] >= constant.upper()) {
        Arrays.fill(columns[k], 0);
      }
    }
    return columns;
  }

  private boolean step(Tangent tangent, double[][] columns, double[] parts) {
    double cost = Misfit.cost(rows);
    for (double growth = 2; damping < MOST_DAMPING; damping *= growth, growth *= 2) {
      double[] velocity = tangent.change(parts, damping);
      double[] linear = rows;
      for (int k = 0; k < columns.length; k++) {
        linear = Vectors.sum(linear, -velocity[k], columns[k]);
      }
      double[] curve = misfit.at(Vectors.sum(values, -PROBE, velocity));
      for (int row = 0; row < curve.length; row++) {
        curve[row] = ((curve[row] - rows[row]) / PROBE - (linear[row] - rows[row])) / PROBE;
      }
      double[] bend = tangent.change(tangent.projected(curve), damping);
      boolean isGentle = tangent.length(bend) <= MOST_BEND * tangent.length(velocity);
      double[] next = Vectors.sum(values, -1, isGentle ? Vectors.sum(velocity, 1, bend) : velocity);
      if (Vectors.firstNotFinite(next) >= 0) {
        continue;
      }
      next = misfit.clipped(next);
      double[] there = misfit.at(next);
      // A bend may be mere rounding, and then the plain step does what it promises.
      double wanted = isGentle ? 0 : Math.max(0, 0.75 * (cost - Misfit.cost(linear)));
      if (cost - Misfit.cost(there) > wanted) {
        values = next;
        rows = there;
        damping = Math.max(damping / 5, ROUNDING * ROUNDING);
        return true;
      }
    }
    return false;
  }
}
