package org.dsm.monotone.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.data.array.Hdf5Files;
import org.dsm.monotone.data.array.MatFiles;
import org.dsm.monotone.data.array.NumPyArrays;
import org.dsm.monotone.data.array.Variables;
import org.dsm.monotone.data.grid.Columns;
import org.dsm.monotone.data.image.GreyMaps;
import org.dsm.monotone.data.image.Images;
import org.dsm.monotone.data.image.Tiffs;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.matrix.MatrixMarket;
import org.dsm.monotone.data.table.Blocks;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.RowRange;
import org.dsm.monotone.data.table.Sections;
import org.dsm.monotone.data.table.Sections.Section;
import org.dsm.monotone.data.table.Selector;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.data.table.TableBuilder;
import org.dsm.monotone.data.text.TextTables;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.workbook.Workbook;

/** Reads a file of any format as a table, once, and picks among several tables in one file. */
final class Tables {
  private static final int MOST_REMEDIES = 6;

  /** What a table is read for. */
  enum Purpose {
    /** To be shown, so that columns can be chosen. */
    OVERVIEW,
    SERIES,
    CURVE,
    PLANE
  }

  private record Key(Path path, Options options) {}

  private record Choice(Request request, Purpose purpose, List<String> names) {}

  private final Map<Key, Table> read = new HashMap<>();
  private final Map<Key, Blocks> blocks = new HashMap<>();
  private final Map<Choice, Selection> arrays = new HashMap<>();

  /**
   * Returns the table that a request means.
   *
   * @param names of the definition that reads it, and then of the coordinates; none for a matrix
   */
  Selection select(DataFile file, Request request, Purpose purpose, List<String> names)
      throws IOException, DataException {
    Format format = Format.of(file);
    refuseIdleOptions(file, format, request);
    boolean laterColumn = request.options().get("column") instanceof Number n && n.intValue() > 1;
    Options options =
        Options.of(
            file, request, purpose == Purpose.CURVE || purpose == Purpose.PLANE || laterColumn);
    Selection whole =
        format.hasVariables()
            ? array(file, format, options, new Choice(request, purpose, names))
            : new Selection(of(file, format, request, inBlock(file, format, options)), request);
    Table table = whole.table();
    if (request.options().containsKey("part")) {
      if (!new Columns(table.upright(0)).areComplex(whole.request())) {
        request.refuse(file, "no complex numbers are read", "part");
      }
      table = table.part(request);
    }
    if (table.timeColumns().isEmpty()) {
      for (int column = 0; column < table.columns(); column++) {
        Optional<String> cell = table.unreadable(column);
        if (cell.isPresent() && (options.unit() != null || options.zone() != null)) {
          throw table
              .file()
              .error(
                  "it has no dates or times to count: "
                      + table.label(column)
                      + " holds "
                      + Words.quote(cell.get())
                      + ", which is none in a known form. Write them as 2025-01-30 13:05:09.",
                  Remedy.without(options.unit() != null ? "unit" : "zone"));
        }
      }
      request.refuse(file, "it is for a column of dates or times, and it has none", "unit", "zone");
      if (options.dates() != Stamp.Order.NONE && table.doubts().spelledColumns().isEmpty()) {
        request.refuse(file, "it has no dates", "dates");
      }
    }
    return new Selection(RowRange.of(table, request, purpose != Purpose.PLANE), whole.request());
  }

  static void refuseIdleOptions(DataFile file, Format format, Request request)
      throws DataException {
    if (format != Format.WORKBOOK) {
      request.refuse(file, "it is not an .xlsx workbook, and has no sheets", "sheet");
    }
    if (format != Format.TEXT) {
      request.refuse(file, "it is not a text table", "separator");
    }
    if (!format.isImage()) {
      request.refuse(file, "it is not an image, and has no channels", "channel");
    }
    if (!format.hasRows()) {
      request.refuse(
          file, "it is neither a text table nor a workbook", "decimal", "skip", "header");
    }
    if (!format.hasRows() && !format.hasVariables()) {
      request.refuse(file, "it holds only one table", "block");
    }
  }

  private Selection array(DataFile file, Format format, Options options, Choice choice)
      throws IOException, DataException {
    Selection selection = arrays.get(choice);
    if (selection == null) {
      Selection raw =
          variables(
              file,
              format,
              options,
              found ->
                  choice.purpose == Purpose.OVERVIEW
                      ? new Selection(found.overview(), choice.request)
                      : found.select(choice.request, choice.names));
      selection = new Selection(raw.table().withGaps(options.missing()), raw.request());
      arrays.put(choice, selection);
    }
    return selection;
  }

  static <T> T variables(DataFile file, Format format, Options options, Variables.Use<T> use)
      throws DataException {
    Variables.Use<T> inBlock = all -> use.of(all.within(options.block()));
    return switch (format) {
      case MATLAB -> MatFiles.read(file, inBlock);
      case HDF5 -> Hdf5Files.read(file, inBlock);
      default -> NumPyArrays.read(file, inBlock);
    };
  }

  private Options inBlock(DataFile file, Format format, Options options)
      throws IOException, DataException {
    Selector block = options.block();
    return block == null ? options : blocks(file, format, options).select(block, options);
  }

  private Blocks blocks(DataFile file, Format format, Options options)
      throws IOException, DataException {
    Key key = new Key(file.path(), options);
    Blocks found = blocks.get(key);
    if (found == null) {
      found = rows(file, format, options, (place, rows, separator, how) -> Blocks.of(place, rows));
      blocks.put(key, found);
    }
    return found;
  }

  /** Returns the table of a file; of several, the only one with the columns that are asked for. */
  private Table of(DataFile file, Format format, Request request, Options options)
      throws IOException, DataException {
    if (!format.hasRows() || options.header() != null || request.options().containsKey("block")) {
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
  private Options choose(
      DataFile file, Format format, Options options, List<String> wanted, DataException refusal)
      throws IOException, DataException {
    List<Section> all = sections(file, format, options);
    if (all.size() < 2) {
      throw withBlocks(file, format, options, refusal);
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

  /** Tables that have titles but no names of columns can only be told apart as blocks. */
  private DataException withBlocks(
      DataFile file, Format format, Options options, DataException refusal) throws IOException {
    try {
      Blocks found = blocks(file, format, options);
      return found.size() < 2
          ? refusal
          : new DataException(
              refusal.kind(),
              refusal.getMessage() + " It may hold several tables. " + found.advice(),
              Stream.concat(refusal.remedies().stream(), Stream.of(found.remedies())).toList(),
              null);
    } catch (DataException e) {
      return refusal;
    }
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
      table = read(file, format, options).withGaps(options.missing());
      read.put(key, table);
    }
    return table;
  }

  private static Table read(DataFile file, Format format, Options options)
      throws IOException, DataException {
    return switch (format) {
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
      case NUMPY_ARCHIVE, MATLAB, HDF5 -> throw new IllegalArgumentException(format.name());
    };
  }

  static <T> T rows(DataFile file, Format format, Options options, Row.Use<T> use)
      throws IOException, DataException {
    return format == Format.WORKBOOK
        ? Workbook.read(file, options, use)
        : TextTables.read(file, options, use);
  }
}
