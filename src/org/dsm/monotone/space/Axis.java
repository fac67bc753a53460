package org.dsm.monotone.space;

import java.util.Arrays;

/**
 * One coordinate: ascending nodes and their quadrature weights. The arrays are shared, not copied,
 * and nobody changes them.
 */
public record Axis(String name, Kind kind, double[] nodes, double[] weights) {
  /** How the nodes are laid out. */
  public enum Kind {
    /** Even, both ends included. */
    EVEN,
    /** The centres of even cells. */
    MIDPOINTS,
    /** As given. */
    UNEVEN,
    /** 1 … n with unit weights: plain Rⁿ. */
    INDEX
  }

  /** Returns n ≥ 2 even nodes from a to b with trapezoidal weights. */
  public static Axis even(String name, double a, double b, int n) {
    double step = (b - a) / (n - 1);
    double[] nodes = new double[n];
    Arrays.setAll(nodes, i -> a + i * step);
    nodes[n - 1] = b;
    double[] weights = Vectors.filled(n, step);
    weights[0] = step / 2;
    weights[n - 1] = step / 2;
    return new Axis(name, Kind.EVEN, nodes, weights);
  }

  /** Returns the centres of n cells between a and b. */
  public static Axis midpoints(String name, double a, double b, int n) {
    double width = (b - a) / n;
    double[] nodes = new double[n];
    Arrays.setAll(nodes, i -> a + (i + 0.5) * width);
    return new Axis(name, Kind.MIDPOINTS, nodes, Vectors.filled(n, width));
  }

  /** Returns two or more strictly ascending nodes with trapezoidal weights. */
  public static Axis uneven(String name, double[] nodes) {
    int last = nodes.length - 1;
    double[] weights = new double[nodes.length];
    Arrays.setAll(weights, i -> (nodes[Math.min(i + 1, last)] - nodes[Math.max(i - 1, 0)]) / 2);
    return new Axis(name, Kind.UNEVEN, nodes, weights);
  }

  /** Returns the indices 1 … n. */
  public static Axis index(String name, int n) {
    double[] nodes = new double[n];
    Arrays.setAll(nodes, i -> i + 1);
    return new Axis(name, Kind.INDEX, nodes, Vectors.filled(n, 1));
  }

  public int size() {
    return nodes.length;
  }

  public boolean isEvenlySpaced() {
    return kind != Kind.UNEVEN;
  }

  /** Returns the distance from the first node to the last. */
  public double extent() {
    return nodes[nodes.length - 1] - nodes[0];
  }
}
