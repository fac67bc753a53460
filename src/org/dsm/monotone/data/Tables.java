package org.dsm.monotone.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.data.image.GreyMaps;
import org.dsm.monotone.data.image.Images;
import org.dsm.monotone.data.image.Tiffs;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.matrix.MatrixMarket;
import org.dsm.monotone.data.matrix.NumPyArrays;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Sections;
import org.dsm.monotone.data.table.Sections.Section;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.data.table.TableBuilder;
import org.dsm.monotone.data.text.TextTables;
import org.dsm.monotone.data.workbook.Workbook;

/** Reads a file of any format as a table, once, and picks among several tables in one file. */
final class Tables {
  private static final int MOST_REMEDIES = 6;

  private record Key(Path path, Options options) {}

  private final Map<Key, Table> read = new HashMap<>();

  /** Returns the table of a file; of several, the only one with the columns that are asked for. */
  Table of(DataFile file, Request request, Options options) throws IOException, DataException {
    Format format = Format.of(file);
    if (!format.hasRows() || options.header() != null) {
      return cached(file, format, options);
    }
    List<String> wanted =
        Stream.of("column", "nodes")
            .map(request.options()::get)
            .filter(String.class::isInstance)
            .map(String.class::cast)
            .toList();
    try {
      Table table = cached(file, format, options);
      if (wanted.stream().noneMatch(name -> table.header().select(name).isEmpty())) {
        return table;
      }
    } catch (DataException e) {
      if (e.kind() != DataException.Kind.BROKEN) {
        throw e;
      }
      return cached(file, format, choose(file, format, options, wanted, e));
    }
    List<Section> named = having(wanted, sections(file, format, options));
    return cached(
        file,
        format,
        named.size() == 1 ? options.withHeader(named.get(0).names().line()) : options);
  }

  /** Returns the options for one of several tables, if those are why the file was refused. */
  private static Options choose(
      DataFile file, Format format, Options options, List<String> wanted, DataException refusal)
      throws IOException, DataException {
    List<Section> all = sections(file, format, options);
    if (all.size() < 2) {
      throw refusal;
    }
    List<Section> named = having(wanted, all);
    if (named.size() == 1 && !mayGoOn(all, all.indexOf(named.get(0)))) {
      return options.withHeader(named.get(0).names().line());
    }
    List<Remedy> remedies =
        (named.size() < 2 ? all : named)
            .stream().limit(MOST_REMEDIES).map(s -> Remedy.of("header", s.names().line())).toList();
    throw file.error(
        "it holds "
            + (all.size() == 2 ? "two" : "several")
            + " tables. Say where the names of the one that is meant stand, with "
            + remedies.stream().map(Remedy::toString).collect(Collectors.joining(" or "))
            + ".",
        remedies.toArray(Remedy[]::new));
  }

  /**
   * What looks like the names of a next table of the same width may be a remark within this one.
   */
  private static boolean mayGoOn(List<Section> all, int index) {
    return index + 1 < all.size()
        && all.get(index + 1).names().width() == all.get(index).names().width();
  }

  private static List<Section> having(List<String> names, List<Section> sections) {
    return sections.stream().filter(section -> names.stream().allMatch(section::has)).toList();
  }

  private static List<Section> sections(DataFile file, Format format, Options options)
      throws IOException {
    try {
      return rows(file, format, options, (place, rows, separator, how) -> Sections.of(place, rows));
    } catch (DataException e) {
      // Reading the file as one table says what is wrong with it.
      return List.of();
    }
  }

  private Table cached(DataFile file, Format format, Options options)
      throws IOException, DataException {
    Key key = new Key(file.path(), options);
    Table table = read.get(key);
    if (table == null) {
      table = read(file, format, options);
      read.put(key, table);
    }
    return table;
  }

  private static Table read(DataFile file, Format format, Options options)
      throws IOException, DataException {
    if (options.sheet() != null && format != Format.WORKBOOK) {
      throw file.error("it is not an .xlsx workbook, so it has no sheets.");
    }
    if (options.channel() != null && !format.isImage()) {
      throw file.error("it is not an image, so it has no channels.");
    }
    Table table =
        switch (format) {
          case TEXT, WORKBOOK ->
              rows(
                  file,
                  format,
                  options,
                  (place, rows, separator, how) ->
                      TableBuilder.read(place, options, rows, separator, how));
          case MATRIX_MARKET -> MatrixMarket.readTable(file);
          case NUMPY -> NumPyArrays.read(file);
          case TIFF -> Tiffs.read(file, options.channel());
          case IMAGE -> Images.read(file, options.channel());
          case GREY_MAP -> GreyMaps.read(file);
        };
    if (options.unit() != null && table.timeColumns().isEmpty()) {
      throw file.error("unit is for a column of dates or times, and it has none. Remove unit.");
    }
    return table;
  }

  private static <T> T rows(DataFile file, Format format, Options options, Row.Use<T> use)
      throws IOException, DataException {
    return format == Format.WORKBOOK
        ? Workbook.read(file, options, use)
        : TextTables.read(file, options, use);
  }
}
