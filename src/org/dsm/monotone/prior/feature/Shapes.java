package org.dsm.monotone.prior.feature;

import java.util.Arrays;
import java.util.BitSet;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.space.Axis;

/**
 * Draws each {@link Shape} on one axis. All but a cusp are a bell of some width, summed zero times
 * for a peak, once for a step and twice for a corner. So each is a short {@link Recipe} of three
 * kinds of elements: a spike, a step and a hinge at every node.
 */
final class Shapes {
  /** A typical corner changes the slope by the solution's size over this share of the axis. */
  private static final double CORNER_RUN = 0.2;

  private static final double BELL_REACH = 4.5;

  /** Chords whose ends lie this factor apart follow a square root to 0.2 %. */
  private static final double KNOT_GROWTH = 1.3;

  private final int nodes;
  private final double[] coordinates;
  private final double[] weights;
  private final double size;

  /**
   * Some elements, numbered as in {@link #overlaps} and counted from a first one, and the multiple
   * of each.
   */
  record Recipe(int first, int[] elements, double[] factors) {
    double of(double[] ofElements) {
      double even = 0;
      double odd = 0;
      int i = 0;
      for (; i + 1 < elements.length; i += 2) {
        even += factors[i] * ofElements[first + elements[i]];
        odd += factors[i + 1] * ofElements[first + elements[i + 1]];
      }
      return even + odd + (i < elements.length ? factors[i] * ofElements[first + elements[i]] : 0);
    }

    /** Returns the same shape further along. Sharing the arrays keeps a catalogue in the cache. */
    Recipe moved(int nodes) {
      return new Recipe(first + nodes, elements, factors);
    }
  }

  /** Takes how high a step or a peak may be expected to be. */
  Shapes(Axis axis, double size) {
    coordinates = axis.nodes();
    weights = axis.weights();
    this.size = size;
    nodes = coordinates.length;
  }

  int nodes() {
    return nodes;
  }

  /** Returns a function's inner products with all spikes, then all steps, then all hinges. */
  double[] overlaps(double[] function) {
    double[] overlaps = new double[3 * nodes];
    double step = 0;
    double hinge = 0;
    for (int j = nodes - 1; j >= 0; j--) {
      hinge += j + 1 < nodes ? slopeAfter(j) * step : 0;
      overlaps[j] = function[j] * weights[j];
      step += overlaps[j];
      overlaps[nodes + j] = step;
      overlaps[2 * nodes + j] = hinge;
    }
    return overlaps;
  }

  /** Returns how to make a shape. A cusp, which must lie on a node, is made of chords. */
  Recipe recipe(Shape shape) {
    if (shape.kind() == Kind.CUSP) {
      return chords(shape);
    }
    int sums = shape.kind() == Kind.PEAK ? 0 : shape.kind() == Kind.STEP ? 1 : 2;
    double[] bell = bell(shape);
    int[] elements = new int[bell.length];
    Arrays.setAll(elements, i -> i);
    return new Recipe(sums * nodes + first(shape), elements, bell);
  }

  /** Returns whether the ends of the axis cut nothing off a shape's bell. */
  boolean isWhole(Shape shape) {
    double reach = BELL_REACH * shape.width();
    return shape.centre() >= reach && shape.centre() + reach + 1 < nodes;
  }

  private Recipe chords(Shape cusp) {
    int centre = (int) cusp.centre();
    BitSet knots = new BitSet();
    for (int gap = 0;
        gap < KNOT_GROWTH * nodes;
        gap = Math.max(gap + 1, (int) (KNOT_GROWTH * gap))) {
      knots.set(cusp.side() > 0 ? 0 : Math.max(0, centre - gap));
      knots.set(cusp.side() < 0 ? nodes - 1 : Math.min(nodes - 1, centre + gap));
    }
    int[] elements = new int[knots.cardinality()];
    double[] factors = new double[elements.length];
    double tip = position(cusp);
    double height = cusp(cusp, tip, 0);
    double slope = 0;
    elements[0] = nodes;
    factors[0] = height;
    for (int k = 1, from = 0; k < elements.length; k++) {
      int to = knots.nextSetBit(from + 1);
      double next = cusp(cusp, tip, to);
      double nextSlope = (next - height) * run() / (coordinates[to] - coordinates[from]);
      elements[k] = 2 * nodes + from;
      factors[k] = nextSlope - slope;
      from = to;
      height = next;
      slope = nextSlope;
    }
    return new Recipe(0, elements, factors);
  }

  double[] values(Shape shape) {
    double[] values = new double[nodes];
    if (shape.kind() == Kind.CUSP) {
      double tip = position(shape);
      for (int i = 0; i < nodes; i++) {
        values[i] = cusp(shape, tip, i);
      }
      return values;
    }
    double[] bell = bell(shape);
    System.arraycopy(bell, 0, values, first(shape), bell.length);
    if (shape.kind() == Kind.PEAK) {
      return values;
    }
    for (int i = 1; i < nodes; i++) {
      values[i] += values[i - 1];
    }
    if (shape.kind() == Kind.STEP) {
      return values;
    }
    double[] hinge = new double[nodes];
    for (int i = 1; i < nodes; i++) {
      hinge[i] = hinge[i - 1] + slopeAfter(i - 1) * values[i - 1];
    }
    return hinge;
  }

  /** Returns whether two shapes could be the same feature. */
  boolean areAlike(Shape one, Shape other) {
    return one.kind() == other.kind()
        && one.side() == other.side()
        && Math.abs(one.centre() - other.centre()) <= nodes / 10.0;
  }

  /** Returns the coordinate of a shape; a step rises just before its centre. */
  double position(Shape shape) {
    double place = shape.centre() - (shape.kind() == Kind.STEP ? 0.5 : 0);
    int node = Math.max(0, Math.min(nodes - 2, (int) place));
    return coordinates[node] + (place - node) * (coordinates[node + 1] - coordinates[node]);
  }

  private double cusp(Shape shape, double tip, int node) {
    double distance = (coordinates[node] - tip) / run();
    return distance * shape.side() < 0 ? 0 : size * Math.sqrt(Math.abs(distance));
  }

  private double slopeAfter(int node) {
    return (coordinates[node + 1] - coordinates[node]) / run();
  }

  private double run() {
    return CORNER_RUN * (coordinates[nodes - 1] - coordinates[0]);
  }

  private int first(Shape shape) {
    return Math.max(0, Math.min(nodes - 1, (int) (shape.centre() - BELL_REACH * shape.width())));
  }

  private double[] bell(Shape shape) {
    double width = shape.width();
    int first = first(shape);
    if (width == 0) {
      double beyond = shape.centre() - first;
      return beyond > 0 ? new double[] {size * (1 - beyond), size * beyond} : new double[] {size};
    }
    int last =
        Math.max(first, Math.min(nodes - 1, (int) (shape.centre() + BELL_REACH * width) + 1));
    double height = shape.kind() == Kind.PEAK ? size : size / (Math.sqrt(2 * Math.PI) * width);
    double[] bell = new double[last - first + 1];
    for (int i = 0; i < bell.length; i++) {
      double distance = (first + i - shape.centre()) / width;
      bell[i] = height * Math.exp(-distance * distance / 2);
    }
    return bell;
  }
}
