package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.Curve;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.grid.Columns;
import org.dsm.monotone.data.grid.PointSpread;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.Matrix;
import org.dsm.monotone.problem.quantity.QuantitySearch;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrix;

/**
 * Reads the data files that calls name, and turns what goes wrong into located errors with fixes.
 */
final class FileReads implements QuantitySearch.Headings {
  private interface Read<T> {
    Reading<T> from(Request request) throws DataException;
  }

  /** The axis on which a file's rows lie, where the nodes are a formula of it. */
  private record RowOrder(Axis axis, boolean reversed) {}

  /** A call, and what is asked of it. */
  private record Use(Expr.Call call, boolean byRow, boolean gaps) {}

  private final Program program;
  private final Model model;
  private final DataFiles files;
  private final Map<Use, Term> fields = new HashMap<>();
  private final Map<Object, RowOrder> orders = new HashMap<>();
  private final Set<Field> withGaps = new HashSet<>();
  private final Map<Expr.Call, Matrix> matrices = new HashMap<>();
  private final Map<Span, String> descriptions = new LinkedHashMap<>();
  private final Map<Span, Heading> headings = new HashMap<>();
  private final Map<RealFunction, MeasuredFunction> tables = new HashMap<>();
  private final Map<Expr.Call, Boolean> complex = new HashMap<>();
  private Heading ofNodes = Heading.NONE;

  FileReads(Program program, Model model, DataFiles files) {
    this.program = program;
    this.model = model;
    this.files = files;
  }

  /** Returns a file's values at the nodes. With gaps, a missing cell is NaN. */
  Term field(Expr.Call call, boolean gaps) {
    Grid grid = model.grid();
    String name = model.nameAt(call.span());
    return kept(
        new Use(call, false, gaps),
        () -> Terms.sample(new Field.Data(name, grid, preferablyWhole(call, name, grid, gaps))));
  }

  /** Returns a file's column, of any length and in its own order. */
  Term column(Expr.Call call, boolean gaps) {
    String name = model.nameAt(call.span());
    List<String> coordinates = model.sampling().names();
    return kept(
        new Use(call, true, gaps),
        () ->
            Sampling.byRow(
                name,
                model
                    .sampling()
                    .trimmed(
                        read(call, request -> files.column(request, name, coordinates, gaps)))));
  }

  /** Returns a file as a table with some axes, row by row. */
  Term cells(Expr.Call call, Grid table, boolean gaps) {
    String name = model.nameAt(call.span());
    return kept(
        new Use(call, true, gaps),
        () -> Sampling.byRow(name, preferablyWhole(call, name, table, gaps)));
  }

  /** Returns whether a call can be read as one column of a length. */
  boolean isColumn(Expr.Call call, int length) {
    try {
      return Variables.rowCounts(column(call, true)).contains(length);
    } catch (InvalidInputException noColumn) {
      return false;
    }
  }

  private Term kept(Use use, Supplier<Term> read) {
    Term field = fields.get(use);
    if (field == null) {
      field = read.get();
      fields.put(use, field);
      if (use.gaps) {
        withGaps.add(field.field());
      }
    }
    return field;
  }

  /**
   * A file that can be read without gaps is, so that a column with gaps never becomes its rival.
   */
  private double[] preferablyWhole(Expr.Call call, String name, Grid grid, boolean gaps) {
    try {
      return atNodes(call, name, grid, false);
    } catch (InvalidInputException refused) {
      if (!gaps) {
        throw refused;
      }
      return atNodes(call, name, grid, true);
    }
  }

  private double[] atNodes(Expr.Call call, String name, Grid grid, boolean gaps) {
    RowOrder order =
        grid.dimensions() == 1 ? orders.get(option(arguments(call).get("path"))) : null;
    Grid rows = order == null ? grid : Grid.of(order.axis);
    double[] values =
        read(
            call,
            request ->
                gaps
                    ? files.valuesWithGaps(request, name, rows)
                    : files.values(request, name, rows));
    return order != null && order.reversed ? reversed(values) : values;
  }

  /** Notes that the nodes are a formula of a file, whose other columns must then follow them. */
  void gaveNodes(Expr.Call call, Axis inFile, boolean reversed) {
    orders.put(option(arguments(call).get("path")), new RowOrder(inFile, reversed));
  }

  static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> values[values.length - 1 - k])
        .toArray();
  }

  /** Returns a reader's value, which is that of two calls if its cells are complex. */
  Value inParts(Expr.Call call, boolean isCoordinate, Function<Expr.Call, Value> real) {
    Arguments arguments = arguments(call);
    if (arguments.has("part") || (isCoordinate && !arguments.has("column")) || !isComplex(call)) {
      return real.apply(call);
    }
    Span end = Span.at(call.span().end() - 1);
    Function<String, Value> part =
        name -> {
          Expr.Argument which =
              new Expr.Argument(new Expr.Name("part", end), new Expr.Text(name, end));
          return real.apply(
              new Expr.Call(
                  call.callee(),
                  Stream.concat(call.arguments().stream(), Stream.of(which)).toList(),
                  call.span()));
        };
    return new Value.Parts(part.apply("real"), part.apply("imag"));
  }

  private boolean isComplex(Expr.Call call) {
    if (!complex.containsKey(call)) {
      complex.put(call, readsComplexCells(call));
    }
    return complex.getOrDefault(call, false);
  }

  private boolean readsComplexCells(Expr.Call call) {
    boolean isPlane =
        !arguments(call).callee().equals("file")
            || (model.coordinates().definitions().size() > 1 && !model.sampling().isDeclared())
            || model.sampling().mayBeTable();
    List<String> names = new ArrayList<>(List.of(model.nameAt(call.span())));
    program.definitions().stream()
        .filter(program::namesPlaces)
        .forEach(place -> names.add(place.name().id()));
    try {
      return read(call, request -> new Reading<>(files.isComplex(request, isPlane, names), ""));
    } catch (InvalidInputException reportedWhenRead) {
      return false;
    }
  }

  /** Returns whether NaN in a field stands for a missing cell. */
  boolean hasGaps(Field field) {
    return withGaps.contains(field);
  }

  double[] samples(Expr.Call call, String coordinate) {
    return read(
        call, request -> files.samples(request, coordinate, model.sampling().hasSeveralSets()));
  }

  double[] nodes(Expr.Call call, String coordinate) {
    return read(call, request -> files.nodes(request, coordinate));
  }

  /** Returns a column of numbers or of texts. */
  List<Object> entries(Expr.Call call, String name) {
    return read(call, request -> files.entries(request, name));
  }

  /** Returns the table that a call reads, whichever column it asks for. */
  Table whole(Expr.Call call) {
    return read(
        call, Set.of("column"), request -> new Reading<>(files.table(request).upright(0), ""));
  }

  /** Returns the column that a call gives a coordinate. */
  int coordinate(Expr.Call call, String name) {
    return read(
        call,
        request ->
            new Reading<>(
                new Columns(files.table(request).upright(0)).coordinate(request, name), ""));
  }

  Path directory() {
    return files.directory();
  }

  BooleanSupplier cancelled() {
    return files.cancelled();
  }

  MeasuredFunction table(Expr.Call call) {
    Curve curve = read(call, files::curve);
    MeasuredFunction table =
        MeasuredFunction.of(call, arguments(call), curve, ofColumn(call), model);
    tables.put(table.function(), table);
    return table;
  }

  /** Returns the table that a function was read from, if it was. */
  Optional<MeasuredFunction> tableOf(RealFunction function) {
    return Optional.ofNullable(tables.get(function));
  }

  Field.Data pointSpread(Expr.Call call) {
    Grid grid = model.grid();
    return (Field.Data)
        kept(
                new Use(call, false, false),
                () -> {
                  PointSpread spread = read(call, request -> files.pointSpread(request, grid));
                  return Terms.sample(
                      new Field.Data(model.nameAt(call.span()), spread.offsets(), spread.values()));
                })
            .field();
  }

  Matrix matrix(Expr.Call call, Function<DMatrix, Matrix> store) {
    Matrix matrix = matrices.get(call);
    if (matrix == null) {
      matrix = store.apply(read(call, files::matrix));
      matrices.put(call, matrix);
    }
    return matrix;
  }

  /** Returns how the files named within a span were read. */
  List<String> descriptions(Span within) {
    return descriptions.entrySet().stream()
        .filter(
            read -> read.getKey().start() >= within.start() && read.getKey().end() <= within.end())
        .map(Map.Entry::getValue)
        .toList();
  }

  @Override
  public Heading ofColumn(Expr.Call call) {
    return headings.getOrDefault(call.span(), Heading.NONE);
  }

  @Override
  public Heading ofNodes() {
    return ofNodes;
  }

  private <T> T read(Expr.Call call, Read<T> read) {
    return read(call, Set.of(), read);
  }

  private <T> T read(Expr.Call call, Set<String> ignored, Read<T> read) {
    Arguments arguments = arguments(call);
    Map<String, Object> options = new HashMap<>();
    arguments.byName().keySet().stream()
        .filter(name -> !ignored.contains(name))
        .forEach(name -> options.put(name, option(arguments.get(name))));
    if (!(options.remove("path") instanceof String path)) {
      throw new InvalidInputException(
          Code.WRONG_KIND, arguments.get("path").span(), "A path in quotes is needed here.");
    }
    try {
      Reading<T> reading = read.from(new Request(path, options));
      descriptions.put(call.span(), reading.description());
      headings.put(call.span(), reading.column());
      if (ofNodes.unit().isEmpty() && !reading.nodes().text().isEmpty()) {
        ofNodes = reading.nodes();
      }
      reading
          .warnings()
          .forEach(text -> model.warn(Diagnostic.of(Code.DATA_ASSUMPTION, call.span(), text)));
      return reading.value();
    } catch (DataException problem) {
      String message = problem.getMessage();
      List<Fix> fixes = fixes(problem, call);
      if (problem.kind() == DataException.Kind.MISSING) {
        String meant =
            SimilarPaths.nearest(files.directory(), path).map(p -> '"' + p + '"').orElse("");
        if (!meant.isEmpty()) {
          message += " Did you mean " + meant + "?";
          fixes.add(Fix.replace("Change to " + meant, arguments.get("path").span(), meant));
        }
      }
      throw new InvalidInputException(
          List.of(new Diagnostic(code(problem), call.span(), message, fixes)));
    }
  }

  private Arguments arguments(Expr.Call call) {
    return new Arguments(program.builtin(call.callee()).orElseThrow(), call);
  }

  private Object option(Expr expr) {
    if (FileUses.hasLocal(program, expr)) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          expr.span(),
          "Which file is read, and how, cannot depend on a parameter or a variable.");
    }
    if (expr instanceof Expr.ListOf list) {
      return list.items().stream().map(this::option).toList();
    }
    Value value = model.meanings().value(expr, Map.of());
    if (value instanceof Value.Numbers list) {
      return DoubleStream.of(list.values()).boxed().toList();
    }
    return value instanceof Value.Words words ? words.text() : model.number(expr);
  }

  private static Code code(DataException problem) {
    return switch (problem.kind()) {
      case MISSING, BROKEN -> Code.DATA_FILE;
      case SIZE_MISMATCH -> Code.SIZE_MISMATCH;
      case GRID_MISMATCH -> Code.GRID_MISMATCH;
      case TOO_LARGE -> Code.TOO_LARGE;
    };
  }

  private List<Fix> fixes(DataException problem, Expr.Call call) {
    Arguments arguments = arguments(call);
    List<Fix> fixes = new ArrayList<>();
    List<Definition> coordinates = model.coordinates().definitions();
    if (problem.nodesColumn().isPresent() && coordinates.size() == 1) {
      StringBuilder file =
          new StringBuilder("nodes(file(" + program.textOf(arguments.get("path").span()));
      file.append(", column = ").append(problem.nodesColumn().get());
      arguments
          .byName()
          .forEach(
              (name, expr) -> {
                if (!name.equals("path") && !name.equals("column") && !name.equals("missing")) {
                  file.append(", ").append(name).append(" = ").append(program.textOf(expr.span()));
                }
              });
      fixes.add(
          Fix.replace(
              "Take the nodes from the file", coordinates.get(0).body().span(), file + "))"));
    }
    problem.remedies().forEach(remedy -> fixes.add(fix(remedy, call)));
    return fixes;
  }

  private Fix fix(Remedy remedy, Expr.Call call) {
    List<Expr.Argument> given = call.arguments();
    Expr old = arguments(call).byName().get(remedy.replaces());
    if (old == null) {
      return Fix.replace(
          "Add " + remedy,
          Span.at(given.get(given.size() - 1).value().span().end()),
          ", " + remedy);
    }
    if (remedy.option().equals(remedy.replaces()) && !remedy.literal().isEmpty()) {
      return Fix.replace("Set " + remedy, old.span(), remedy.literal());
    }
    // Arguments that stood behind it by position need their names.
    List<String> kept =
        new ArrayList<>(List.of(program.textOf(arguments(call).get("path").span())));
    arguments(call).byName().entrySet().stream()
        .filter(
            other ->
                !Set.of("path", remedy.replaces()).contains(other.getKey())
                    && !other.getKey().equals(remedy.option()))
        .sorted(Comparator.comparing(other -> other.getValue().span().start()))
        .forEach(
            other -> kept.add(other.getKey() + " = " + program.textOf(other.getValue().span())));
    boolean removes = remedy.literal().isEmpty();
    return Fix.replace(
        removes ? "Remove " + remedy.option() : "Write " + remedy,
        call.span(),
        call.callee().id() + "(" + String.join(", ", kept) + (removes ? "" : ", " + remedy) + ")");
  }
}
