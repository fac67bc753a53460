package org.dsm.monotone.problem.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** The side of the data: where F's values lie, and formulas such as f at those points. */
final class Measurements {
  private final Program program;
  private final Model model;
  private final Meanings meanings;

  Measurements(Program program, Model model) {
    this.program = program;
    this.model = model;
    meanings = new Meanings(program, model, Domain.DATA);
  }

  Meanings meanings() {
    return meanings;
  }

  /** Returns where the values of F's formulas lie. */
  Samples rangeOf(
      List<Term> formulas,
      boolean isComplex,
      Expr body,
      Meanings ofBody,
      Map<String, Value> scope) {
    Sampling sampling = model.sampling();
    List<Integer> counts =
        formulas.stream()
            .flatMap(formula -> Variables.rowCounts(formula).stream())
            .distinct()
            .toList();
    if (!sampling.isDeclared() && counts.isEmpty()) {
      return Samples.atNodes(model.space(), formulas.size()).complex(isComplex);
    }
    int each = isComplex ? 2 : 1;
    // Either part of a complex equation may be a plain number, so the two are judged together.
    Samples range =
        sampling.isDeclared()
            ? Samples.joined(
                IntStream.range(0, formulas.size())
                    .map(k -> k - k % each)
                    .mapToObj(k -> formulas.subList(k, k + each))
                    .map(
                        parts ->
                            sampling.samples(
                                parts.stream()
                                    .filter(part -> part.uses(Variables.ROW))
                                    .findFirst()
                                    .orElse(Terms.ONE)))
                    .toList())
            : Samples.rows(counts.get(0), formulas.size());
    for (int k = 0; k < formulas.size(); k++) {
      requireOn(range.pointsOf(k), formulas.get(k), body, ofBody, scope);
    }
    return range.complex(isComplex);
  }

  /** Returns F's range; or nothing if F is in error, and the data can be checked all the same. */
  Optional<Samples> range() {
    try {
      return Optional.of(model.range());
    } catch (InvalidInputException refused) {
      if (!model.sampling().isDeclared()
          && program.definition(Program.OPERATOR).filter(this::mayHoldMatrix).isPresent()) {
        throw refused;
      }
      return Optional.empty();
    }
  }

  private boolean mayHoldMatrix(Definition operator) {
    Predicate<Expr> rows =
        node ->
            node instanceof Expr.ListOf list
                && list.items().stream().anyMatch(Expr.ListOf.class::isInstance);
    return Trees.nodes(operator.body()).stream().anyMatch(rows)
        || FileUses.reaches(
            program,
            operator.body(),
            name ->
                name.id().equals("matrix")
                    || FileUses.definitionOf(program, name)
                        .map(Definition::body)
                        .filter(rows)
                        .isPresent());
  }

  /**
   * Returns an expression at each entry of the data, with NaN where it reads a missing cell.
   *
   * @param shared whether one formula may serve several equations
   */
  double[] values(Expr expr, boolean shared) {
    List<Term> terms = formulas(expr, shared);
    int equations = terms.size();
    Samples points =
        range()
            .orElseGet(
                () ->
                    model.sampling().isDeclared()
                        ? Samples.joined(terms.stream().map(model.sampling()::samples).toList())
                        : Samples.atNodes(model.grid(), equations));
    if (equations == 1) {
      return values(terms.get(0), points, 0, expr);
    }
    model.budget().require(points.size());
    double[] all = Vectors.filled(points.size(), Double.NaN);
    for (int k = 0; k < equations; k++) {
      double[] own = values(terms.get(k), points, k, expr);
      System.arraycopy(own, 0, all, k * points.points(), own.length);
    }
    return all;
  }

  /** Returns one formula at its own samples, or else at the points of the first equation. */
  double[] values(Term term, Expr expr) {
    return values(
        term,
        model.sampling().isDeclared()
            ? model.sampling().samples(term)
            : range().orElseGet(() -> Samples.atNodes(model.grid(), 1)),
        0,
        expr);
  }

  /** Returns an expression as a formula for each of F's equations. */
  List<Term> formulas(Expr expr, boolean shared) {
    Value value = meanings.value(expr, Map.of());
    Optional<Samples> range = range();
    boolean isComplex = range.map(Samples::isComplex).orElse(value instanceof Value.Parts);
    int each = isComplex ? 2 : 1;
    Value first = ComplexValues.parts(value).real();
    int equations = range.map(known -> known.equations() / each).orElseGet(() -> countIn(first));
    // One number, as in f = 0, is the right side of every equation of a system.
    boolean isNumber = value instanceof Value.Formula formula && formula.term().isConstant();
    if (value instanceof Value.Parts && !isComplex) {
      throw ComplexValues.notReal(expr, "F is real, but this is complex.");
    } else if (isComplex && !(value instanceof Value.Parts) && !isNumber && !shared) {
      // A file that cannot be read passes for real, and its own error comes first.
      meanings.byEquation(equations, value, expr);
      throw new InvalidInputException(
          Code.WRONG_KIND,
          expr.span(),
          "F is complex, but this is real. Give both parts, as in f = a + 1i * b, or take a part of F with real, imag or abs.");
    }
    List<Term> terms;
    if (isComplex && (value instanceof Value.Parts || !shared)) {
      terms = meanings.complex().byEquation(equations, ComplexValues.parts(value), expr);
    } else {
      terms =
          meanings.byEquation(equations, value, expr).stream()
              .flatMap(term -> Collections.nCopies(each, term).stream())
              .toList();
    }
    if (terms.size() == each && (shared || (isNumber && model.unknowns().size() > 1))) {
      return Collections.nCopies(equations, terms).stream().flatMap(List::stream).toList();
    } else if (terms.size() != each * equations) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          expr.span(),
          shared
              ? "This list has %s entries, but it needs one for each equation, and there %s."
                  .formatted(terms.size() / each, equations == 1 ? "is 1" : "are " + equations)
              : "F has %s, but this is the data of %s. For several equations write a list in both, as in F(u) = [a, b] and f = [p, q]."
                  .formatted(
                      equations == 1 ? "1 equation" : equations + " equations",
                      terms.size() / each));
    }
    return terms;
  }

  private int countIn(Value value) {
    if (value instanceof Value.Several several) {
      return several.terms().size();
    }
    // The entries of a list may be meant for the equations of an F that is in error.
    return program.definition(Program.OPERATOR).map(Definition::body).orElse(null)
                instanceof Expr.ListOf list
            && model.grid().isContinuous()
            && list.items().size() != model.grid().size()
        ? list.items().size()
        : 1;
  }

  private double[] values(Term term, Samples points, int equation, Expr expr) {
    model.fitted().refuse(term, expr.span());
    requireOn(points.pointsOf(equation), term, expr, meanings, Map.of());
    double[] values = model.tabulate(term, model.grid(), points.pointsOf(equation));
    List<double[]> files =
        term
            .find(
                part ->
                    (Variables.isSampleHere(part) || Variables.isAtRow(part))
                        && model.files().hasGaps(part.field()))
            .stream()
            .map(part -> ((Field.Nodal) part.field()).values())
            .toList();
    int present = 0;
    for (int point = 0; point < values.length; point++) {
      boolean missing = false;
      for (double[] cells : files) {
        missing |= Double.isNaN(cells[point]);
      }
      if (!missing && !Double.isFinite(values[point])) {
        throw Model.notFinite(
            values[point], points.describe(equation * points.points() + point), expr.span());
      }
      values[point] = missing ? Double.NaN : values[point];
      present += missing ? 0 : 1;
    }
    if (present == 0) {
      throw new InvalidInputException(
          Code.DATA_FILE,
          expr.span(),
          "Every row lacks a value in one of the columns that this combines.");
    }
    return values;
  }

  /** Throws unless a formula has a value at each point of a range. */
  private void requireOn(
      Samples range, Term term, Expr expr, Meanings ofExpr, Map<String, Value> scope) {
    for (int count : Variables.rowCounts(term)) {
      if (range.grid().isPresent() || count != range.points()) {
        String rule =
            switch (range.kind()) {
              case NODES -> "F has a value for each of the %s nodes";
              case POINTS ->
                  model.sampling().hasSeveralSets()
                      ? "its equation has the %s samples " + range.name(0)
                      : "there are %s samples";
              case ROWS -> "a matrix in F has %s";
            };
        throw new InvalidInputException(
            Code.SIZE_MISMATCH,
            expr.span(),
            "A part of this has %s rows, but %s.".formatted(count, rule.formatted(range.points())));
      }
    }
    if (range.grid().isEmpty() && Variables.usesNode(term)) {
      throw range.kind() == Samples.Kind.POINTS
          ? new StrayNodes(program, model, ofExpr, scope).in(expr)
          : new InvalidInputException(
              Code.SIZE_MISMATCH,
              expr.span(),
              "A part of this has a value for each of the %s nodes, but a matrix in F has %s rows."
                  .formatted(model.grid().size(), range.points()));
    }
  }
}
