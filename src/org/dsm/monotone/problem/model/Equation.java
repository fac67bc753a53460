package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.operator.assembly.Assembler;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.Evolution;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Printer;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Window;

/** The operator F of a file on a grid, with what its formula shows about it. */
public final class Equation {
  private static final int SHORT_AXIS = 32;

  private final String unknown;
  private final Blueprint blueprint;
  private final Supplier<Optional<List<Term>>> data;
  private final Window window;
  private final SharedForms shared;
  private final Budget budget;
  private final Notes notes = new Notes();
  private final Family family;
  private final Assembly assembly;
  private final List<Constant> alone;

  /**
   * Assembles F.
   *
   * @param unknown is empty if the entries of the unknown are the constants
   * @param data gives f as a formula for each equation, unless it is F of something
   * @param window the part of the blueprint's grid that is shown
   * @param prove whether to look for monotonicity
   */
  Equation(
      String unknown,
      Blueprint blueprint,
      Supplier<Optional<List<Term>>> data,
      Window window,
      List<Constant> constants,
      boolean prove,
      SharedForms shared,
      Budget budget) {
    this.shared = shared;
    this.data = data;
    this.window = window;
    this.unknown = unknown;
    this.blueprint = blueprint;
    this.budget = budget;
    alone = unknown.isEmpty() ? constants : List.of();
    family =
        new Family(
            blueprint, unknown.isEmpty() ? List.of() : constants, prove, shared, budget, notes);
    assembly = family.first();
  }

  /** Returns the constants if they are all that is sought, and so the operator's argument. */
  public List<Constant> alone() {
    return alone;
  }

  /** Returns whether F holds an ordinary integral. */
  public boolean integrates() {
    return contains(part -> part.is(Term.Kind.DEFINITE));
  }

  /** Returns the name of the unknown. */
  public String unknown() {
    return unknown;
  }

  /**
   * Returns the operator, with any unknown constants at their starts. If it computes many millions
   * of kernel values for each product, its methods throw {@link CancellationException} once the
   * model is cancelled.
   */
  public Operator operator() {
    return assembly.operator();
  }

  /** Returns the file's grid within the operator's, which is larger under an open boundary. */
  public Window window() {
    return window;
  }

  /** Returns the same formula on the outer grid of a window. */
  Equation widened(Window wider) {
    Samples range = blueprint.range();
    Blueprint wide =
        new Blueprint(
            blueprint.formulas().stream()
                .map(formula -> Margins.continued(formula, wider))
                .toList(),
            wider.outer(),
            range.on(wider.outer()),
            blueprint.boundary());
    return new Equation(unknown, wide, data, wider, family.constants(), false, shared, budget);
  }

  /** Returns the operator for any values of the unknown constants. */
  public OperatorFamily family() {
    return family;
  }

  /** Returns, in the user's words, how each kind of term is applied. */
  public List<String> structure() {
    return notes.structure();
  }

  /** Returns 1 if F is monotone by its structure, −1 if −F is, and 0 if that is not known. */
  public int provedSign() {
    return assembly.provedSign();
  }

  /** Returns whether F is twice differentiable in the unknown. */
  public boolean isSmooth() {
    return !contains(part -> part.varies() && Calculus.bends(part));
  }

  private boolean contains(Predicate<Term> test) {
    return Stream.concat(blueprint.formulas().stream(), blueprint.boundary().formulas())
        .anyMatch(formula -> formula.contains(test));
  }

  /** Returns the data as the operator must match it, which differs only at boundary nodes. */
  public double[] constrain(double[] f) {
    return assembly.constrain(f);
  }

  /**
   * Returns the same formula on another grid over the same domain, with data interpolated and at
   * the same samples, unless it is tied to the nodes by an index or a matrix, or cannot be
   * evaluated there.
   */
  public Optional<Equation> resampled(int nodesPerAxis) {
    return resampled(axis -> nodesPerAxis, true);
  }

  /** Returns the same with a multiple of the cells, unless F or f is meant node by node. */
  public Optional<Equation> scaled(double factor) {
    Predicate<Term> picksNodes = part -> part.is(Term.Kind.EQUAL) && Variables.usesNode(part);
    boolean isByNodes =
        contains(Equation::isByPixels)
            || (!operator().traits().differential() && contains(picksNodes))
            || data.get().stream().flatMap(List::stream).anyMatch(f -> f.contains(picksNodes));
    return isByNodes ? Optional.empty() : resampled(axis -> axis.sizeFor(factor), false);
  }

  /** A measured blur or response is a table, and in a plane a kernel with jumps is a mask. */
  private static boolean isByPixels(Term term) {
    if (!term.is(Term.Kind.INTEGRAL)) {
      return term.is(Term.Kind.SAMPLE)
          && term.field() instanceof Field.Filtered filtered
          && Field.Filtered.isMeasured(filtered.response());
    }
    Term integrand = term.argument(0);
    return integrand.contains(
        part ->
            !part.varies()
                && part.uses(term.argument(1))
                && (part.is(Term.Kind.SAMPLE)
                    ? part.variables().size() > 1
                    : Calculus.jumps(part) && integrand.is(Term.Kind.INTEGRAL)));
  }

  /** Returns f at this grid's nodes as the operator must match it, unless it is F of something. */
  public Optional<double[]> data() {
    Grid grid = operator().grid().single();
    return data.get()
        .map(
            terms ->
                terms.stream()
                    .map(term -> Assembler.tabulate(term, grid, budget, new Notes()))
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
        .map(this::constrain);
  }

  /** Returns whether F has no unknown constants, and its functions evolve along a line. */
  public boolean mayEvolve() {
    return family.constants().isEmpty()
        && blueprint.grid().dimensions() == 1
        && Evolution.sense(blueprint, 0) != 0;
  }

  /** Returns F(u) = f as an initial-value problem that needs no grid, if it is one. */
  public Optional<Evolution> evolution() {
    return mayEvolve()
        ? data.get().flatMap(f -> Evolution.of(blueprint, f, budget))
        : Optional.empty();
  }

  /** Returns the axis along which all functions evolve from its left end, if there is one. */
  public OptionalInt timeAxis() {
    Grid space = blueprint.grid();
    return IntStream.range(0, space.dimensions())
        .filter(axis -> family.constants().isEmpty() && Evolution.sense(blueprint, axis) > 0)
        .findFirst();
  }

  /** Returns the same formula on the first so many nodes of an axis. */
  public Optional<Equation> shortened(int axis, int count) {
    Axis whole = blueprint.grid().axis(axis);
    return on(along -> along.equals(whole) ? along.first(count) : along, false);
  }

  /** Returns whether F or f holds values that were given at the nodes. */
  boolean readsNodes() {
    Predicate<Term> atNodes =
        part ->
            part.is(Term.Kind.SAMPLE)
                && part.field() instanceof Field.Data given
                && given.grid().equals(window.inner().single());
    return contains(atNodes)
        || data.get().stream().flatMap(List::stream).anyMatch(f -> f.contains(atNodes));
  }

  /** Returns the same with half the nodes along each axis that is not short already. */
  public Optional<Equation> halved() {
    return resampled(axis -> axis.size() < SHORT_AXIS ? axis.size() : (axis.size() + 1) / 2, false);
  }

  private Optional<Equation> resampled(ToIntFunction<Axis> nodes, boolean prove) {
    long size =
        blueprint.grid().axes().stream()
            .mapToLong(nodes::applyAsInt)
            .reduce(1, Math::multiplyExact);
    return size <= Coordinates.MOST_NODES && budget.fits(4 * size)
        ? on(axis -> axis.withSize(nodes.applyAsInt(axis)), prove)
        : Optional.empty();
  }

  private Optional<Equation> on(UnaryOperator<Axis> change, boolean prove) {
    Grid grid = operator().grid();
    if (!grid.isContinuous()
        || contains(
            part -> part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.MatrixProduct)) {
      return Optional.empty();
    }
    try {
      Axis first = change.apply(grid.axis(0));
      Grid other =
          grid.dimensions() == 1 ? Grid.of(first) : Grid.of(first, change.apply(grid.axis(1)));
      other = other.withFields(grid.fieldNames());
      Samples points = blueprint.range().on(other);
      return Optional.of(
          new Equation(
              unknown,
              new Blueprint(blueprint.formulas(), other, points, blueprint.boundary()),
              data,
              Window.whole(other),
              family.constants(),
              prove,
              shared,
              budget));
    } catch (FormulaException | Budget.Exceeded | InvalidInputException unusable) {
      // A second grid is only ever an aid, so one that fails or does not fit is done without.
      return Optional.empty();
    }
  }

  /** Returns, by equation, the frequency response of those with one filter, or one in another. */
  public Map<Integer, Complex> responses(Map<String, Double> constants) {
    Map<Integer, Complex> responses = new TreeMap<>();
    for (int k = 0; k < blueprint.formulas().size(); k++) {
      int equation = k;
      responseOf(blueprint.formulas().get(k))
          .map(response -> response.map(part -> Terms.withParameters(part, constants)))
          .filter(response -> !response.abs().contains(part -> part.is(Term.Kind.PARAMETER)))
          .ifPresent(response -> responses.put(equation, response));
    }
    return responses;
  }

  private static Optional<Complex> responseOf(Term formula) {
    List<Term> filters =
        formula.find(
            part ->
                part.varies()
                    && part.is(Term.Kind.SAMPLE)
                    && part.field() instanceof Field.Filtered);
    return Optional.of(filters)
        .filter(all -> all.size() == 1)
        .map(all -> (Field.Filtered) all.get(0).field())
        .map(filter -> filter.response().times(responseOf(filter.operand()).orElse(Complex.ONE)));
  }

  Notes notes() {
    return notes;
  }

  /** Returns the statement that defines F′(u)h. */
  String derivative() {
    Grid grid = operator().grid();
    Printer printer = new Printer(grid.axes(), unknown);
    String written =
        blueprint.formulas().stream().map(printer::print).collect(Collectors.joining(" "));
    String direction =
        Stream.of("h", "v", "w", "δ" + unknown)
            .filter(
                name ->
                    !name.equals(unknown)
                        && !Pattern.compile("\\b" + Pattern.quote(name) + "\\b")
                            .matcher(written)
                            .find())
            .findFirst()
            .orElse("h");
    List<String> directions =
        grid.fields() == 1
            ? List.of(direction)
            : grid.fieldNames().stream().map(name -> "δ" + name).toList();
    List<Field> h =
        directions.stream()
            .<Field>map(name -> new Field.Data(name, grid.single(), grid.single().weights()))
            .toList();
    String variations =
        blueprint.formulas().stream()
            .map(formula -> printer.print(Calculus.variation(formula, h)))
            .collect(Collectors.joining(", "));
    return "F′(%s)%s = %s"
        .formatted(
            unknown,
            directions.size() == 1 ? direction : "(" + String.join(", ", directions) + ")",
            blueprint.formulas().size() == 1 ? variations : "[" + variations + "]");
  }
}
