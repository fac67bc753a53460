package org.dsm.monotone.space;

import java.util.Arrays;

/**
 * A grid that lies inside a larger one, with as many nodes before it as after it along each axis.
 * An array holds one function on a grid, or several one after the other.
 */
public record Window(Grid inner, Grid outer) {
  /** Returns a grid with no margin. */
  public static Window whole(Grid grid) {
    return new Window(grid, grid);
  }

  /** Returns a continuous grid with so many more nodes at both ends of each axis. */
  public static Window withMargins(Grid grid, int... margins) {
    Axis first = widened(grid.axis(0), margins[0]);
    Grid outer =
        grid.dimensions() == 1 ? Grid.of(first) : Grid.of(first, widened(grid.axis(1), margins[1]));
    return new Window(grid, outer.withFields(grid.fieldNames()));
  }

  private static Axis widened(Axis axis, int margin) {
    if (margin == 0) {
      return axis;
    }
    int last = axis.size() - 1;
    int size = axis.size() + 2 * margin;
    double[] nodes = axis.unwarped().nodes();
    double step =
        axis.kind() == Axis.Kind.MIDPOINTS ? axis.weights()[0] : (nodes[last] - nodes[0]) / last;
    double low = nodes[0] - margin * step;
    double high = nodes[last] + margin * step;
    return switch (axis.kind()) {
      case EVEN -> Axis.even(axis.name(), low, high, size);
      case MIDPOINTS -> Axis.midpoints(axis.name(), low - step / 2, high + step / 2, size);
      case LOGARITHMIC -> Axis.logarithmic(axis.name(), Math.exp(low), Math.exp(high), size);
      case UNEVEN -> {
        double[] all = new double[size];
        Arrays.setAll(all, i -> i < margin ? low + i * step : high - (size - 1 - i) * step);
        System.arraycopy(nodes, 0, all, margin, nodes.length);
        yield Axis.uneven(axis.name(), all);
      }
      case INDEX -> throw new IllegalArgumentException("Indices do not go on past their ends.");
    };
  }

  public boolean hasMargin() {
    return outer.size() > inner.size();
  }

  public int margin(int dimension) {
    return (outer.axis(dimension).size() - inner.axis(dimension).size()) / 2;
  }

  /** Returns where an entry of the inner grid lies in the outer one. */
  public int outerIndex(int entry) {
    int node = entry % inner.single().size();
    int columns = inner.columns();
    return entry / inner.single().size() * outer.single().size()
        + (node / columns + top()) * outer.columns()
        + node % columns
        + left();
  }

  /** Returns where an entry of the outer grid lies in the inner one, or −1 in the margin. */
  public int innerIndex(int entry) {
    int nearest = nearest(entry);
    return outerIndex(nearest) == entry ? nearest : -1;
  }

  private int nearest(int entry) {
    int node = entry % outer.single().size();
    int columns = inner.columns();
    int row =
        Math.max(0, Math.min(inner.single().size() / columns - 1, node / outer.columns() - top()));
    int column = Math.max(0, Math.min(columns - 1, node % outer.columns() - left()));
    return entry / outer.single().size() * inner.single().size() + row * columns + column;
  }

  /** Returns values without their margin; the same array if there is none. */
  public double[] cropped(double[] values) {
    if (!hasMargin()) {
      return values;
    }
    double[] cropped = new double[values.length / outer.single().size() * inner.single().size()];
    int columns = inner.columns();
    for (int start = 0; start < cropped.length; start += columns) {
      System.arraycopy(values, outerIndex(start), cropped, start, columns);
    }
    return cropped;
  }

  /** Returns values with a margin of NaN; the same array if there is none. */
  public double[] padded(double[] values) {
    if (!hasMargin()) {
      return values;
    }
    double[] padded =
        Vectors.filled(values.length / inner.single().size() * outer.single().size(), Double.NaN);
    int columns = inner.columns();
    for (int start = 0; start < values.length; start += columns) {
      System.arraycopy(values, start, padded, outerIndex(start), columns);
    }
    return padded;
  }

  /** Returns values that stay level in the margin; the same array if there is none. */
  public double[] continued(double[] values) {
    if (!hasMargin()) {
      return values;
    }
    double[] continued = new double[values.length / inner.single().size() * outer.single().size()];
    Arrays.setAll(continued, entry -> values[nearest(entry)]);
    return continued;
  }

  private int top() {
    return inner.dimensions() == 1 ? 0 : margin(0);
  }

  private int left() {
    return margin(inner.dimensions() - 1);
  }
}
