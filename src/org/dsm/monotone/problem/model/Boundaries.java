package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** Reads the boundary condition and checks it against what F differentiates. */
final class Boundaries {
  private static final String NAME = "boundary";

  private Boundaries() {}

  static Boundary of(Program program, Model model, Term formula, boolean square) {
    List<Integer> axes = Boundary.axesOf(formula);
    Optional<Definition> definition = program.definition(NAME);
    if (definition.isEmpty()) {
      if (axes.isEmpty() || !square) {
        return Boundary.of(Boundary.Kind.FREE);
      }
      boolean initial = axes.size() == 1 && Boundary.order(formula, axes.get(0)) == 1;
      String usual = initial ? "dirichlet(0, none)" : "dirichlet(0)";
      throw new InvalidInputException(
          Code.MISSING_BOUNDARY,
          model.origins().firstDerivative().orElseThrow(),
          "F differentiates the unknown, so it needs a boundary condition, such as boundary = %s."
              .formatted(usual),
          Stream.of(usual, "neumann", "periodic")
              .map(value -> model.adding(NAME + " = " + value))
              .toArray(Fix[]::new));
    }
    if (!program.isSound(NAME)) {
      throw model.earlierErrors();
    }
    Expr body = definition.get().body();
    if (open(program).isPresent()) {
      if (!axes.isEmpty()) {
        throw Margins.unsupported(
            body.span(),
            "F differentiates the unknown, which takes dirichlet, neumann or periodic.");
      }
      return Boundary.of(Boundary.Kind.FREE);
    }
    Boundary boundary = read(body, program, model, axes);
    if (boundary.is(Boundary.Kind.DIRICHLET)) {
      checkOrder((Expr.Call) body, program, model, formula);
    }
    return boundary;
  }

  static boolean isPeriodic(Program program) {
    return where(program, "periodic").isPresent();
  }

  /** Returns where the boundary is said to be open, if it is. */
  static Optional<Span> open(Program program) {
    return where(program, "open");
  }

  private static Optional<Span> where(Program program, String option) {
    return program
        .definition(NAME)
        .map(Definition::body)
        .filter(
            body -> program.head(body).filter(builtin -> builtin.name().equals(option)).isPresent())
        .map(Expr::span);
  }

  /** Warns of a condition that the assembled operator has not used. */
  static void warnIfUnused(Program program, Model model, Equation equation) {
    if (!equation.operator().traits().differential()
        && !equation.notes().hasWrapped()
        && !equation.window().hasMargin()) {
      program
          .definition(NAME)
          .ifPresent(
              definition ->
                  model.warn(
                      Diagnostic.of(
                          Code.NO_EFFECT,
                          definition.body().span(),
                          open(program).isPresent()
                              ? "F takes nothing from outside the grid, so an open boundary has no effect. Leave out the limits of its integral, or write -inf or inf."
                              : "F has no derivative of the unknown, so the boundary condition has no effect.")));
    }
  }

  private static Boundary read(Expr body, Program program, Model model, List<Integer> axes) {
    Optional<Builtin> builtin = program.head(body);
    return switch (builtin.map(Builtin::name).orElse("")) {
      case "neumann" -> Boundary.of(Boundary.Kind.NEUMANN);
      case "periodic" -> Boundary.of(Boundary.Kind.PERIODIC);
      case "dirichlet" ->
          dirichlet(new Arguments(builtin.orElseThrow(), (Expr.Call) body), program, model, axes);
      default ->
          throw new InvalidInputException(
              Code.WRONG_KIND,
              body.span(),
              "The boundary condition is dirichlet(value), dirichlet(left, right), neumann, periodic or open.");
    };
  }

  private static Boundary.End end(Expr expr, Program program, Model model) {
    return switch (program.head(expr).map(Builtin::name).orElse("")) {
      case "neumann" -> new Boundary.End(Boundary.Kind.NEUMANN, Terms.ZERO);
      case "none" -> new Boundary.End(Boundary.Kind.OPEN, Terms.ZERO);
      default -> fixed(expr, model);
    };
  }

  private static Boundary.End fixed(Expr value, Model model) {
    return new Boundary.End(Boundary.Kind.DIRICHLET, model.onGrid(value));
  }

  /** Warns of two values for an equation that takes one, which leaves a saw-tooth. */
  private static void checkOrder(Expr.Call call, Program program, Model model, Term formula) {
    List<Integer> axes = Boundary.axesOf(formula);
    for (int axis : axes) {
      if (Boundary.order(formula, axis) == 1) {
        String first =
            "dirichlet(" + program.textOf(call.arguments().get(0).value().span()) + ", none)";
        model.warn(
            new Diagnostic(
                Code.OVERDETERMINED,
                call.span(),
                "F has only a first derivative in %s, but the unknown is fixed at both ends, so the solution may zigzag."
                    .formatted(model.grid().axis(axis).name()),
                axes.size() == 1
                    ? List.of(Fix.replace("Fix the value at the start only", call.span(), first))
                    : List.of()));
      }
    }
  }

  private static Boundary dirichlet(
      Arguments call, Program program, Model model, List<Integer> axes) {
    boolean single = call.has("value");
    Boundary.End left =
        single ? fixed(call.get("value"), model) : end(call.get("left"), program, model);
    Boundary boundary = new Boundary(left, single ? left : end(call.get("right"), program, model));
    if (axes.size() > 1 && !boundary.left().equals(boundary.right())) {
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT,
          call.span(),
          "On a rectangle give one value, which may be a formula in the coordinates, such as dirichlet(x * y).");
    }
    Grid grid = model.grid();
    for (int axis : axes) {
      Interval domain = Interval.domain(grid.axis(axis));
      Axis ends = Axis.uneven(grid.axis(axis).name(), new double[] {domain.low(), domain.high()});
      Grid sides =
          grid.dimensions() == 1
              ? Grid.of(ends)
              : axis == 0 ? Grid.of(ends, grid.axis(1)) : Grid.of(grid.axis(0), ends);
      Term value = boundary.value(grid, axis);
      if (!value.contains(
          part ->
              part.is(Term.Kind.INTEGRAL)
                  || (part.is(Term.Kind.SAMPLE) && part.field() instanceof Field.Derived))) {
        model.finiteValues(value, sides, call.span());
      }
    }
    return boundary;
  }
}
