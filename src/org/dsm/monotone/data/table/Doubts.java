package org.dsm.monotone.data.table;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.table.Sections.Section;
import org.jspecify.annotations.Nullable;

/**
 * What was assumed about where a table starts, and about its numbers.
 *
 * @param firstRow a warning if the first row of numbers may be names
 * @param earlier the tables that were passed over as titles
 * @param spelled columns of numbers that spell dates or clocks
 */
public record Doubts(
    Optional<String> firstRow, List<Section> earlier, @Nullable StampCells spelled) {
  static final Doubts NONE = new Doubts(Optional.empty(), List.of(), null);

  /** Fewer rows under names are more likely settings. */
  private static final int FEWEST_ROWS = 3;

  static Doubts of(
      DataFile file, Options options, List<Row> sample, Layout layout, @Nullable StampCells spelled)
      throws IOException, DataException {
    if (options.header() != null) {
      return new Doubts(Optional.empty(), List.of(), spelled);
    }
    Iterator<Row> above = sample.subList(0, layout.start()).iterator();
    List<Section> earlier =
        Sections.of(file, () -> above.hasNext() ? above.next() : null).stream()
            .filter(section -> section.rows() >= FEWEST_ROWS)
            .toList();
    if (layout.start() > 0 || options.skip() > 0 || !startsAsPandasDoes(sample)) {
      return new Doubts(Optional.empty(), earlier, spelled);
    }
    int line = sample.get(0).line();
    return new Doubts(
        Optional.of(
            file.error(
                    line,
                    "this row counts the columns from 0, as the names that pandas writes do, but was read as data. Add "
                        + Remedy.of("header", line)
                        + " if it is the header, or "
                        + Remedy.of("header", 0)
                        + " if it is data.")
                .getMessage()),
        earlier,
        spelled);
  }

  /** Returns the columns of numbers that spell times, in ascending order. */
  public List<Integer> spelledColumns() {
    return spelled == null ? List.of() : spelled.columns().boxed().toList();
  }

  /** Returns whether a column holds a whole date or clock in bare digits. */
  public boolean isDigits(int column) {
    return spelled != null && spelled.first() == column && spelled.parts().get(0).isDigits();
  }

  /** Returns a warning if a table above this one could be meant as well. */
  public Optional<String> ofEarlierTable(DataFile file, Request request) {
    return earlier.stream()
        .filter(
            table -> !(request.options().get("column") instanceof String name) || table.has(name))
        .findFirst()
        .map(
            table ->
                file.name()
                    + " holds more than one table, and a later one was read. Choose with header = the "
                    + file.lineWord()
                    + " of its names, such as "
                    + Remedy.of("header", table.names().line())
                    + ".");
  }

  /** Pandas gives all numbers of a column a decimal mark, or none of them. */
  private static boolean startsAsPandasDoes(List<Row> rows) {
    Row first = rows.get(0);
    List<Row> rest = rows.subList(1, rows.size());
    return !rest.isEmpty()
        && IntStream.range(0, first.width())
            .allMatch(c -> first.cell(c).equals(Integer.toString(c)))
        && (first.width() > 1 || !isWhole(rest.get(0).cell(0)))
        && (first.inSheet()
            || IntStream.range(0, first.width())
                .allMatch(
                    c -> rest.stream().map(row -> isWhole(row.cell(c))).distinct().count() == 1));
  }

  private static boolean isWhole(String cell) {
    return cell.matches("-?\\d+");
  }
}
