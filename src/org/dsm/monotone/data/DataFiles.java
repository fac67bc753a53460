package org.dsm.monotone.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * The data files of one operator file. Each is read once. A file that can be read in two ways is
 * refused with the options that settle it, because a misread still gives a plausible plot.
 *
 * <p>Not thread-safe. Every method throws {@link CancellationException} once cancelled.
 */
public final class DataFiles {
  private record Key(Path path, Options options) {}

  /** Work on a file that may fail to be read. */
  private interface Access<T> {
    T run() throws IOException, DataException;
  }

  private final Path directory;
  private final BooleanSupplier cancelled;
  private final Map<Key, Table> tables = new HashMap<>();

  /** The coordinates whose nodes a file gave in descending order. */
  private final Set<String> descending = new HashSet<>();

  public DataFiles(Path directory, BooleanSupplier cancelled) {
    this.directory = directory;
    this.cancelled = cancelled;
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
    return table(request, false);
  }

  /** Returns two or more strictly ascending nodes for a coordinate. */
  public Reading<double[]> nodes(Request request, String coordinate) throws DataException {
    Table table = table(request).upright(0);
    int column = new Columns(table).coordinate(request, coordinate);
    double[] nodes = table.nodes(column);
    boolean reversed = Coordinates.descend(nodes);
    if (reversed) {
      descending.add(coordinate);
    }
    String description =
        table.description()
            + ". The nodes are "
            + table.label(column)
            + ", "
            + Coordinates.range(nodes)
            + ".";
    return new Reading<>(Coordinates.reversedIf(reversed, nodes), description);
  }

  /**
   * Returns the places at which data was measured: finite, in the file's order, repeats and all.
   */
  public Reading<double[]> samples(Request request, String coordinate) throws DataException {
    Table table = table(request).upright(0);
    int column = new Columns(table).coordinate(request, coordinate);
    return new Reading<>(
        table.column(column),
        table.description() + ". The samples are at " + table.label(column) + ".");
  }

  /**
   * Returns one column in the file's order, whatever its length.
   *
   * @param name of the definition that reads it; a column of that name is the default
   * @param coordinates the names of columns that hold no values
   * @param gaps whether a missing cell is NaN, rather than an error
   */
  public Reading<double[]> column(
      Request request, String name, List<String> coordinates, boolean gaps) throws DataException {
    Table table = table(request).upright(0);
    int column = new Columns(table).values(request, name, coordinates, gaps);
    return new Reading<>(
        table.column(column, gaps),
        table.description() + ". The values are " + table.label(column) + ".");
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

  private Reading<double[]> values(Request request, String name, Grid grid, boolean gaps)
      throws DataException {
    if (grid.dimensions() == 1) {
      Axis axis = grid.axis(0);
      return new Series(table(request), axis, gaps)
          .read(request, name, descending.contains(axis.name()));
    }
    boolean image = format(file(request)).isImage();
    return new Surface(table(request, true), grid, gaps).read(request, name, descending, image);
  }

  /** Returns a measured function, from a column of arguments and a column of values. */
  public Reading<Curve> curve(Request request) throws DataException {
    Table table = table(request, true).upright(0);
    Columns columns = new Columns(table);
    int argument = columns.selected(request, "nodes");
    argument = argument < 0 ? columns.firstCoordinate("nodes") : argument;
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
    return new Reading<>(
        curve,
        table.description()
            + ". It gives "
            + table.label(column)
            + " as a function of "
            + table.label(argument)
            + ", "
            + Coordinates.range(nodes)
            + ".");
  }

  /** Returns a matrix: sparse from the coordinate form of Matrix Market, and otherwise dense. */
  public Reading<DMatrix> matrix(Request request) throws DataException {
    DataFile file = file(request);
    if (format(file) == Format.MATRIX_MARKET) {
      return access(file, () -> MatrixMarket.read(file));
    }
    Table table = table(request, true);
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

  private Table table(Request request, boolean severalColumns) throws DataException {
    DataFile file = file(request);
    boolean laterColumn = request.options().get("column") instanceof Number n && n.intValue() > 1;
    Options options = Options.of(file, request, severalColumns || laterColumn);
    Key key = new Key(file.path(), options);
    Table table = tables.get(key);
    if (table == null) {
      table = access(file, () -> read(file, options));
      tables.put(key, table);
    }
    return table;
  }

  private static Table read(DataFile file, Options options) throws IOException, DataException {
    Format format = Format.of(file);
    if (options.sheet() != null && format != Format.WORKBOOK) {
      throw file.error("it is not an .xlsx workbook, so it has no sheets.");
    }
    return switch (format) {
      case TEXT -> TextTables.read(file, options);
      case WORKBOOK -> Workbook.read(file, options);
      case MATRIX_MARKET -> MatrixMarket.readTable(file);
      case NUMPY -> NumPyArrays.read(file);
      case TIFF -> Tiffs.read(file);
      case IMAGE -> Images.read(file);
      case GREY_MAP -> GreyMaps.read(file);
    };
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
      throw file.error("there is no such file" + whereItWasSought(file.path().toAbsolutePath()));
    } catch (IOException e) {
      throw file.error(TextFiles.reason(e));
    }
  }

  /** Names the folder, and a file there that differs only in case or ending, as Windows allows. */
  private static String whereItWasSought(Path missing) {
    Path folder = missing.getParent();
    if (folder == null) {
      return ".";
    }
    String stem = stem(missing);
    try (Stream<Path> siblings = Files.list(folder)) {
      return " in "
          + folder
          + "."
          + siblings
              .filter(
                  sibling ->
                      stem(sibling).equalsIgnoreCase(stem) && !sibling.toString().endsWith(".meq"))
              .sorted()
              .findFirst()
              .map(sibling -> " Did you mean \"" + sibling.getFileName() + "\"?")
              .orElse("");
    } catch (IOException | UncheckedIOException e) {
      return ", nor a folder " + folder + ".";
    }
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).split("\\.", 2)[0];
  }
}
