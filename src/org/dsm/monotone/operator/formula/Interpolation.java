package org.dsm.monotone.operator.formula;

import java.util.Arrays;
import org.dsm.monotone.space.Axis;

/**
 * Linear interpolation between the nodes of an axis, in the logarithm if that is even, with 0
 * outside its domain.
 */
public final class Interpolation {
  /** A position within this part of a cell from a node is that node, but for rounding. */
  private static final double SNAP = 1e-9;

  private final Axis axis;
  private final double[] nodes;
  private final int last;
  private final double cellsPerUnit;
  private final double snap;

  public Interpolation(Axis axis) {
    this.axis = axis;
    nodes = axis.nodes();
    last = nodes.length - 1;
    cellsPerUnit = last == 0 ? 1 / axis.weights()[0] : last / axis.extent();
    snap = SNAP + 4 * roundingInCells(axis);
  }

  /** Returns where the domain begins: on a grid of midpoints, half a cell before the first node. */
  public static double start(Axis axis) {
    return axis.nodes()[0] - margin(axis);
  }

  /** Returns where the domain ends. */
  public static double end(Axis axis) {
    return axis.nodes()[axis.size() - 1] + margin(axis);
  }

  /** Returns whether the first and last node are the ends of the domain, not centres of cells. */
  public static boolean endsOnNodes(Axis axis) {
    return axis.kind() != Axis.Kind.MIDPOINTS && axis.kind() != Axis.Kind.INDEX;
  }

  /** Returns the rounding error of a coordinate as a part of the mean cell. */
  public static double roundingInCells(Axis axis) {
    double largest = Math.max(Math.abs(start(axis)), Math.abs(end(axis)));
    return Math.ulp(largest) * axis.size() / (end(axis) - start(axis));
  }

  private static double margin(Axis axis) {
    return endsOnNodes(axis) ? 0 : axis.weights()[0] / 2;
  }

  /** Returns a position in units of nodes, which is negative or past the last node outside them. */
  public double index(double position) {
    double index;
    if (axis.isEvenlySpaced()) {
      index = (position - nodes[0]) * cellsPerUnit;
    } else if (axis.kind() == Axis.Kind.LOGARITHMIC) {
      index = Math.log(Math.max(0, position) / nodes[0]) / (2 * axis.weights()[0]);
    } else {
      int found = Arrays.binarySearch(nodes, position);
      int cell = Math.max(0, Math.min(last - 1, found >= 0 ? found : -found - 2));
      index = cell + (position - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
    }
    double nearest = Math.rint(index);
    return Math.abs(index - nearest) <= snap ? nearest : index;
  }

  /** Returns the index, between 0 and the last node, of a position in the domain, or else −1. */
  public double locate(double position) {
    double index = index(position);
    double reach = axis.kind() == Axis.Kind.MIDPOINTS ? 0.5 + snap : 0;
    return index >= -reach && index <= last + reach ? Math.max(0, Math.min(last, index)) : -1;
  }

  /** Returns the interpolated value. */
  public double at(double[] values, double position) {
    return Double.isNaN(position) ? position : blend(values, 0, locate(position));
  }

  /** Returns the value at a located index, in a line of values that begins at an offset. */
  static double blend(double[] values, int offset, double index) {
    if (index < 0) {
      return 0;
    }
    int node = (int) index;
    double share = index - node;
    double value = values[offset + node];
    return share == 0 ? value : value + share * (values[offset + node + 1] - value);
  }

  double slope(double[] values, double position) {
    double index = locate(position);
    int cell = Math.min((int) index, last - 1);
    return index < 0 ? 0 : (values[cell + 1] - values[cell]) / (nodes[cell + 1] - nodes[cell]);
  }
}
