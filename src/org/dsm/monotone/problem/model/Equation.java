package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Printer;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** The operator F of a file on a grid, with what its formula shows about it. */
public final class Equation {
  private final String unknown;
  private final Term formula;
  private final Boundary boundary;
  private final Budget budget;
  private final Notes notes = new Notes();
  private final Assembly assembly;

  Equation(String unknown, Term formula, Grid grid, Boundary boundary, Budget budget) {
    this.unknown = unknown;
    this.formula = formula;
    this.boundary = boundary;
    this.budget = budget;
    assembly = new Assembly(formula, grid, boundary, budget, notes);
  }

  /** Returns the name of the unknown. */
  public String unknown() {
    return unknown;
  }

  /**
   * Returns the operator. If it computes many millions of kernel values for each product, its
   * methods throw {@link CancellationException} once the model is cancelled.
   */
  public Operator operator() {
    return assembly.operator();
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
    return !formula.contains(part -> part.varies() && Calculus.bends(part));
  }

  /** Returns the data as the operator must match it, which differs only at boundary nodes. */
  public double[] constrain(double[] f) {
    return assembly.constrain(f);
  }

  /**
   * Returns the same formula on an even grid over the same domain, with data interpolated, unless
   * it is tied to the nodes by an index or a matrix, or cannot be evaluated there.
   */
  public Optional<Equation> resampled(int nodesPerAxis) {
    Grid grid = operator().grid();
    if (!grid.isContinuous()
        || formula.contains(
            part -> part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.MatrixProduct)) {
      return Optional.empty();
    }
    try {
      budget.require(4 * (long) Math.pow(nodesPerAxis, grid.dimensions()));
      Axis first = resampled(grid.axis(0), nodesPerAxis);
      Grid other =
          grid.dimensions() == 1
              ? Grid.of(first)
              : Grid.of(first, resampled(grid.axis(1), nodesPerAxis));
      return Optional.of(new Equation(unknown, formula, other, boundary, budget));
    } catch (FormulaException | Budget.Exceeded unusable) {
      return Optional.empty();
    }
  }

  private static Axis resampled(Axis axis, int nodes) {
    Interval domain = Interval.domain(axis);
    return axis.kind() == Axis.Kind.MIDPOINTS
        ? Axis.midpoints(axis.name(), domain.low(), domain.high(), nodes)
        : Axis.even(axis.name(), domain.low(), domain.high(), nodes);
  }

  Notes notes() {
    return notes;
  }

  /** Returns the statement that defines F′(u)h. */
  String derivative() {
    Grid grid = operator().grid();
    Printer printer = new Printer(grid.axes(), unknown);
    String written = printer.print(formula);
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
    Term variation = Calculus.variation(formula, new Field.Data(direction, grid, grid.weights()));
    return "F′(%s)%s = %s".formatted(unknown, direction, printer.print(variation));
  }
}
