package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.solver.Remainder;
import org.dsm.monotone.space.Vectors;

/** Tells whether a monotone F grows without bound, so that every f has a solution. */
final class Coercivity {
  private static final double FAR = 1e20;

  private Coercivity() {}

  /**
   * Looks along the constants of either sign, which is where a monotone F levels off if it does.
   */
  static boolean isSeen(Operator operator) {
    if (operator.traits().linear() && !operator.traits().differential()) {
      return false;
    }
    return DoubleStream.of(1, -1)
        .allMatch(
            sign -> {
              double near = push(operator, sign * FAR);
              double far = push(operator, sign * FAR * FAR * FAR);
              return near > 0 && (far > 2 * near || !Double.isFinite(far));
            });
  }

  /** Returns F's sum at a constant, in its direction, without the rounding errors of the terms. */
  private static double push(Operator operator, double level) {
    double[] held = operator.boundaryValues();
    double[] u = new double[operator.grid().size()];
    Arrays.setAll(u, node -> held == null || Double.isNaN(held[node]) ? level : held[node]);
    Linearization at = operator.linearize(u);
    double[] terms = new double[u.length];
    at.termSizes(Vectors.filled(u.length, Math.abs(level)), terms);
    double[] value = at.value().clone();
    Arrays.setAll(value, i -> Math.abs(value[i]) < Remainder.ENOUGH * terms[i] ? 0 : value[i]);
    return Math.signum(level) * Vectors.dot(operator.grid().weights(), value);
  }
}
