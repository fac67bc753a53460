package org.dsm.monotone.api;

import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** The nodes on which an operator written in Java acts, as in an operator file's grid. */
public final class Domain {
  private final Axis axis;

  private Domain(Axis axis) {
    this.axis = axis;
  }

  /** Returns n ≥ 2 even nodes from a to b, both included, with trapezoidal weights. */
  public static Domain grid(double a, double b, int n) {
    requireNodes(n, 2);
    return ascending(Axis.even("x", a, b, n));
  }

  /** Returns n ≥ 2 nodes from a > 0 to b that are even in the logarithm, with its weights. */
  public static Domain logGrid(double a, double b, int n) {
    requireNodes(n, 2);
    if (a <= 0 || b <= 0) {
      throw new InvalidProblemException(
          "A logarithmic grid must lie above 0, but runs from " + a + " to " + b + ".");
    }
    return ascending(Axis.logarithmic("x", a, b, n));
  }

  /** Returns the centres of n ≥ 2 cells between a and b, weighted by the cells' width. */
  public static Domain midpoints(double a, double b, int n) {
    requireNodes(n, 2);
    return ascending(Axis.midpoints("x", a, b, n));
  }

  /** Returns two or more ascending nodes with trapezoidal weights. */
  public static Domain of(double... nodes) {
    requireNodes(nodes.length, 2);
    return ascending(Axis.uneven("x", nodes.clone()));
  }

  /** Returns plain Rⁿ: the nodes 1 … n with unit weights. */
  public static Domain index(int n) {
    requireNodes(n, 1);
    return new Domain(Axis.index("i", n));
  }

  /** Returns the number of nodes. */
  public int size() {
    return axis.size();
  }

  /** Returns a copy of the nodes. */
  public double[] nodes() {
    return axis.nodes().clone();
  }

  /** Returns a copy of the quadrature weights, which also define the norm. */
  public double[] weights() {
    return axis.weights().clone();
  }

  Grid asGrid() {
    return Grid.of(axis);
  }

  private static void requireNodes(int n, int least) {
    if (n < least) {
      throw new InvalidProblemException(
          "The domain needs " + least + " or more nodes, not " + n + ".");
    }
  }

  private static Domain ascending(Axis axis) {
    double[] nodes = axis.nodes();
    for (int i = 0; i < nodes.length; i++) {
      if (!Double.isFinite(nodes[i]) || (i > 0 && nodes[i] <= nodes[i - 1])) {
        throw new InvalidProblemException(
            "The nodes must be finite and ascending, but the one at index "
                + i
                + " is "
                + nodes[i]
                + ".");
      }
    }
    return new Domain(axis);
  }
}
