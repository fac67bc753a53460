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
    double[] result = new double[values.length / source.size() * target.size()];
    int inner = values.length / (blocks * source.size());
    Parallel.share(
        Parallel.workers((long) POINTS * result.length),
        blocks,
        1,
        (worker, block) -> carry(target, source, values, block, inner, result));
    return result;
  }

  /** Carries a block of lines, whose entries lie so many apart as there are lines. */
  private static void carry(
      Axis target, Axis source, double[] values, int block, int inner, double[] result) {
    double[] nodes = source.nodes();
    double[] places = target.nodes();
    int points = Math.min(POINTS, nodes.length);
    double[] knots = new double[POINTS];
    double[] cubic = new double[POINTS];
    for (int first = 0, from = 0; from < places.length; first++) {
      double reach =
          first + points < nodes.length ? nodes[first + points / 2] : Double.POSITIVE_INFINITY;
      int to = from;
      while (to < places.length && places[to] <= reach) {
        to++;
      }
      System.arraycopy(nodes, first, knots, 0, points);
      for (int k = 0; to > from && k < inner; k++) {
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
      from = to;
    }
  }

  /** Turns values at some knots into the coefficients of Newton's form. */
  private static void divideDifferences(double[] knots, int points, double[] values) {
    for (int order = 1; order < points; order++) {
      for (int j = points - 1; j >= order; j--) {
        values[j] = (values[j] - values[j - 1]) / (knots[j] - knots[j - order]);
      }
    }
  }

  /** Returns values that are linear between ascending nodes at other places, and NaN outside. */
  public static double[] at(double[] places, double[] nodes, double[] values) {
    return Arrays.stream(places)
        .map(
            place -> {
              int found = Arrays.binarySearch(nodes, place);
              int cell = -found - 2;
              return found >= 0
                  ? values[found]
                  : cell < 0 || cell >= nodes.length - 1
                      ? Double.NaN
                      : values[cell]
                          + (values[cell + 1] - values[cell])
                              * (place - nodes[cell])
                              / (nodes[cell + 1] - nodes[cell]);
            })
        .toArray();
  }
}
