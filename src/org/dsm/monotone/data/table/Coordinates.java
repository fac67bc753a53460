package org.dsm.monotone.data.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataException.Kind;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Unit;
import org.dsm.monotone.space.Axis;

/** Coordinates from a file: as the nodes of a grid, or held against the nodes of one. */
public final class Coordinates {
  /** The part of the spacing by which any coordinate may miss its node. */
  private static final double NEAR = 0.01;

  /** The part of the spacing by which a coordinate that was rounded when saved may miss it. */
  private static final double ROUNDED = 0.5;

  /** Fewer values can be near the nodes by chance. */
  private static final int FEWEST_TO_RESEMBLE = 5;

  private Coordinates() {}

  /** Returns a column in the file's order, if it rises or falls strictly. */
  static double[] ordered(Table table, int column) throws DataException {
    double[] nodes = table.column(column);
    if (nodes.length < 2) {
      throw table.file().error("it has only one row, and at least two nodes are needed.");
    }
    boolean rising = nodes[nodes.length - 1] >= nodes[0];
    for (int row = 1; row < nodes.length; row++) {
      if (nodes[row] == nodes[row - 1] || (nodes[row] > nodes[row - 1]) != rising) {
        throw disorder(table, column, row);
      }
    }
    return nodes;
  }

  private static DataException disorder(Table table, int column, int row) {
    String node = Words.number(table.value(row, column));
    String before = Words.number(table.value(row - 1, column));
    String cause =
        table.value(row, column) == table.value(row - 1, column)
            ? "the node " + node + " in " + table.label(column) + " is repeated."
            : "the nodes in "
                + table.label(column)
                + " are out of order: "
                + node
                + " follows "
                + before
                + ".";
    double step = Math.abs(table.value(row, column) - table.value(row - 1, column));
    if (table
        .timeAxis(column)
        .filter(time -> step * time.unit().seconds() <= Unit.HOURS.seconds())
        .isPresent()) {
      cause +=
          " If the clocks were put back here, give their zone, as in zone = \"Europe/Berlin\".";
    }
    int line = table.line(row, column);
    if (row > 1 || !table.mayStartWithNames()) {
      return table.file().error(line, cause);
    }
    Remedy header = Remedy.of("header", table.line(0, column));
    return table.file().error(line, cause + " " + Table.namesHint(header), header);
  }

  public static boolean descend(double[] coordinates) {
    return coordinates[coordinates.length - 1] < coordinates[0];
  }

  public static double[] reversedIf(boolean reverse, double[] values) {
    for (int i = 0, j = values.length - 1; reverse && i < j; i++, j--) {
      double swapped = values[i];
      values[i] = values[j];
      values[j] = swapped;
    }
    return values;
  }

  /** Returns whether a column holds an axis's nodes, in either direction. */
  public static boolean agree(Table table, int column, Axis axis) throws DataException {
    return table.rows() == axis.size()
        && table.isOrdered(column)
        && firstMiss(table.column(column), axis) < 0;
  }

  /** Returns whether a column holds nearly all of an axis's nodes, in any order. */
  public static boolean resemble(Table table, int column, Axis axis) {
    double[] nodes = axis.nodes();
    if (table.rows() != nodes.length || nodes.length < FEWEST_TO_RESEMBLE) {
      return false;
    }
    BitSet met = new BitSet();
    for (int row = 0; row < nodes.length; row++) {
      double value = table.value(row, column);
      int found = Arrays.binarySearch(nodes, value);
      int above = Math.min(found < 0 ? -found - 1 : found, nodes.length - 1);
      for (int node = Math.max(0, above - 1); node <= above; node++) {
        if (Math.abs(value - nodes[node]) <= NEAR * spacing(nodes, node)) {
          met.set(node);
        }
      }
    }
    return nodes.length - met.cardinality() <= Math.max(1, nodes.length / 10);
  }

  /** Checks that coordinates are an axis's nodes, and returns whether they run the other way. */
  public static boolean check(
      DataFile file, double[] coordinates, Axis axis, IntUnaryOperator lineOf)
      throws DataException {
    int miss = firstMiss(coordinates, axis);
    if (miss < 0) {
      return runAgainst(coordinates, axis);
    }
    throw file.error(
        Kind.GRID_MISMATCH,
        lineOf.applyAsInt(miss),
        "the file has "
            + axis.name()
            + " = "
            + Words.number(coordinates[miss])
            + " where the grid has "
            + Words.number(axis.nodes()[node(coordinates, axis, miss)])
            + ". The file runs "
            + range(coordinates)
            + ", and the grid "
            + range(axis.nodes())
            + ".");
  }

  public static String range(double[] coordinates) {
    return range(coordinates[0], coordinates[coordinates.length - 1]);
  }

  public static String range(double first, double last) {
    return "from " + Words.number(first) + " to " + Words.number(last);
  }

  /** The axis of a table of samples may itself descend. */
  public static boolean runAgainst(double[] coordinates, Axis axis) {
    return descend(coordinates) != descend(axis.nodes());
  }

  private static int node(double[] coordinates, Axis axis, int position) {
    return runAgainst(coordinates, axis) ? coordinates.length - 1 - position : position;
  }

  private static int firstMiss(double[] coordinates, Axis axis) {
    double[] nodes = axis.nodes();
    // Other programs count from 0.
    boolean fromZero =
        axis.kind() == Axis.Kind.INDEX
            && Math.min(coordinates[0], coordinates[nodes.length - 1]) == 0;
    Digits digits = Digits.of(coordinates);
    for (int i = 0; i < nodes.length; i++) {
      int node = node(coordinates, axis, i);
      double miss = Math.abs(coordinates[i] + (fromZero ? 1 : 0) - nodes[node]);
      double spacing = spacing(nodes, node);
      if (miss > NEAR * spacing
          && (miss >= (ROUNDED - 1e-3) * spacing || miss > digits.rounding(coordinates[i]))) {
        return i;
      }
    }
    return -1;
  }

  private static double spacing(double[] nodes, int node) {
    if (nodes.length == 1) {
      return Math.abs(nodes[0]);
    }
    int right = Math.min(node + 1, nodes.length - 1);
    int left = Math.max(node, 1);
    return Math.min(
        Math.abs(nodes[right] - nodes[right - 1]), Math.abs(nodes[left] - nodes[left - 1]));
  }
}
