package org.dsm.monotone.problem.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Evaluates the argument of {@code nodes} or {@code samples}: a list, a file or a formula of them.
 */
final class Column {
  private final Model model;
  private final String coordinate;
  private final boolean ordered;
  private final Meanings meanings;
  private final Map<Expr.Call, Term> files = new LinkedHashMap<>();

  /**
   * Creates the reader of one coordinate.
   *
   * @param ordered whether a file's column is read as nodes, in ascending order
   */
  Column(Program program, Model model, String coordinate, boolean ordered) {
    this.model = model;
    this.coordinate = coordinate;
    this.ordered = ordered;
    meanings = new Meanings(program, model, Domain.COLUMN, this::read);
  }

  private Term read(Expr.Call call) {
    return files.computeIfAbsent(
        call,
        file ->
            Sampling.byRow(
                coordinate,
                ordered
                    ? model.files().nodes(file, coordinate)
                    : model.files().samples(file, coordinate)));
  }

  /** Returns the calls that have been read, each with its column as a formula. */
  Map<Expr.Call, Term> files() {
    return files;
  }

  Value value(Expr expr) {
    return meanings.value(expr, Map.of());
  }

  /** Returns finite values. */
  double[] values(Expr expr) {
    Value value = value(expr);
    if (value instanceof Value.Formula formula && Variables.usesNode(formula.term())) {
      return model.field(expr);
    }
    if (value instanceof Value.Linear
        || value instanceof Value.Words
        || (value instanceof Value.Formula formula && !formula.term().uses(Variables.ROW))) {
      throw meanings.wrongKind(expr, "A list or a data file", value);
    }
    Term term = meanings.asTerm(value, expr);
    model.fitted().refuse(term, expr.span());
    List<Integer> counts = Variables.rowCounts(term);
    if (counts.size() > 1) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          expr.span(),
          "This combines %s values with %s.".formatted(counts.get(0), counts.get(1)));
    }
    // The grid may be what is being made, so it is asked for only if the formula needs it.
    boolean needsGrid =
        term.contains(
            part ->
                part.is(Term.Kind.INTEGRAL)
                    || (part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.Derived));
    Grid grid = needsGrid ? model.grid() : Grid.of(Axis.index(coordinate, 1));
    double[] values = model.tabulate(term, grid, Samples.rows(counts.get(0), 1));
    int row = Vectors.firstNotFinite(values);
    if (row >= 0) {
      throw new InvalidInputException(
          Code.NOT_FINITE,
          expr.span(),
          "Every value of '%s' must be finite, but value %s is not."
              .formatted(coordinate, row + 1));
    }
    return values;
  }
}
