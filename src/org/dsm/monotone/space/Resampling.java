package org.dsm.monotone.space;

/** Carries a function from one grid to another by local cubics, along each axis in turn. */
public final class Resampling {
  private Resampling() {}

  public static double[] onto(Grid target, Grid source, double[] values) {
    double[] result = along(target.axis(0), source.axis(0), values, source.fields());
    return source.dimensions() == 1
        ? result
        : along(target.axis(1), source.axis(1), result, source.fields() * target.axis(0).size());
  }

  private static double[] along(Axis target, Axis source, double[] values, int blocks) {
    double[] nodes = source.nodes();
    int inner = values.length / (blocks * nodes.length);
    int points = Math.min(4, nodes.length);
    double[] result = new double[blocks * target.size() * inner];
    int first = 0;
    for (int i = 0; i < target.size(); i++) {
      double x = target.nodes()[i];
      while (first + points < nodes.length && nodes[first + points / 2] < x) {
        first++;
      }
      for (int j = first; j < first + points; j++) {
        double weight = lagrange(nodes, first, points, j, x);
        for (int block = 0; block < blocks; block++) {
          int from = (block * nodes.length + j) * inner;
          int to = (block * target.size() + i) * inner;
          for (int k = 0; k < inner; k++) {
            result[to + k] += weight * values[from + k];
          }
        }
      }
    }
    return result;
  }

  private static double lagrange(double[] nodes, int first, int points, int j, double x) {
    double product = 1;
    for (int k = first; k < first + points; k++) {
      if (k != j) {
        product *= (x - nodes[k]) / (nodes[j] - nodes[k]);
      }
    }
    return product;
  }
}
