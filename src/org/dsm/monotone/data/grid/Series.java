package org.dsm.monotone.data.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataException.Kind;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Coordinates;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.space.Axis;

/** One column of a table as the values at the nodes of an axis. */
public final class Series {
  /** A column that holds the coordinate under another name is among the first few. */
  private static final int COORDINATE_COLUMNS = 4;

  private final Table table;
  private final Columns columns;
  private final Axis axis;
  private final boolean gaps;
  private final List<String> warnings = new ArrayList<>();

  /** The column that holds the coordinate, or −1. */
  private int coordinate;

  public Series(Table table, Axis axis, boolean gaps) {
    this.gaps = gaps;
    this.table = table.upright(axis.size());
    this.columns = new Columns(this.table);
    this.axis = axis;
  }

  /**
   * Returns the values in the order of the nodes.
   *
   * @param name of the definition, which a column may share
   * @param descending whether rows with no coordinate of their own run against the axis
   * @param gaveNodes whether the nodes were read from this file, so that its times need no check
   */
  public Reading<double[]> read(Request request, String name, boolean descending, boolean gaveNodes)
      throws DataException {
    int column = columns.chosen(request, name);
    coordinate = columns.named(axis.name(), "column");
    if (column >= 0 && column == coordinate && !table.header().name(column).equals(axis.name())) {
      coordinate = -1;
    }
    boolean named = coordinate >= 0;
    if (coordinate < 0) {
      coordinate = agreeingColumn(column);
    }
    int time = axis.kind() == Axis.Kind.INDEX ? -1 : columns.timeCoordinate();
    if (coordinate < 0) {
      coordinate = time >= 0 && time != column ? time : damagedCoordinate(column);
    }
    if (column < 0) {
      column = remainingColumn();
    }
    double[] values = table.column(column, gaps);
    boolean agrees =
        table.timeAxis(coordinate).isPresent()
            ? checkTimes(named, gaveNodes)
            : checkAgainstGrid(column, gaveNodes);
    List<Integer> spelled = table.doubts().spelledColumns();
    if (!agrees && !gaveNodes && !spelled.isEmpty() && axis.kind() != Axis.Kind.INDEX) {
      warnOfDisagreement(
          table.label(spelled.get(0))
              + " may hold dates or clocks, which were not held against "
              + axis.name()
              + ".",
          spelled.get(0));
    }
    boolean reversed = agrees ? descendsWithCoordinate() : descending;
    String description =
        table.description()
            + ". The values are "
            + table.account(column)
            + (agrees ? ", and " + table.label(coordinate) + " agrees with " + axis.name() : "")
            + (reversed ? "; the rows descend and were reversed." : ".");
    warnings.addAll(columns.warnings());
    // Dates agree with a grid in any unit and from any origin, so they do not tell which it has.
    boolean headsNodes = agrees && table.timeAxis(coordinate).isEmpty();
    return new Reading<>(
        Coordinates.reversedIf(reversed, values),
        description,
        List.copyOf(warnings),
        Heading.of(table, column),
        headsNodes ? Heading.of(table, coordinate) : Heading.NONE);
  }

  /**
   * Returns whether the file's dates or times were found to be the nodes.
   *
   * @param binding whether they must be, as they are named like the coordinate
   */
  private boolean checkTimes(boolean binding, boolean gaveNodes) throws DataException {
    String literal = table.literal(coordinate);
    try {
      checkSize();
    } catch (DataException e) {
      throw e.withNodesColumn(literal);
    }
    if (gaveNodes || table.rows() < 2) {
      return false;
    }
    String problem;
    try {
      Optional<String> disagreement = new TimeCheck(table, coordinate, axis).disagreement();
      if (disagreement.isEmpty()) {
        return true;
      }
      problem = table.label(coordinate) + " " + disagreement.get() + ".";
    } catch (DataException e) {
      if (binding) {
        throw e;
      }
      warnings.add(e.getMessage() + " So the times could not be held against " + axis.name() + ".");
      return false;
    }
    if (binding) {
      throw table.file().error(Kind.GRID_MISMATCH, 0, problem).withNodesColumn(literal);
    }
    warnOfDisagreement(problem, coordinate);
    return false;
  }

  private boolean descendsWithCoordinate() {
    return table.value(table.rows() - 1, coordinate) < table.value(0, coordinate);
  }

  /** Returns a column to the left of the values that holds the nodes, or −1. */
  private int agreeingColumn(int values) throws DataException {
    List<Integer> candidates = columns.candidates(gaps);
    int found = -1;
    for (int column : candidates.subList(0, Math.min(candidates.size(), COORDINATE_COLUMNS))) {
      boolean leavesValues = values < 0 ? candidates.size() > 1 : column != values;
      if (found < 0 && leavesValues && Coordinates.agree(table, column, axis)) {
        found = column;
      }
    }
    return found;
  }

  /**
   * Returns a first column that is the nodes but for slips or their order, to be refused; or −1.
   */
  private int damagedCoordinate(int values) {
    List<Integer> candidates = columns.candidates(gaps);
    boolean found =
        candidates.size() > 1
            && (values < 0 || candidates.get(0) < values)
            && axis.kind() != Axis.Kind.INDEX
            && !table.countsRows(candidates.get(0))
            && Coordinates.resemble(table, candidates.get(0), axis);
    return found ? candidates.get(0) : -1;
  }

  private int remainingColumn() throws DataException {
    List<Integer> left = columns.candidates(gaps);
    left.remove(Integer.valueOf(coordinate));
    if (table.timeAxis(coordinate).isPresent() || !table.doubts().spelledColumns().isEmpty()) {
      left.removeAll(table.timeColumns());
      return columns.only(left);
    }
    if (left.size() > 1 && left.get(0) == 0 && table.countsRows(0)) {
      left.remove(0);
    }
    if (coordinate >= 0
        && !left.isEmpty()
        && left.get(left.size() - 1) < coordinate
        && table.header().name(coordinate).isEmpty()
        && !table.countsRows(0)) {
      // Without names, the nodes come first, even if the values happen to equal the grid.
      left.add(coordinate);
      coordinate = -1;
    }
    if (coordinate < 0 && left.size() == 2 && mostlyOrdered(left.get(0))) {
      int first = left.remove(0);
      coordinate =
          table.header().name(first).isEmpty() && axis.kind() != Axis.Kind.INDEX ? first : -1;
    }
    int column = columns.only(left);
    if (coordinate < 0 && column == 0 && table.columns() > 1 && table.isOrdered(0)) {
      throw columns.ask(
          "column",
          table.label(0) + " looks like the nodes, and " + table.label(1) + " holds no numbers.");
    }
    return column;
  }

  /** Tolerates a few slips, so that they are reported as such. */
  private boolean mostlyOrdered(int column) {
    double balance =
        IntStream.range(1, table.rows())
            .mapToDouble(
                row -> Math.signum(table.value(row, column) - table.value(row - 1, column)))
            .filter(step -> !Double.isNaN(step))
            .sum();
    return Math.abs(balance) >= 0.7 * (table.rows() - 1);
  }

  /** Returns whether the file has the coordinate. */
  private boolean checkAgainstGrid(int values, boolean gaveNodes) throws DataException {
    int likely = coordinate >= 0 ? coordinate : likelyCoordinate(values);
    double[] nodes = likely < 0 || table.rows() < 2 ? new double[0] : table.nodes(likely);
    try {
      checkSize();
      if (coordinate >= 0 && nodes.length > 0) {
        Coordinates.check(table.file(), nodes, axis, row -> table.line(row, likely));
      }
    } catch (DataException e) {
      throw likely < 0 ? e : e.withNodesColumn(table.literal(likely));
    }
    if (coordinate < 0 && !(gaveNodes && !table.timeColumns().isEmpty())) {
      warnOfCoordinate(values);
    }
    return coordinate >= 0;
  }

  /** Warns if the first column looks like nodes, although not like those of the grid. */
  private void warnOfCoordinate(int values) {
    int likely = columns.candidates(gaps).get(0);
    if (likely < values
        && table.rows() > 1
        && mostlyOrdered(likely)
        && axis.kind() != Axis.Kind.INDEX
        && !table.countsRows(likely)) {
      warnOfDisagreement(
          table.label(likely)
              + " runs "
              + Coordinates.range(table.value(0, likely), table.value(table.rows() - 1, likely))
              + " and does not agree with "
              + axis.name()
              + ", which runs "
              + Coordinates.range(axis.nodes())
              + ".",
          likely);
    }
  }

  private void warnOfDisagreement(String how, int column) {
    warnings.add(
        table.file().name()
            + ": "
            + how
            + " The rows were given to the nodes in the file's order. If that column is the coordinate, write "
            + axis.name()
            + " = nodes(file(…, column = "
            + table.literal(column)
            + ")).");
  }

  private int likelyCoordinate(int values) {
    int first = columns.candidates(gaps).get(0);
    return first < values && table.isOrdered(first) ? first : -1;
  }

  private void checkSize() throws DataException {
    if (table.rows() == axis.size()) {
      return;
    }
    String cause =
        "it has "
            + Words.count(table.rows(), "value")
            + ", but the grid "
            + axis.name()
            + " has "
            + Words.count(axis.size(), "node")
            + ".";
    if (table.rows() == axis.size() + 1 && table.mayStartWithNames()) {
      Remedy header = Remedy.of("header", table.line(0, 0));
      throw table
          .file()
          .error(Kind.SIZE_MISMATCH, 0, cause + " " + Table.namesHint(header), header);
    }
    throw table.file().error(Kind.SIZE_MISMATCH, 0, cause + firstGap());
  }

  /** In a file of one column, an empty cell looks like an empty line. */
  private String firstGap() {
    return IntStream.range(1, table.rows() < axis.size() ? table.rows() : 0)
        .filter(row -> table.line(row, 0) > table.line(row - 1, 0) + 1)
        .mapToObj(
            row ->
                " There is no value in "
                    + table.file().lineWord()
                    + " "
                    + (table.line(row - 1, 0) + 1)
                    + ".")
        .findFirst()
        .orElse("");
  }
}
