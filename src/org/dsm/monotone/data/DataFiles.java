package org.dsm.monotone.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.Tables.Purpose;
import org.dsm.monotone.data.grid.Columns;
import org.dsm.monotone.data.grid.EvenNodes;
import org.dsm.monotone.data.grid.PointSpread;
import org.dsm.monotone.data.grid.Series;
import org.dsm.monotone.data.grid.Surface;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.matrix.MatrixMarket;
import org.dsm.monotone.data.table.Coordinates;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.RowRange;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * The data files of one operator file. Each is read once. A file that can be read in two ways is
 * refused with the options that settle it, because a misread still gives a plausible plot.
 *
 * <p>Not thread-safe. Every method throws {@link CancellationException} once cancelled.
 */
public final class DataFiles {
  /**
   * Where a coordinate's nodes came from.
   *
   * @param printed ascending, and as the file has them
   */
  private record Origin(Path file, double[] printed) {
    boolean gave(Axis axis) {
      int last = printed.length - 1;
      return axis.size() == printed.length
          && axis.nodes()[0] == printed[0]
          && axis.nodes()[last] == printed[last];
    }
  }

  /** Work on a file that may fail to be read. */
  private interface Access<T> {
    T run() throws IOException, DataException;
  }

  private final Path directory;
  private final BooleanSupplier cancelled;
  private final Tables tables = new Tables();
  private final SharedFiles shared;
  private final Map<String, Origin> origins = new HashMap<>();

  /** The coordinates whose nodes a file gave in descending order. */
  private final Set<String> descending = new HashSet<>();

  /** Whether a point-spread function was read with no word on which way it lies. */
  private boolean hasUprightSpread;

  public DataFiles(Path directory, BooleanSupplier cancelled) {
    this(directory, cancelled, SharedFiles.none());
  }

  public DataFiles(Path directory, BooleanSupplier cancelled, SharedFiles shared) {
    this.shared = shared;
    this.directory = directory;
    this.cancelled = cancelled;
  }

  public Path directory() {
    return directory;
  }

  public BooleanSupplier cancelled() {
    return cancelled;
  }

  /** Returns where a path leads, or nothing if it is illegal or would reach another computer. */
  public static Optional<Path> locate(Path directory, String path) {
    String slashed = path.replace('\\', '/');
    if (slashed.isBlank()
        || slashed.startsWith("//")
        || slashed.startsWith("/??/")
        || slashed.contains("://")) {
      return Optional.empty();
    }
    try {
      return Optional.of(withoutDetours(directory.resolve(slashed)));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Behind a linked folder, ".." leads where the system says, unless there is nothing there. */
  private static Path withoutDetours(Path path) {
    Path plain = path.normalize();
    try {
      boolean agree = plain.equals(path) || (Files.exists(plain) && Files.isSameFile(plain, path));
      return agree ? plain : path.toRealPath();
    } catch (IOException nothingThere) {
      return plain;
    }
  }

  /** Returns the whole table, as the file has it. */
  public Table table(Request request) throws DataException {
    return select(request, Purpose.OVERVIEW, List.of()).table();
  }

  /**
   * Returns whether a request reads complex cells: those of its column, or without one any.
   *
   * @param isPlane whether it is for more than one column
   * @param names of the definition that reads it, and then of the coordinates
   */
  public boolean isComplex(Request request, boolean isPlane, List<String> names)
      throws DataException {
    DataFile file = file(request);
    Format format = format(file);
    if (format.hasVariables()) {
      return Tables.variables(
          file, format, Options.of(file, request, true), found -> found.isComplex(request, names));
    }
    Purpose purpose = isPlane ? Purpose.PLANE : Purpose.OVERVIEW;
    return (format.hasRows() || format == Format.NUMPY)
        && new Columns(select(request, purpose, List.of()).table().upright(0)).areComplex(request);
  }

  public boolean isImage(Request request) throws DataException {
    return format(file(request)).isImage();
  }

  /** Returns two or more strictly ascending nodes for a coordinate. */
  public Reading<double[]> nodes(Request asked, String coordinate) throws DataException {
    Selection selection = select(asked, Purpose.SERIES, List.of(coordinate));
    Request request = selection.request();
    Table table = selection.table().upright(0);
    Columns columns = new Columns(table);
    int column = columns.coordinate(request, coordinate);
    double[] printed = table.nodes(column);
    String range = Coordinates.range(printed);
    if (Coordinates.descend(printed)) {
      descending.add(coordinate);
      Coordinates.reversedIf(true, printed);
    }
    origins.put(coordinate, new Origin(table.file().path(), printed));
    double[] nodes = EvenNodes.restore(printed, table.timeAxis(column).isPresent());
    String evenness = Arrays.equals(nodes, printed) ? "." : ", and even to their printed digits.";
    return unbounded(
        nodes,
        "The nodes are " + table.account(column) + ", " + range + evenness,
        columns,
        column,
        request);
  }

  /**
   * Returns the places at which data was measured: finite, in the file's order, repeats and all.
   */
  public Reading<double[]> samples(Request asked, String coordinate) throws DataException {
    return samples(asked, coordinate, false);
  }

  /** Returns the same from a table in which the column may end before others do. */
  public Reading<double[]> samples(Request asked, String coordinate, boolean mayEndEarly)
      throws DataException {
    Selection selection = select(asked, Purpose.SERIES, List.of(coordinate));
    Request request = selection.request();
    Table table = selection.table().upright(0);
    Columns columns = new Columns(table);
    int column = columns.coordinate(request, coordinate);
    double[] cells = table.column(column, mayEndEarly);
    double[] filled = Arrays.copyOf(cells, filledLength(cells));
    return unbounded(
        Vectors.firstNotFinite(filled) < 0 ? filled : table.column(column),
        "The samples are at " + table.account(column) + ".",
        columns,
        column,
        request);
  }

  /** Returns a column's length without the gaps at its end. */
  public static int filledLength(double[] column) {
    int length = column.length;
    while (length > 0 && Double.isNaN(column[length - 1])) {
      length--;
    }
    return length;
  }

  /**
   * Returns one column in the file's order, whatever its length.
   *
   * @param name of the definition that reads it; a column of that name is the default
   * @param coordinates the names of columns that hold no values
   * @param gaps whether a missing cell is NaN, rather than an error
   */
  public Reading<double[]> column(
      Request asked, String name, List<String> coordinates, boolean gaps) throws DataException {
    Selection selection = select(asked, Purpose.SERIES, names(name, coordinates.stream()));
    Request request = selection.request();
    Table table = selection.table().upright(0);
    Columns columns = new Columns(table);
    int column = columns.values(request, name, coordinates, gaps);
    return unbounded(
        table.column(column, gaps),
        "The values are " + table.account(column) + ".",
        columns,
        column,
        request);
  }

  /** Returns a column as a list of numbers, with NaN for a gap, or else of texts. */
  public Reading<List<Object>> entries(Request request, String name) throws DataException {
    List<Object> entries;
    try {
      entries =
          List.copyOf(
              DoubleStream.of(column(request, name, List.of(), true).value()).boxed().toList());
    } catch (DataException notNumbers) {
      DataFile file = file(request);
      Format format = format(file);
      boolean hasNumbers = hasNumbers(request);
      entries =
          List.copyOf(
              access(file, () -> TextColumn.read(file, format, request, hasNumbers))
                  .orElseThrow(() -> notNumbers));
    }
    return new Reading<>(entries, "");
  }

  private boolean hasNumbers(Request request) {
    try {
      return table(request).rows() > 0;
    } catch (DataException none) {
      return false;
    }
  }

  /**
   * Returns finite values at the nodes of a grid, in its order.
   *
   * @param name of the definition that reads them; a column of that name is the default
   */
  public Reading<double[]> values(Request request, String name, Grid grid) throws DataException {
    return values(request, name, grid, false);
  }

  /** Returns {@link #values} with NaN for the cells that are missing, unless all of them are. */
  public Reading<double[]> valuesWithGaps(Request request, String name, Grid grid)
      throws DataException {
    return values(request, name, grid, true);
  }

  private Reading<double[]> values(Request asked, String name, Grid grid, boolean gaps)
      throws DataException {
    Selection selection =
        select(asked, purpose(grid), names(name, grid.axes().stream().map(Axis::name)));
    Request request = selection.request();
    Table table = selection.table();
    Axis first = asPrinted(grid.axis(0));
    Reading<double[]> reading;
    if (grid.dimensions() == 1) {
      Origin origin = origins.get(first.name());
      boolean gaveNodes = origin != null && origin.file().equals(table.file().path());
      reading =
          new Series(table, first, gaps)
              .read(request, name, descending.contains(first.name()), gaveNodes);
    } else {
      Surface surface = new Surface(table, Grid.of(first, asPrinted(grid.axis(1))), gaps);
      boolean isImage = isImage(request);
      reading = surface.read(request, name, descending, isImage);
      boolean isTurned =
          (isImage && surface.isTurnedBySize(request))
              || grid.axis(1).name().equals(request.options().get("rows"));
      if (isTurned && hasUprightSpread) {
        reading =
            reading.warning(
                Optional.of(
                    "%s runs down the rows of this file, but %s down those of the point-spread function. Give pointspread a rows = … of its own."
                        .formatted(grid.axis(1).name(), first.name())));
      }
    }
    return reading.warning(table.doubts().ofEarlierTable(table.file(), request));
  }

  /** Returns an axis as files have it, which may be far from nodes that were made even again. */
  private Axis asPrinted(Axis axis) {
    Origin origin = origins.get(axis.name());
    return origin != null && origin.gave(axis)
        ? new Axis(axis.name(), axis.kind(), origin.printed(), axis.weights())
        : axis;
  }

  /** Returns a reading whose length no grid confirms, so that any doubt about its rows stands. */
  private static <T> Reading<T> unbounded(
      T value, String account, Columns columns, int column, Request request) {
    Table table = columns.table();
    return new Reading<>(
            value,
            table.description() + ". " + account,
            columns.warnings(),
            Heading.of(table, column),
            Heading.NONE)
        .warning(table.doubts().firstRow())
        .warning(table.doubts().ofEarlierTable(table.file(), request));
  }

  /** Returns a measured function, from a column of arguments and a column of values. */
  public Reading<Curve> curve(Request asked) throws DataException {
    Selection selection = select(asked, Purpose.CURVE, List.of(""));
    Request request = selection.request();
    Table table = selection.table().upright(0);
    Columns columns = new Columns(table);
    int argument = columns.argument(request);
    int column = columns.selected(request, "column");
    if (column < 0) {
      List<Integer> left = columns.candidates();
      left.remove(Integer.valueOf(argument));
      column = columns.only(left);
    }
    if (column == argument) {
      throw columns.ask(
          "nodes",
          table.label(column)
              + " holds the values. Say which column holds their arguments with nodes = ….");
    }
    double[] nodes = table.nodes(argument);
    boolean reversed = Coordinates.descend(nodes);
    Curve curve =
        new Curve(
            Coordinates.reversedIf(reversed, nodes),
            Coordinates.reversedIf(reversed, table.column(column)));
    String account =
        "It gives "
            + table.label(column)
            + " as a function of "
            + table.account(argument)
            + ", "
            + Coordinates.range(nodes)
            + ".";
    return unbounded(curve, account, columns, column, request);
  }

  /** Returns a measured blur whose cells are those of a grid. */
  public Reading<PointSpread> pointSpread(Request request, Grid grid) throws DataException {
    hasUprightSpread |= !request.options().containsKey("rows");
    return PointSpread.read(whole(request, purpose(grid)), request, grid);
  }

  /** Returns a matrix: sparse from the coordinate form of Matrix Market, and otherwise dense. */
  public Reading<DMatrix> matrix(Request request) throws DataException {
    DataFile file = file(request);
    Format format = format(file);
    Tables.refuseIdleOptions(file, format, request);
    if (format == Format.MATRIX_MARKET) {
      request.refuse(file, "all of it is read", "column", "range");
      return access(file, () -> MatrixMarket.read(file));
    }
    if (format.hasVariables() && !request.options().containsKey("range")) {
      Optional<Reading<DMatrix>> sparse =
          Tables.variables(
              file, format, Options.of(file, request, true), found -> found.sparse(request));
      if (sparse.isPresent()) {
        return sparse.get();
      }
    }
    Table table = whole(request, Purpose.PLANE);
    int left = table.labelColumns();
    int columns = table.columns() - left;
    file.reserve(
        (double) table.rows() * columns,
        Double.BYTES,
        "it has " + Words.count(table.rows(), "row"));
    DMatrixRMaj matrix = new DMatrixRMaj(table.rows(), columns);
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < columns; column++) {
        matrix.unsafe_set(row, column, table.finite(row, column + left));
      }
    }
    return new Reading<>(matrix, table.description() + ".");
  }

  /** Returns a table all of whose cells are used, and must be numbers. */
  private Table whole(Request request, Purpose purpose) throws DataException {
    Selection selection = select(request.with("missing", "none"), purpose, List.of());
    selection.request().refuse(selection.table().file(), "all of its columns are read", "column");
    return selection.table();
  }

  private Selection select(Request request, Purpose purpose, List<String> names)
      throws DataException {
    DataFile file = file(request);
    Optional<Remedy> range = RowRange.meant(request, "rows");
    if (range.isPresent()) {
      throw file.error(
          "rows names the coordinate that runs down a 2-D table. To keep some rows, write "
              + range.get()
              + ".",
          range.get());
    }
    if (purpose == Purpose.SERIES) {
      request.refuse(file, "it names the coordinate that runs down a 2-D table", "rows");
    }
    return access(
        file,
        () ->
            shared.keeps(request)
                ? shared.select(file, request, purpose, names)
                : tables.select(file, request, purpose, names));
  }

  private static Purpose purpose(Grid grid) {
    return grid.dimensions() > 1 ? Purpose.PLANE : Purpose.SERIES;
  }

  private static List<String> names(String definition, Stream<String> coordinates) {
    return Stream.concat(Stream.of(definition), coordinates).toList();
  }

  private DataFile file(Request request) throws DataException {
    Optional<Path> path = locate(directory, request.path());
    if (path.isEmpty()) {
      throw new DataException(
          DataException.Kind.BROKEN,
          Words.quote(request.path()) + " is not the path of a file on this computer.",
          List.of(),
          null);
    }
    return new DataFile(path.get(), request.path(), "line", cancelled);
  }

  private static Format format(DataFile file) throws DataException {
    return access(file, () -> Format.of(file));
  }

  private static <T> T access(DataFile file, Access<T> access) throws DataException {
    file.checkCancelled();
    try {
      return access.run();
    } catch (NoSuchFileException e) {
      Path folder = file.path().toAbsolutePath().resolveSibling("");
      throw file.error(
          DataException.Kind.MISSING,
          0,
          "there is no such file"
              + (Files.isDirectory(folder) ? " in " : ", nor a folder ")
              + folder
              + ".");
    } catch (IOException e) {
      throw file.error(TextFiles.reason(e));
    }
  }
}
