package org.dsm.monotone.data;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;

/** Holds dates or times against a grid, which may count from any origin and in any usual unit. */
record TimeCheck(Table table, int column, Axis axis) {
  /** Milliseconds, weeks and months, in seconds. */
  private static final double[] OTHER_UNITS = {1e-3, 604_800, 2_629_800};

  private static final double TOLERANCE = 0.01;

  /** Returns how the times differ from the nodes, to follow the column's name. */
  Optional<String> disagreement() throws DataException {
    double[] times = table.nodes(column);
    double start = Math.min(times[0], times[times.length - 1]);
    double span = Math.abs(times[times.length - 1] - times[0]);
    double[] nodes = axis.nodes();
    double[] expected =
        DoubleStream.of(nodes)
            .map(node -> start + (node - nodes[0]) / axis.extent() * span)
            .toArray();
    if (!Coordinates.agree(table, column, Axis.uneven(axis.name(), expected))) {
      return Optional.of(
          (axis.isEvenlySpaced() ? "is uneven" : "is spaced otherwise")
              + " and does not agree with "
              + axis.name());
    }
    Unit unit = table.timeAxis(column).orElseThrow().unit();
    double secondsPerOne = span * unit.seconds() / axis.extent();
    boolean countsRows = axis.extent() == nodes.length - 1;
    boolean inSomeUnit =
        DoubleStream.concat(
                Stream.of(Unit.values()).mapToDouble(Unit::seconds), DoubleStream.of(OTHER_UNITS))
            .anyMatch(seconds -> Math.abs(secondsPerOne / seconds - 1) <= TOLERANCE);
    return countsRows || inSomeUnit
        ? Optional.empty()
        : Optional.of(
            "spans "
                + Words.number(span)
                + " "
                + unit.spelling()
                + " and does not agree with "
                + axis.name()
                + ", which runs "
                + Coordinates.range(nodes));
  }
}
