package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Numbers;
import org.jspecify.annotations.Nullable;

/** The one table of a series: a row for each data set, and a column for each thing it gave. */
public record SeriesTable(SweepResult series, List<Column> columns) {
  /**
   * A column as it is shown.
   *
   * @param number what it sorts by, with NaN for an empty cell; null for a column of words
   */
  public record Column(
      String title,
      Function<SweepPoint, String> text,
      @Nullable ToDoubleFunction<SweepPoint> number) {}

  public static final Column STATUS = new Column("Status", SeriesTable::status, null);

  public static SeriesTable of(SweepResult series) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(series.name(), SweepPoint::label, null));
    if (hasOwnNumbers(series)) {
      columns.add(
          new Column(
              series.valueName(),
              point -> Double.isNaN(point.value()) ? "" : Numbers.brief(point.value()),
              SweepPoint::value));
    }
    columns.add(STATUS);
    series
        .estimated()
        .forEach(
            (name, quantity) ->
                columns.add(
                    new Column(
                        quantity.label(),
                        point -> point.estimate(name).map(Uncertain::constant).orElse(""),
                        point ->
                            point.estimate(name).map(FittedConstant::value).orElse(Double.NaN))));
    columns.add(
        new Column(
            "Noise",
            point -> Optional.ofNullable(point.result()).map(Found::noiseLevels).orElse(""),
            point -> point.noise(0)));
    columns.add(new Column("Remark", point -> isSound(point) ? "" : Summary.message(point), null));
    return new SeriesTable(series, List.copyOf(columns));
  }

  /** Returns whether a run converged and left no doubt. */
  public static boolean isSound(SweepPoint point) {
    Result result = point.result();
    return result != null && result.status() == Status.CONVERGED && !DoubtCodes.isDoubtful(result);
  }

  private static boolean hasOwnNumbers(SweepResult series) {
    return !series.valueName().equals(series.name());
  }

  private static String status(SweepPoint point) {
    Result result = point.result();
    return result != null && DoubtCodes.isDoubtful(result) ? "doubtful" : Summary.status(point);
  }

  /** Returns the titles, and then the text of each row. */
  List<List<String>> rows() {
    return Stream.concat(
            Stream.of(columns.stream().map(Column::title).toList()),
            series.points().stream()
                .map(point -> columns.stream().map(column -> column.text.apply(point)).toList()))
        .toList();
  }

  /** Returns the table with all digits, and with each end of an interval in a column of its own. */
  public Content csv() {
    return Csv.table(inFull());
  }

  /** Returns the same for a spreadsheet. */
  public Content sheet() {
    return ResultTable.forExcel(csv(), cells().stream().flatMap(List::stream));
  }

  /** Returns the same as a row of titles, and a row of cells for each data set. */
  public List<List<String>> cells() {
    List<Csv.Column> all = inFull();
    return IntStream.range(-1, series.points().size())
        .mapToObj(
            row ->
                all.stream()
                    .map(column -> row < 0 ? column.name() : column.cell().apply(row))
                    .toList())
        .toList();
  }

  private List<Csv.Column> inFull() {
    List<Csv.Column> all = new ArrayList<>();
    all.add(words("label", SweepPoint::label));
    if (hasOwnNumbers(series)) {
      all.add(numbers(series.valueName(), SweepPoint::value));
    }
    all.add(words("status", Summary::status));
    all.add(words("doubts", SeriesTable::doubts));
    int equations =
        series.results().mapToInt(run -> run.assessment().noise().size()).max().orElse(1);
    IntStream.range(0, Math.max(1, equations))
        .forEach(
            k -> all.add(numbers(equations > 1 ? "noise" + (k + 1) : "noise", p -> p.noise(k))));
    for (String name : series.estimated().keySet()) {
      all.add(part(name, "value", FittedConstant::value));
      all.add(part(name, "lower", FittedConstant::lower));
      all.add(part(name, "upper", FittedConstant::upper));
    }
    all.add(words("message", Summary::message));
    return all;
  }

  private static String doubts(SweepPoint point) {
    return Stream.ofNullable(point.result())
        .flatMap(result -> DoubtCodes.among(result.warnings()).stream())
        .map(doubt -> doubt.code().id())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  private Csv.Column part(String name, String part, ToDoubleFunction<FittedConstant> figure) {
    return numbers(
        name + "." + part,
        point -> point.estimate(name).map(figure::applyAsDouble).orElse(Double.NaN));
  }

  private Csv.Column numbers(String title, ToDoubleFunction<SweepPoint> cell) {
    return Csv.Column.of(title, series.points().stream().mapToDouble(cell).toArray());
  }

  private Csv.Column words(String title, Function<SweepPoint, String> cell) {
    List<SweepPoint> points = series.points();
    return new Csv.Column(title, points.size(), row -> Csv.text(cell.apply(points.get(row))));
  }
}
