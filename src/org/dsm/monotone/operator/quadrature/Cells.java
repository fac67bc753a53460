package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/**
 * An axis as cells, on which a function is known by its values at the nodes. Where the axis ends on
 * nodes it is linear between them, which gives the trapezoidal rule. On midpoints and indices it is
 * constant in the cell around each node. Positions are counted in cells from the domain's start. On
 * a logarithmic axis the rule is the trapezoidal one in ln y, for y times the function.
 */
public final class Cells {
  private static final double SNAP = 1e-9;

  /** A stretch of the domain, in cells, and −1 as its sign if the limits were reversed. */
  public record Range(double from, double to, int sign) {}

  private final Axis axis;
  private final double[] nodes;
  private final Interpolation interpolation;
  private final boolean linear;
  private final boolean logarithmic;
  private final int count;
  private final double[] whole;

  public Cells(Axis axis) {
    this.axis = axis;
    nodes = axis.nodes();
    interpolation = new Interpolation(axis);
    linear = Interpolation.endsOnNodes(axis);
    count = linear ? nodes.length - 1 : nodes.length;
    logarithmic = axis.kind() == Axis.Kind.LOGARITHMIC;
    whole = logarithmic ? new double[nodes.length] : axis.weights();
    if (logarithmic) {
      Vectors.multiply(axis.weights(), nodes, whole);
    }
  }

  public Axis axis() {
    return axis;
  }

  /** Returns the part of the domain between two limits. On indices both limits are included. */
  public Range range(double lower, double upper) {
    if (axis.kind() == Axis.Kind.INDEX) {
      double from = clip(Math.ceil(interpolation.index(lower)));
      return new Range(from, Math.max(from, clip(Math.floor(interpolation.index(upper)) + 1)), 1);
    }
    double from = inCells(lower);
    double to = inCells(upper);
    return from <= to ? new Range(from, to, 1) : new Range(to, from, -1);
  }

  /** Returns whether the limits take in the whole domain. */
  public boolean spans(double lower, double upper) {
    return isWhole(range(lower, upper));
  }

  private boolean isWhole(Range range) {
    return range.from == 0 && range.to == count && range.sign > 0;
  }

  /** Returns a coordinate in cells, or the nearer end if it lies outside the domain. */
  double inCells(double position) {
    double cells = interpolation.index(position) + (linear ? 0 : 0.5);
    return clip(Math.abs(cells - Math.rint(cells)) <= SNAP ? Math.rint(cells) : cells);
  }

  private double clip(double cells) {
    return Math.max(0, Math.min(count, cells));
  }

  /** Returns the coordinate of a position given in cells. At a node it is exactly that node. */
  public double position(double cells) {
    if (linear) {
      int node = (int) cells;
      if (node == cells) {
        return nodes[node];
      }
      return logarithmic
          ? nodes[node] * Math.exp((cells - node) * 2 * axis.weights()[0])
          : nodes[node] + (cells - node) * width(node);
    }
    int cell = Math.min((int) cells, count - 1);
    return nodes[cell] + (cells - cell - 0.5) * width(cell);
  }

  /** Returns the number of cells. */
  public int count() {
    return count;
  }

  /** Returns the width of the cell at a coordinate. */
  double widthAt(double position) {
    return width(Math.min(count - 1, (int) inCells(position)));
  }

  double width(int cell) {
    if (axis.isEvenlySpaced()) {
      return axis.weights()[0] * (linear ? 2 : 1);
    }
    return nodes[cell + 1] - nodes[cell];
  }

  /** Returns the length for each cell travelled, at a position within a cell. */
  double density(int cell, double cells) {
    return logarithmic ? 2 * axis.weights()[0] * position(cells) : width(cell);
  }

  /** Returns each node's weight in the integral over the whole domain. */
  public double[] weights() {
    return whole;
  }

  /** Returns each node's weight in the integral over a range. */
  public double[] weights(Range range) {
    if (isWhole(range)) {
      return whole;
    }
    double[] weights = new double[nodes.length];
    Arrays.setAll(weights, node -> weight(node, range));
    return weights;
  }

  public double weight(int node, Range range) {
    return weightBefore(node, range) + weightAfter(node, range);
  }

  /** Returns the part of a node's weight that comes from the cell before it. */
  double weightBefore(int node, Range range) {
    double from = Math.max(0, range.from - (node - 1));
    double to = Math.min(1, range.to - (node - 1));
    return linear && from < to
        ? range.sign * density(node - 1, node) * (to * to - from * from) / 2
        : 0;
  }

  /** Returns the rest of a node's weight. */
  double weightAfter(int node, Range range) {
    double from = Math.max(0, range.from - node);
    double to = Math.min(1, range.to - node);
    return from < to
        ? range.sign * density(node, node) * (to - from) * (linear ? 1 - (from + to) / 2 : 1)
        : 0;
  }

  /** Shares out ∫k and ∫k·(y − origin) over part of a cell to the nodes of that cell. */
  void share(int cell, double origin, double mass, double moment, double[] before, double[] after) {
    double next = linear ? (mass * (origin - nodes[cell]) + moment) / width(cell) : 0;
    after[cell] += mass - next;
    if (linear) {
      before[cell + 1] += next;
    }
  }
}
