package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Printer;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Window;

/** The operator F of a file on a grid, with what its formula shows about it. */
public final class Equation {
  private static final int SHORT_AXIS = 32;

  private final String unknown;
  private final Blueprint blueprint;
  private final Window window;
  private final Budget budget;
  private final Notes notes = new Notes();
  private final Family family;
  private final Assembly assembly;

  /** Takes the part of the blueprint's grid that is shown, and whether to look for monotonicity. */
  Equation(
      String unknown,
      Blueprint blueprint,
      Window window,
      List<Constant> constants,
      boolean prove,
      Budget budget) {
    this.window = window;
    this.unknown = unknown;
    this.blueprint = blueprint;
    this.budget = budget;
    family = new Family(blueprint, constants, prove, budget, notes);
    assembly = family.first();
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
            range.grid().isPresent() ? Samples.atNodes(wider.outer(), range.equations()) : range,
            blueprint.boundary());
    return new Equation(unknown, wide, wider, family.constants(), false, budget);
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
   * Returns the same formula on an even grid over the same domain, with data interpolated and at
   * the same samples, unless it is tied to the nodes by an index or a matrix, or cannot be
   * evaluated there.
   */
  public Optional<Equation> resampled(int nodesPerAxis) {
    return resampled(axis -> nodesPerAxis, true);
  }

  /** Returns the same with half the nodes along each axis that is not short already. */
  public Optional<Equation> halved() {
    return resampled(axis -> axis.size() < SHORT_AXIS ? axis.size() : (axis.size() + 1) / 2, false);
  }

  private Optional<Equation> resampled(ToIntFunction<Axis> nodes, boolean prove) {
    Grid grid = operator().grid();
    if (!grid.isContinuous()
        || contains(
            part -> part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.MatrixProduct)) {
      return Optional.empty();
    }
    try {
      budget.require(
          4 * grid.axes().stream().mapToLong(nodes::applyAsInt).reduce(1, Math::multiplyExact));
      Axis first = resampled(grid.axis(0), nodes.applyAsInt(grid.axis(0)));
      Grid other =
          grid.dimensions() == 1
              ? Grid.of(first)
              : Grid.of(first, resampled(grid.axis(1), nodes.applyAsInt(grid.axis(1))));
      other = other.withFields(grid.fieldNames());
      Samples range = blueprint.range();
      Samples points = range.grid().isPresent() ? Samples.atNodes(other, range.equations()) : range;
      return Optional.of(
          new Equation(
              unknown,
              new Blueprint(blueprint.formulas(), other, points, blueprint.boundary()),
              Window.whole(other),
              family.constants(),
              prove,
              budget));
    } catch (FormulaException | Budget.Exceeded unusable) {
      return Optional.empty();
    }
  }

  private static Axis resampled(Axis axis, int nodes) {
    Interval domain = Interval.domain(axis);
    return switch (axis.kind()) {
      case MIDPOINTS -> Axis.midpoints(axis.name(), domain.low(), domain.high(), nodes);
      case LOGARITHMIC -> Axis.logarithmic(axis.name(), domain.low(), domain.high(), nodes);
      default -> Axis.even(axis.name(), domain.low(), domain.high(), nodes);
    };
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
