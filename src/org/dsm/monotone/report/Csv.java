package org.dsm.monotone.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.Draws;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** Results as CSV: UTF-8, commas, a header row, and numbers that read back to the same bits. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9.]+([eE][+-]?[0-9]+)?%?");

  record Column(String name, int size, IntFunction<String> cell) {
    static Column of(String name, double[] values) {
      return new Column(name, values.length, row -> number(values[row]));
    }
  }

  private Csv() {}

  /** Returns the coordinates and a column {@code u}, or one named for each unknown function. */
  public static Content solution(Result result) {
    return result.inputs().hasFunction()
        ? table(solutionColumns(result))
        : ReportTables.numbers(result).orElseThrow();
  }

  /** Returns the solution with the limits of its 95 % band, if it has one. */
  public static Optional<Content> band(Result result) {
    Assessment.Band band = result.assessment().band();
    if (band == null || !result.inputs().hasFunction()) {
      return Optional.empty();
    }
    List<Column> columns = solutionColumns(result);
    Grid grid = result.inputs().grid();
    columns.addAll(byField(grid, "lower", band.lower()));
    columns.addAll(byField(grid, "upper", band.upper()));
    return Optional.of(table(columns));
  }

  /** Returns the solution with where it touches its obstacles and their reaction, if it has any. */
  public static Optional<Content> contact(Result result) {
    return Contact.of(result)
        .map(
            contact -> {
              List<Column> columns = solutionColumns(result);
              columns.addAll(byField(result.inputs().grid(), "contact", contact.side()));
              columns.addAll(byField(result.inputs().grid(), "reaction", contact.reaction()));
              return table(columns);
            });
  }

  /** Returns one column, or one for each unknown function with a name such as {@code v.lower}. */
  private static List<Column> byField(Grid grid, String name, double[] values) {
    return grid.fields() == 1
        ? List.of(Column.of(name, values))
        : IntStream.range(0, grid.fields())
            .mapToObj(
                k ->
                    Column.of(
                        grid.fieldNames().get(k) + (name.isEmpty() ? "" : "." + name),
                        grid.part(values, k)))
            .toList();
  }

  /** Returns whether a header line is that of a contact set. */
  public static boolean headsContact(String line) {
    return line.endsWith(",contact,reaction")
        || (line.contains(".contact,") && line.endsWith(".reaction"));
  }

  /** Returns whether a header line is that of a band. */
  public static boolean headsBand(String line) {
    return line.endsWith(",lower,upper") || (line.contains(".lower,") && line.endsWith(".upper"));
  }

  private static List<Column> solutionColumns(Result result) {
    List<Column> columns = coordinates(result.inputs().grid());
    boolean taken = columns.stream().anyMatch(column -> column.name().equals("u"));
    Grid grid = result.inputs().grid();
    String name = grid.fields() > 1 ? "" : taken ? result.inputs().unknown() : "u";
    columns.addAll(byField(grid, name, result.last().solution()));
    return columns;
  }

  /** Returns the coordinates, and a column for each draw of each unknown function. */
  public static Content draws(Result result, List<Draws.Draw> draws) {
    Grid grid = result.inputs().grid();
    List<Column> columns = new ArrayList<>(coordinates(grid));
    for (int k = 0; k < draws.size(); k++) {
      columns.addAll(byField(grid, "draw" + (k + 1), draws.get(k).u()));
    }
    return table(columns);
  }

  /** Returns the solutions side by side. Coordinates are repeated only where they change. */
  public static Content solutions(List<NamedResult> runs) {
    List<Column> columns = new ArrayList<>();
    Grid previous = null;
    for (NamedResult run : runs) {
      Grid grid = run.result().inputs().grid();
      if (previous == null || !sameNodes(previous, grid)) {
        columns.addAll(coordinates(grid));
      }
      previous = grid;
      columns.addAll(byField(grid, run.name(), run.result().last().solution()));
    }
    return table(columns);
  }

  /**
   * Returns the samples' coordinates, the data as it was fitted and F(u) for each equation, and any
   * exact solution if the samples are its nodes.
   */
  public static Content fit(Result result) {
    Samples samples = result.inputs().samples();
    List<Column> columns = coordinates(samples);
    for (int equation = 0; equation < samples.equations(); equation++) {
      String number = samples.suffixOf(equation);
      columns.add(Column.of("f" + number, samples.part(result.inputs().data(), equation)));
      columns.add(Column.of("fitted" + number, samples.part(result.last().fitted(), equation)));
    }
    double[] exact = result.inputs().exact();
    if (exact != null && samples.kind() == Samples.Kind.NODES) {
      columns.addAll(byField(result.inputs().grid(), "exact", exact));
    }
    return table(columns);
  }

  /** Returns the residual, aₙ and any error, by iteration or by the time of the flow. */
  public static Content history(Result result) {
    History history = result.last().history();
    double[] position = history.position();
    List<Column> columns = new ArrayList<>();
    columns.add(
        Double.isNaN(result.last().time())
            ? new Column("iteration", position.length, row -> Long.toString((long) position[row]))
            : Column.of("time", position));
    columns.add(Column.of("residual", history.residual()));
    columns.add(Column.of("a", history.regularization()));
    if (result.inputs().exact() != null) {
      columns.add(Column.of("relativeError", history.error()));
    }
    return table(columns);
  }

  /** Returns one row for each point, failed ones too. */
  public static Content sweep(SweepResult sweep) {
    List<SweepPoint> points = sweep.points();
    int size = points.size();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                new Column(sweep.name(), size, row -> text(points.get(row).label())),
                new Column("status", size, row -> Summary.status(points.get(row))),
                across(points, "method", run -> run.approach().method()),
                across(points, "iterations", run -> Long.toString(run.last().iterations())),
                across(points, "applications", run -> Long.toString(run.applications())),
                across(points, "delta", run -> number(run.inputs().delta())),
                across(points, "residual", run -> number(run.last().residual())),
                across(points, "threshold", run -> number(run.last().threshold())),
                across(points, "relativeError", run -> number(run.last().relativeError())),
                across(points, "seconds", run -> number(run.seconds())),
                new Column("message", size, row -> text(Summary.message(points.get(row))))));
    for (String name : sweep.constants()) {
      columns.add(ofConstant(points, name, "value", FittedConstant::value));
      columns.add(ofConstant(points, name, "lower", FittedConstant::lower));
      columns.add(ofConstant(points, name, "upper", FittedConstant::upper));
    }
    return table(columns);
  }

  private static Column ofConstant(
      List<SweepPoint> points, String name, String part, ToDoubleFunction<FittedConstant> figure) {
    return across(
        points,
        name + "." + part,
        run ->
            run.assessment().numbers().stream()
                .filter(constant -> constant.name().equals(name))
                .map(constant -> number(figure.applyAsDouble(constant)))
                .findFirst()
                .orElse(""));
  }

  private static Column across(
      List<SweepPoint> points, String name, Function<Result, String> cell) {
    return new Column(
        name,
        points.size(),
        row -> Optional.ofNullable(points.get(row).result()).map(cell).orElse(""));
  }

  private static List<Column> coordinates(Grid grid) {
    return coordinates(Samples.atNodes(grid, 1));
  }

  static List<Column> coordinates(Samples samples) {
    if (!samples.apart().isEmpty()) {
      Map<String, Column> byName = new LinkedHashMap<>();
      samples.apart().forEach(own -> coordinates(own).forEach(one -> byName.put(one.name(), one)));
      return new ArrayList<>(byName.values());
    }
    List<Column> columns = new ArrayList<>();
    for (int d = 0; d < samples.dimensions(); d++) {
      int dimension = d;
      boolean counts =
          samples
              .grid()
              .map(grid -> grid.axis(dimension).kind() == Axis.Kind.INDEX)
              .orElse(samples.kind() == Samples.Kind.ROWS);
      IntFunction<String> cell =
          counts
              ? point -> Long.toString((long) samples.coordinate(point, dimension))
              : point -> number(samples.coordinate(point, dimension));
      columns.add(new Column(samples.name(d), samples.points(), cell));
    }
    return columns;
  }

  private static boolean sameNodes(Grid a, Grid b) {
    return a.dimensions() == b.dimensions()
        && IntStream.range(0, a.dimensions())
            .allMatch(d -> Arrays.equals(a.axis(d).nodes(), b.axis(d).nodes()));
  }

  static Content table(List<Column> columns) {
    return Content.utf8(
        out -> {
          CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
          csv.writeRecord(columns.stream().map(column -> text(column.name())).toList());
          int rows = columns.stream().mapToInt(Column::size).max().orElse(0);
          String[] cells = new String[columns.size()];
          for (int row = 0; row < rows; row++) {
            for (int i = 0; i < cells.length; i++) {
              Column column = columns.get(i);
              cells[i] = row < column.size() ? column.cell().apply(row) : "";
            }
            csv.writeRecord(cells);
          }
          csv.flush();
        });
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  /** Keeps a spreadsheet from running the user's text as a formula. */
  static String text(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }
}
