package org.dsm.monotone.space;

import java.util.Arrays;

/** Carries a function from one grid to another by local cubics, along each axis in turn. */
public final class Resampling {
  private static final int POINTS = 4;

  private Resampling() {}

  public static double[] onto(Grid target, Grid source, double[] values) {
    double[] result = along(target.axis(0), source.axis(0), values, source.fields());
    return source.dimensions() == 1
        ? result
        : along(target.axis(1), source.axis(1), result, source.fields() * target.axis(0).size());
  }

  private static double[] along(Axis target, Axis source, double[] values, int blocks) {
    double[] nodes = source.nodes();
    double[] places = target.nodes();
    int inner = values.length / (blocks * nodes.length);
    int points = Math.min(POINTS, nodes.length);
    double[] result = new double[blocks * places.length * inner];
    double[] cubic = new double[POINTS];
    for (int first = 0, from = 0; from < places.length; first++) {
      double reach =
          first + points < nodes.length ? nodes[first + points / 2] : Double.POSITIVE_INFINITY;
      int to = from;
      while (to < places.length && places[to] <= reach) {
        to++;
      }
      double[] knots = Arrays.copyOfRange(nodes, first, first + POINTS);
      for (int block = 0; to > from && block < blocks; block++) {
        for (int k = 0; k < inner; k++) {
          for (int j = 0; j < points; j++) {
            cubic[j] = values[(block * nodes.length + first + j) * inner + k];
          }
          divideDifferences(knots, points, cubic);
          int offset = block * places.length * inner + k;
          for (int i = from; i < to; i++) {
            double x = places[i];
            double bend = cubic[2] + (x - knots[2]) * cubic[3];
            result[offset + i * inner] =
                cubic[0] + (x - knots[0]) * (cubic[1] + (x - knots[1]) * bend);
          }
        }
      }
      from = to;
    }
    return result;
  }

  /** Turns values at some knots into the coefficients of Newton's form. */
  private static void divideDifferences(double[] knots, int points, double[] values) {
    for (int order = 1; order < points; order++) {
      for (int j = points - 1; j >= order; j--) {
        values[j] = (values[j] - values[j - 1]) / (knots[j] - knots[j - order]);
      }
    }
  }
}
