package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/**
 * Checks one function's boundary condition against what F differentiates.
 *
 * @param written where the condition stands
 */
record BoundaryChecks(Program program, Model model, List<Term> formulas, int field, Expr written) {

  void run(List<Boundary> byAxis, boolean square) {
    for (int axis : Boundary.axesOf(formulas, field)) {
      Boundary boundary = byAxis.get(axis);
      requireFinite(boundary.value(Boundary.Kind.DIRICHLET, model.grid(), axis), axis);
      requireFinite(boundary.value(Boundary.Kind.NEUMANN, model.grid(), axis), axis);
      requireUseOfSlope(boundary, axis);
      // The orders of a system add up, so one function may well carry the conditions of another.
      if (model.unknowns().size() == 1 && boundary.is(Boundary.Kind.DIRICHLET)) {
        warnIfTooMany(axis);
      }
      if (square && boundary.sense() == 0) {
        warnIfTooFew(boundary, axis);
      }
    }
  }

  private void requireUseOfSlope(Boundary boundary, int axis) {
    for (Boundary.End end : List.of(boundary.left(), boundary.right())) {
      Term slope = end.slope();
      if (slope != null && boundary.sense() == 0) {
        throw new InvalidInputException(
            Code.UNSUPPORTED,
            written.span(),
            "A value and a slope at the start take an equation of second order with none at the far end, but '%s' has a derivative of order %s in %s%s."
                .formatted(
                    model.unknowns().get(field),
                    Boundary.order(formulas, field, axis),
                    model.grid().axis(axis).name(),
                    boundary.has(Boundary.Kind.OPEN) ? "" : " and a condition at both ends"));
      } else if (slope != null) {
        requireFinite(slope, axis);
      }
    }
  }

  private void requireFinite(Term value, int axis) {
    Grid grid = model.grid();
    Interval domain = Interval.domain(grid.axis(axis));
    Axis ends = Axis.uneven(grid.axis(axis).name(), new double[] {domain.low(), domain.high()});
    Grid sides =
        grid.dimensions() == 1
            ? Grid.of(ends)
            : axis == 0 ? Grid.of(ends, grid.axis(1)) : Grid.of(grid.axis(0), ends);
    if (!value.varies()
        && FittedConstants.firstIn(value).isEmpty()
        && !value.contains(
            part ->
                part.is(Term.Kind.INTEGRAL)
                    || (part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.Derived))) {
      model.finiteValues(value, sides, written.span());
    }
  }

  /** Two values for an equation that takes one leave a saw-tooth. */
  private void warnIfTooMany(int axis) {
    if (Boundary.order(formulas, field, axis) != 1) {
      return;
    }
    List<Fix> fixes = new ArrayList<>();
    if (Boundary.axesOf(formulas, field).size() == 1
        && written instanceof Expr.Call call
        && call.callee().id().equals("dirichlet")) {
      String first = program.textOf(call.arguments().get(0).value().span());
      fixes.add(
          Fix.replace("Fix the value at the start only", call.span(), "initial(" + first + ")"));
    }
    model.warn(
        new Diagnostic(
            Code.OVERDETERMINED,
            written.span(),
            "F has only a first derivative in %s, but the unknown is fixed at both ends, so the solution may zigzag."
                .formatted(model.grid().axis(axis).name()),
            fixes));
  }

  /** An end needs no condition where F itself states one there, or loses its highest derivative. */
  private void warnIfTooFew(Boundary boundary, int axis) {
    Axis along = model.grid().axis(axis);
    Interval domain = Interval.domain(along);
    int order = Boundary.order(formulas, field, axis);
    int needed = model.unknowns().size() > 1 && order == 1 ? 0 : Math.min(2, order);
    List<Double> bare = new ArrayList<>();
    for (double end : new double[] {domain.low(), domain.high()}) {
      Boundary.End condition = end == domain.low() ? boundary.left() : boundary.right();
      List<Term> there = formulas.stream().map(formula -> at(formula, axis, end)).toList();
      if (condition.kind() == Boundary.Kind.OPEN && Boundary.order(there, field, axis) == order) {
        bare.add(end);
      }
    }
    if (2 - bare.size() >= needed || hasPointCondition(axis)) {
      return;
    }
    model.warn(
        new Diagnostic(
            Code.UNDERDETERMINED,
            written.span(),
            "F has a derivative of order %s in %s, but '%s' has no condition at %s = %s, so this solution is one of many."
                .formatted(
                    order,
                    along.name(),
                    model.unknowns().get(field),
                    along.name(),
                    Numbers.brief(bare.get(0))),
            completions(order)));
  }

  private List<Fix> completions(int order) {
    List<Fix> fixes = new ArrayList<>();
    Trees.nodes(written).stream()
        .filter(node -> is(node, "none"))
        .limit(1)
        .forEach(
            none -> {
              fixes.add(Fix.replace("Give it the slope 0", none.span(), "neumann"));
              fixes.add(Fix.replace("Give it the value 0", none.span(), "dirichlet(0)"));
            });
    List<Expr> ends = Trees.children(written);
    boolean hasStart =
        is(written, "initial")
            || (is(written, "dirichlet") && is(ends.get(ends.size() - 1), "none"));
    if (order == 2
        && hasStart
        && program.head(ends.get(0)).filter(b -> b.kind() == Builtin.Kind.OPTION).isEmpty()) {
      String start = "initial(" + program.textOf(ends.get(0).span()) + ", 0)";
      fixes.add(Fix.replace("Start at rest: " + start, written.span(), start));
    }
    return fixes;
  }

  private boolean is(Expr expr, String option) {
    return program.head(expr).filter(builtin -> builtin.name().equals(option)).isPresent();
  }

  /** Returns whether an if swaps the equation for another at some place, as in if(x == 0.5, …). */
  private boolean hasPointCondition(int axis) {
    return formulas.stream()
        .anyMatch(
            formula ->
                formula.is(Term.Kind.CHOICE)
                    && formula.argument(0).uses(Variables.node(axis))
                    && Boundary.order(List.of(formula.argument(1)), field, axis)
                        != Boundary.order(List.of(formula.argument(2)), field, axis));
  }

  /** Returns a formula with its coefficients and conditions taken at one place along an axis. */
  private static Term at(Term term, int axis, double place) {
    return term.walk((part, inner) -> at(part, axis, place, inner));
  }

  private static Term at(Term term, int axis, double place, Function<Term, Term> inner) {
    if (!term.varies()) {
      return term.replace(Variables.node(axis), Terms.constant(place));
    } else if (Boundary.isDifferenceHere(term, axis, 1)) {
      Term flux = ((Field.Difference) term.field()).operand();
      return inner.apply(flux).isConstant(0) ? Terms.ZERO : term;
    }
    return term.is(Term.Kind.SAMPLE) || term.is(Term.Kind.INTEGRAL) ? term : term.map(inner);
  }
}
