package org.dsm.monotone.report.chart;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** Samples that fill a table, as the nodes of a grid, so that they can be drawn as a map. */
record TableGrid(Side down, Side across) {
  /** The rows or the columns, along their coordinate if that tells them apart in their order. */
  private record Side(Axis axis, boolean isReversed) {
    static Side of(Samples samples, int dimension, int count, int stride, String otherwise) {
      double[] given = new double[count];
      Arrays.setAll(given, k -> samples.coordinate(k * stride, dimension));
      boolean falls = given[0] > given[count - 1];
      double[] nodes = new double[count];
      Arrays.setAll(nodes, k -> given[falls ? count - 1 - k : k]);
      if (!IntStream.range(1, count).allMatch(k -> nodes[k - 1] < nodes[k])) {
        return new Side(Axis.index(otherwise, count), false);
      }
      Axis axis = Axis.uneven(samples.name(dimension), nodes);
      return new Side(
          CoordinateAxes.spanDecades(given)
              ? new Axis(axis.name(), Axis.Kind.LOGARITHMIC, nodes, axis.weights())
              : axis,
          falls);
    }

    int turn(int index) {
      return isReversed ? axis.size() - 1 - index : index;
    }
  }

  static Optional<TableGrid> of(Samples samples) {
    return samples
        .table()
        .map(
            table ->
                new TableGrid(
                    Side.of(samples, table.down(), table.rows(), table.columns(), "row"),
                    Side.of(samples, table.across(), table.columns(), 1, "column")));
  }

  Grid grid() {
    return Grid.of(down.axis, across.axis);
  }

  /** Returns the node of a sample, which is also the sample of that node. */
  int node(int point) {
    int columns = across.axis.size();
    return down.turn(point / columns) * columns + across.turn(point % columns);
  }

  double[] arrange(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(node -> values[node(node)]).toArray();
  }
}
