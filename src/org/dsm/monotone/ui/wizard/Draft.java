package org.dsm.monotone.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.Columns;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Table;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An operator file for two columns of a table.
 *
 * @param settled the options without which the file was ambiguous
 * @param coordinate the column of the nodes, or {@link #ROW_NUMBERS}
 */
record Draft(Path data, List<Remedy> settled, Table table, int coordinate, int values) {
  static final int ROW_NUMBERS = -1;

  private static final Pattern FIRST_WORD = Pattern.compile("[^\\p{L}\\p{N}_].*", Pattern.DOTALL);

  /** A first guess at a blur or lag, as a part of the whole range. */
  private static final double SCALE = 0.02;

  /**
   * Chooses the dates or times, or else the first column that is in order, as the coordinate, and
   * the next as the values.
   *
   * @throws DataException if the dates can be read in two ways
   */
  static Draft guess(Path data, List<Remedy> settled, Table table) throws DataException {
    int[] numeric = IntStream.range(0, table.columns()).filter(table::isNumeric).toArray();
    int time = new Columns(table).timeCoordinate();
    int[] measured = IntStream.of(numeric).filter(column -> column != time).toArray();
    if (time >= 0 && measured.length > 0) {
      table.requireUnambiguous(time);
      int next =
          IntStream.of(measured).filter(column -> column > time).findFirst().orElse(measured[0]);
      return new Draft(data, settled, table, time, next);
    }
    boolean unnamedIndex =
        numeric.length > 2
            && table.names().get(numeric[0]).isEmpty()
            && !table.names().get(numeric[1]).isEmpty();
    for (int i = unnamedIndex ? 1 : 0; i < numeric.length - 1; i++) {
      if (table.isOrdered(numeric[i])) {
        return new Draft(data, settled, table, numeric[i], numeric[i + 1]);
      }
    }
    return new Draft(data, settled, table, ROW_NUMBERS, numeric[numeric.length - 1]);
  }

  Draft withColumns(int coordinate, int values) {
    return new Draft(data, settled, table, coordinate, values);
  }

  /** Returns why these columns will not do, or null if they will. */
  @Nullable String problem() {
    if (coordinate == values) {
      return "Choose different columns for the coordinate and the values.";
    }
    if (table.rows() < 2) {
      return "At least two rows are needed.";
    }
    try {
      table.column(values);
      if (coordinate != ROW_NUMBERS) {
        table.nodes(coordinate);
      }
      return null;
    } catch (DataException e) {
      return e.getMessage();
    }
  }

  /** Returns the text of an operator file that reaches the data by a path. */
  String text(Distortion model, String path) {
    String x = coordinateName();
    int lastRow = table.rows() - 1;
    int firstRow = node(0) < node(lastRow) ? 0 : lastRow;
    double extent = Math.abs(node(lastRow) - node(0));
    String grid =
        coordinate == ROW_NUMBERS
            ? "grid(0, " + lastRow + ", " + table.rows() + ")"
            : "nodes(" + call(path, coordinate) + ")";
    Map<String, String> blanks =
        Map.of(
            "x", x,
            "first", exactly(node(firstRow)),
            "start", exactly(table.value(firstRow, values)),
            "extent", Numbers.brief(extent),
            "scale", Numbers.brief(extent * Math.max(SCALE, 1.0 / lastRow)));
    return "# "
        + model.label()
        + ".\n"
        + x
        + " = "
        + grid
        + "\n"
        + model.statements(blanks)
        + "\nf = "
        + call(path, values)
        + "\n"
        + "noise = estimate  # or, if you know it, relative(1%) or sigma(0.01)\n";
  }

  private double node(int row) {
    return coordinate == ROW_NUMBERS ? row : table.value(row, coordinate);
  }

  private static String exactly(double value) {
    String brief = Numbers.brief(value);
    return Double.isFinite(value) && Double.parseDouble(brief) != value
        ? Double.toString(value)
        : brief;
  }

  private String call(String path, int column) {
    StringJoiner arguments = new StringJoiner(", ", "file(", ")");
    arguments.add('"' + path + '"').add("column = " + table.literal(column));
    settled.forEach(option -> arguments.add(option.toString()));
    return arguments.toString();
  }

  /** Returns the column's own name if the language allows it, and never that of another column. */
  private String coordinateName() {
    List<String> words =
        table.names().stream().map(name -> FIRST_WORD.matcher(name).replaceFirst("")).toList();
    Stream<String> own =
        coordinate == ROW_NUMBERS ? Stream.empty() : Stream.of(words.get(coordinate));
    return Stream.concat(
            own,
            Stream.concat(Stream.of("x", "t"), Stream.iterate(1, i -> i + 1).map(i -> "x" + i)))
        .filter(name -> name.matches("[A-Za-z]\\w*") && !Distortion.NAMES.contains(name))
        .filter(name -> Builtins.find(name).isEmpty() && Builtins.setting(name).isEmpty())
        .filter(name -> Program.parse(name + " = 1").definition(name).isPresent())
        .filter(
            name ->
                IntStream.range(0, words.size())
                    .noneMatch(c -> c != coordinate && words.get(c).equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow();
  }
}
