package org.dsm.monotone.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Selector;

/** Reads a column of names, which a {@link Table} does not keep, from a plain list. */
final class TextColumn {
  private TextColumn() {}

  /**
   * Returns the cells under a heading, unless there is no such column or it is one of numbers.
   *
   * @param name of the definition that reads it; a column of that name is the default
   */
  static Optional<List<String>> read(DataFile file, Format format, Request request, String name)
      throws IOException, DataException {
    if (!format.hasRows()) {
      return Optional.empty();
    }
    Options options = Options.of(file, request, false);
    Selector column =
        Objects.requireNonNullElse(Selector.of(file, request, "column"), new Selector(name, 0));
    List<String> cells =
        Tables.rows(
            file,
            format,
            options,
            (place, rows, separator, how) -> cells(file, rows, column, options));
    if (2 * cells.stream().filter(Numeral::isValue).count() >= cells.size()) {
      return Optional.empty();
    }
    request.refuse(file, "all rows of a column of texts are read", "range", "block");
    return Optional.of(cells);
  }

  private static List<String> cells(
      DataFile file, Row.Supply rows, Selector column, Options options)
      throws IOException, DataException {
    String name = column.name();
    int index = name == null && Objects.equals(options.header(), 0) ? column.number() - 1 : -1;
    List<String> cells = new ArrayList<>();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (index >= 0 && !row.comment()) {
        cells.add(row.cell(index));
        file.checkRoom((long) cells.size() * Heading.LONGEST);
      } else if (index < 0 && name != null) {
        index = Selector.matches(name, row.cells()).stream().findFirst().orElse(-1);
      } else if (!row.comment()) {
        index = column.number() - 1;
      }
    }
    return cells;
  }
}
