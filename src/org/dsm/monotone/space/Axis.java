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
    /** Even in the logarithm, both ends included. The weights are those of the logarithm. */
    LOGARITHMIC,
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

  /** Returns n ≥ 2 nodes from a > 0 to b that are even in the logarithm. */
  public static Axis logarithmic(String name, double a, double b, int n) {
    Axis even = even(name, Math.log(a), Math.log(b), n);
    double[] nodes = Arrays.stream(even.nodes).map(Math::exp).toArray();
    nodes[0] = a;
    nodes[n - 1] = b;
    return new Axis(name, Kind.LOGARITHMIC, nodes, even.weights);
  }

  /** Returns the indices 1 … n. */
  public static Axis index(String name, int n) {
    double[] nodes = new double[n];
    Arrays.setAll(nodes, i -> i + 1);
    return new Axis(name, Kind.INDEX, nodes, Vectors.filled(n, 1));
  }

  /** Returns the even axis of a logarithmic one's logarithm, and any other axis as it is. */
  public Axis unwarped() {
    return kind == Kind.LOGARITHMIC
        ? even(name, Math.log(nodes[0]), Math.log(nodes[size() - 1]), size())
        : this;
  }

  /** Returns an axis of the same kind and domain with so many nodes, graded as this one is. */
  public Axis withSize(int count) {
    int last = size() - 1;
    return switch (kind) {
      case EVEN -> even(name, nodes[0], nodes[last], count);
      case MIDPOINTS ->
          midpoints(name, nodes[0] - weights[0] / 2, nodes[last] + weights[0] / 2, count);
      case LOGARITHMIC -> logarithmic(name, nodes[0], nodes[last], count);
      case INDEX -> index(name, count);
      case UNEVEN -> {
        double[] others = new double[count];
        for (int k = 0; k < count; k++) {
          double index = (double) k * last / (count - 1);
          int node = (int) index;
          others[k] =
              node == index
                  ? nodes[node]
                  : nodes[node] + (index - node) * (nodes[node + 1] - nodes[node]);
        }
        yield uneven(name, others);
      }
    };
  }

  /** Returns the first two or more nodes as an axis of the same kind. */
  public Axis first(int count) {
    double[] kept = Arrays.copyOf(nodes, count);
    return switch (kind) {
      case EVEN -> even(name, kept[0], kept[count - 1], count);
      case LOGARITHMIC -> logarithmic(name, kept[0], kept[count - 1], count);
      case UNEVEN -> uneven(name, kept);
      case MIDPOINTS, INDEX -> new Axis(name, kind, kept, Arrays.copyOf(weights, count));
    };
  }

  /** Returns the number of nodes that makes a multiple of this axis's cells. */
  public int sizeFor(double factor) {
    int ends = kind == Kind.MIDPOINTS || kind == Kind.INDEX ? 0 : 1;
    return (int) Math.round(factor * (size() - ends)) + ends;
  }

  public int size() {
    return nodes.length;
  }

  public boolean isEvenlySpaced() {
    return kind != Kind.UNEVEN && kind != Kind.LOGARITHMIC;
  }

  /** Returns the distance from the first node to the last. */
  public double extent() {
    return nodes[nodes.length - 1] - nodes[0];
  }
}
