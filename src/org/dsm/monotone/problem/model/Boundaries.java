package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Map;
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
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** Reads the boundary condition and checks it against what F differentiates. */
final class Boundaries {
  private static final String NAME = "boundary";

  private Boundaries() {}

  static Boundary of(Program program, Model model, Term formula) {
    List<Integer> axes = Boundary.axesOf(formula);
    Optional<Definition> definition = program.definition(NAME);
    if (definition.isEmpty()) {
      if (axes.isEmpty()) {
        return Boundary.of(Boundary.Kind.FREE);
      }
      throw new InvalidInputException(
          Code.MISSING_BOUNDARY,
          model.meanings().couplings().firstDerivative().orElseThrow(),
          "F differentiates the unknown, so it needs a boundary condition, such as boundary = dirichlet(0).",
          Stream.of("dirichlet(0)", "neumann", "periodic")
              .map(value -> model.adding(NAME + " = " + value))
              .toArray(Fix[]::new));
    }
    if (!program.isSound(NAME)) {
      throw model.earlierErrors();
    }
    Expr body = definition.get().body();
    Boundary boundary = read(body, program, model, axes);
    boolean wraps =
        boundary.kind() == Boundary.Kind.PERIODIC
            && formula
                .find(
                    part ->
                        part.is(Term.Kind.INTEGRAL) || (part.is(Term.Kind.SAMPLE) && part.varies()))
                .stream()
                .anyMatch(part -> part.is(Term.Kind.SAMPLE) && !Variables.isSampleHere(part));
    if (axes.isEmpty() && !wraps) {
      model.warn(
          Diagnostic.of(
              Code.NO_EFFECT,
              body.span(),
              "F has no derivative of the unknown, so the boundary condition has no effect."));
    }
    return boundary;
  }

  private static Boundary read(Expr body, Program program, Model model, List<Integer> axes) {
    Expr head = body instanceof Expr.Call call ? call.callee() : body;
    Optional<Builtin> builtin =
        head instanceof Expr.Name name ? program.builtin(name) : Optional.empty();
    return switch (builtin.map(Builtin::name).orElse("")) {
      case "neumann" -> Boundary.of(Boundary.Kind.NEUMANN);
      case "periodic" -> Boundary.of(Boundary.Kind.PERIODIC);
      case "dirichlet" ->
          dirichlet(new Arguments(builtin.orElseThrow(), (Expr.Call) body), model, axes);
      default ->
          throw new InvalidInputException(
              Code.WRONG_KIND,
              body.span(),
              "The boundary condition is dirichlet(value), dirichlet(left, right), neumann or periodic.");
    };
  }

  private static Boundary dirichlet(Arguments call, Model model, List<Integer> axes) {
    boolean single = call.has("value");
    Boundary boundary =
        new Boundary(
            Boundary.Kind.DIRICHLET,
            model.meanings().term(call.get(single ? "value" : "left"), Map.of()),
            model.meanings().term(call.get(single ? "value" : "right"), Map.of()));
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
