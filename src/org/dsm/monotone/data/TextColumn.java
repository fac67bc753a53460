package org.dsm.monotone.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Selector;
import org.dsm.monotone.data.text.TextTables;

/** Reads a column of names, which a {@link Table} does not keep, from a plain list. */
final class TextColumn {
  private TextColumn() {}

  /**
   * Returns the cells under a heading, unless the column is one of numbers. By default it is the
   * first.
   *
   * @param hasNumbers whether the file has any, from which its separator can be told
   */
  static Optional<List<String>> read(
      DataFile file, Format format, Request asked, boolean hasNumbers)
      throws IOException, DataException {
    if (!format.hasRows()) {
      return Optional.empty();
    }
    Request request =
        hasNumbers || format != Format.TEXT || asked.options().containsKey("separator")
            ? asked
            : asked.with("separator", separator(file, asked));
    Options options = Options.of(file, request, false);
    Selector column =
        Objects.requireNonNullElse(Selector.of(file, request, "column"), new Selector(null, 1));
    List<String> cells =
        Tables.rows(
            file,
            format,
            options,
            (place, rows, separator, how) -> cells(file, rows, column, options));
    if (cells.stream().allMatch(String::isEmpty) && !hasNumbers) {
      throw file.error(
          "it has no entries in the column "
              + (column.name() == null
                  ? column.number()
                  : Words.quote(String.valueOf(column.name())))
              + ".");
    } else if (2 * cells.stream().filter(Numeral::isValue).count() >= cells.size()) {
      return Optional.empty();
    }
    request.refuse(file, "all rows of a column of texts are read", "range", "block");
    return Optional.of(cells);
  }

  /** Returns the separator of the first line. A space is none, as names hold spaces. */
  private static String separator(DataFile file, Request request)
      throws IOException, DataException {
    String line =
        TextTables.read(
            file,
            Options.of(file, request.with("separator", "none"), false),
            (place, rows, separator, how) -> {
              Row row = rows.next();
              while (row != null && row.comment()) {
                row = rows.next();
              }
              return row == null ? "" : row.cell(0);
            });
    return line.contains("\t")
        ? "tab"
        : Stream.of(";", ",").filter(line::contains).findFirst().orElse("none");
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
