package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * What the calls of {@code file} in a text read, for those who look at the data or choose from it.
 */
public final class FileContents {
  /**
   * A column over its places; or a picture colour by colour and row by row, whose places are its
   * rows.
   */
  public record Values(
      Quantity place, double[] places, int columns, Quantity quantity, double[] values) {}

  private final Program program;
  private final Model model;

  public FileContents(Program program, Path directory, BooleanSupplier cancelled) {
    this.program = program;
    model = new Model(program, directory, cancelled);
  }

  /** Returns the calls of {@code file}. */
  public static List<Expr.Call> calls(Program program) {
    return FileUses.calls(program, Builtin.Kind.DATA)
        .filter(call -> call.callee().id().equals("file"))
        .toList();
  }

  /** Returns what a call reads, over the data's coordinate if that has as many places. */
  public Values of(Expr.Call call) {
    return model.located(
        call.span(),
        () -> {
          if (model.coordinates().definitions().size() > 1 && !model.sampling().isDeclared()) {
            return picture(model.grid(), call, one -> model.files().field(one, true));
          }
          for (Grid table : model.sampling().tables()) {
            if (IntStream.of(table.size(), table.axis(0).size(), table.axis(1).size())
                .noneMatch(length -> model.files().isColumn(call, length))) {
              return picture(table, call, one -> model.files().cells(one, table, true));
            }
          }
          double[] values = numbers(model.files().column(call, true));
          Quantity quantity = Quantity.of(model.files().ofColumn(call), model.nameAt(call.span()));
          return coordinate()
              .filter(one -> !one.span().touches(call.span().start()))
              .flatMap(
                  one ->
                      places(one)
                          .filter(places -> places.length == values.length)
                          .map(places -> new Values(quantity(one), places, 1, quantity, values)))
              .orElseGet(
                  () ->
                      new Values(
                          Quantity.named("row"),
                          Axis.index("", values.length).nodes(),
                          1,
                          quantity,
                          values));
        });
  }

  private Values picture(Grid grid, Expr.Call call, Function<Expr.Call, Term> reader) {
    List<Expr.Call> colours = Colours.each(program, call);
    double[] cells =
        (colours.isEmpty() ? List.of(call) : colours)
            .stream().flatMapToDouble(one -> Arrays.stream(numbers(reader.apply(one)))).toArray();
    return new Values(
        Quantity.named(""), grid.axis(0).nodes(), grid.axis(1).size(), Quantity.named(""), cells);
  }

  private static double[] numbers(Term column) {
    return ((Field.Nodal) column.field()).values();
  }

  private Optional<Definition> coordinate() {
    List<Definition> all =
        program.introducing(
            model.sampling().isDeclared() ? Introduction.SAMPLES : Introduction.COORDINATE);
    return all.stream()
        .filter(one -> all.size() == 1 && program.isSound(one.name().id()))
        .findFirst();
  }

  private Quantity quantity(Definition coordinate) {
    Heading heading =
        Trees.children(coordinate.body()).get(0) instanceof Expr.Call call
            ? model.files().ofColumn(call)
            : Heading.NONE;
    return Quantity.of(heading, coordinate.name().id());
  }

  /** Returns a coordinate's places in the order of their file, unless they are in error. */
  private Optional<double[]> places(Definition coordinate) {
    Expr body = coordinate.body();
    boolean isGiven = Set.of("nodes", "samples").contains(((Expr.Call) body).callee().id());
    try {
      return Optional.of(
          model.located(
              body.span(),
              () ->
                  new Column(program, model, coordinate.name().id(), false)
                      .values(isGiven ? Trees.children(body).get(0) : body)));
    } catch (InvalidInputException reportedElsewhere) {
      return Optional.empty();
    }
  }

  /**
   * Returns the edits that keep only the rows between two places: none, unless one file gives the
   * coordinate and all the data, and those rows follow each other.
   */
  public List<Fix.Edit> keeping(double from, double to) {
    List<Map<String, Expr>> reads =
        calls(program).stream().map(call -> program.head(call).orElseThrow().bind(call)).toList();
    boolean isOneTable =
        reads.stream()
                .map(
                    read ->
                        Stream.of("path", "sheet", "block", "header", "range")
                            .map(
                                option ->
                                    Optional.ofNullable(read.get(option))
                                        .map(given -> program.textOf(given.span())))
                            .toList())
                .distinct()
                .count()
            == 1;
    double[] places =
        coordinate()
            .filter(
                one ->
                    isOneTable
                        && model.readsFile(one.body())
                        && program
                            .definition("f")
                            .filter(f -> model.readsFile(f.body()))
                            .isPresent())
            .flatMap(this::places)
            .orElse(new double[0]);
    int[] rows =
        IntStream.range(0, places.length)
            .filter(row -> from <= places[row] && places[row] <= to)
            .toArray();
    if (rows.length == 0 || rows[rows.length - 1] - rows[0] >= rows.length) {
      return List.of();
    }
    Expr range = reads.get(0).get("range");
    long first =
        rows[0]
            + (range != null && FileUses.resolved(program, range) instanceof Expr.ListOf ends
                ? (long) model.number(ends.items().get(0))
                : 1);
    return calls(program).stream()
        .map(
            call ->
                Overrides.argument(
                    program, call, "range", "[" + first + ", " + (first + rows.length - 1) + "]"))
        .toList();
  }
}
