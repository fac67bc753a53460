package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Takes a value at the position that a call gives, as in u(y). */
final class Positions {
  private static final String TWO_GRIDS =
      ". Two grids make a 2-D problem. The places where the data was measured are samples(...), and the variable of an integral needs no definition";

  private final Program program;
  private final Model model;
  private final Meanings meanings;
  private final Lists lists;

  Positions(Program program, Model model, Meanings meanings, Lists lists) {
    this.program = program;
    this.model = model;
    this.meanings = meanings;
    this.lists = lists;
  }

  /** Returns a field, table, list or matrix at the position that a call gives. */
  Value of(Value callee, Expr.Call call, Map<String, Value> scope) {
    if (!(callee instanceof Value.Parts parts)) {
      return new Value.Formula(at(callee, call, scope));
    }
    Predicate<Value> isNumber =
        part -> part instanceof Value.Formula formula && formula.term().variables().isEmpty();
    boolean varies = !isNumber.test(parts.real()) || !isNumber.test(parts.imaginary());
    return parts.map(part -> varies && isNumber.test(part) ? part : of(part, call, scope));
  }

  private Term at(Value callee, Expr.Call call, Map<String, Value> scope) {
    List<Term> position = new ArrayList<>();
    for (Expr argument : Trees.children(call)) {
      position.add(meanings.term(argument, scope));
    }
    if (callee instanceof Value.Measured measured) {
      requireCount(call, 1, "one argument, as it is a table");
      return measured.function().at(position.get(0));
    }
    if (callee instanceof Value.Spread spread) {
      int axes = spread.byOffset().grid().dimensions();
      requireCount(call, axes, "one offset for each coordinate, and the grid has " + axes);
      refuseUnknownPosition(true, position, call);
      return Terms.sample(spread.byOffset(), position);
    }
    if (callee instanceof Value.Formula formula && FittedConstants.isNumber(formula.term())) {
      throw new InvalidInputException(
          Code.NOT_CALLABLE,
          call.callee().span(),
          "'" + call.callee().id() + "' is a number, not a function. Write a product with '*'.",
          Fix.replace("Insert '*'", Span.at(call.callee().span().end()), " * "));
    }
    if (callee instanceof Value.Formula formula
        && formula.term().uses(Variables.ROW)
        && !Variables.usesNode(formula.term())) {
      return ofSamplesAt(formula.term(), position, call);
    }
    Optional<Field.Data> entries = lists.byIndex(callee);
    if (entries.isEmpty() && position.size() < model.grid().dimensions()) {
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT,
          call.span(),
          "'"
              + call.callee().id()
              + "' takes one argument for each coordinate, and the grid has 2"
              + TWO_GRIDS
              + ".",
          model.coordinates().asSamples(call));
    }
    int count = entries.map(Field.Data::grid).orElseGet(model::grid).dimensions();
    requireCount(
        call,
        count,
        entries.isPresent()
            ? "one index for each of its dimensions"
            : "one argument for each coordinate, and the grid has " + count);
    Term field =
        entries
            .map(Terms::sample)
            .orElseGet(() -> meanings.ofFields().asTerm(callee, call.callee()));
    refuseUnknownPosition(
        field.contains(part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL)),
        position,
        call);
    if (entries.isEmpty() && field.contains(part -> part.is(Term.Kind.SAMPLE))) {
      warnIfOutside(call, position);
    }
    return Variables.move(field, Variables.here(count), position);
  }

  /** Returns a formula in the samples' coordinates at another place. */
  private Term ofSamplesAt(Term formula, List<Term> position, Expr.Call call) {
    List<Term> coordinates = model.sampling().coordinates(formula);
    if (formula.find(Variables::isAtRow).stream().anyMatch(part -> Sampling.dimensionOf(part) < 0)
        && !position.equals(coordinates)) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.span(),
          "'%s' has a value for each row of the data and none between them. Write it without brackets."
              .formatted(call.callee().id()));
    }
    requireCount(call, coordinates.size(), "one argument for each coordinate of the samples");
    refuseUnknownPosition(
        formula.varies() || formula.contains(part -> part.is(Term.Kind.INTEGRAL)), position, call);
    return Variables.move(formula, coordinates, position);
  }

  private static void refuseUnknownPosition(
      boolean knownAtNodesOnly, List<Term> position, Expr.Call call) {
    if (knownAtNodesOnly && position.stream().anyMatch(Term::varies)) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.span(),
          "'%s' cannot be taken at a position that depends on the unknown. For a product write '*'; for a measured function use table(...)."
              .formatted(call.callee().id()));
    }
  }

  /** Warns of a point that is written as a number, such as u(0) where indices start at 1. */
  private void warnIfOutside(Expr.Call call, List<Term> position) {
    for (int k = 0; k < position.size(); k++) {
      Axis axis = model.grid().axis(k);
      Term point = position.get(k);
      new GridExtent(program, model).require(point, k, call);
      if (point.isConstant()
          && new Interpolation(axis).locate(point.value()) < 0
          && !Boundaries.isPeriodic(program)) {
        Interval domain = Interval.domain(axis);
        String fault =
            "This point lies outside the grid, on which %s runs from %s to %s"
                .formatted(axis.name(), Numbers.brief(domain.low()), Numbers.brief(domain.high()));
        if (meanings.isOfReport()) {
          throw new InvalidInputException(Code.INVALID_VALUE, call.span(), fault + ".");
        }
        model.warn(
            Diagnostic.of(
                Code.LIMIT_OUTSIDE_GRID, call.span(), fault + ", so the value counts as 0."));
      }
    }
  }

  private static void requireCount(Expr.Call call, int count, String rule) {
    if (call.arguments().size() != count) {
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT, call.span(), "'" + call.callee().id() + "' takes " + rule + ".");
    }
  }
}
