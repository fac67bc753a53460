package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;

/** Reads the boundary condition of each unknown function. */
final class Boundaries {
  private static final String NAME = "boundary";
  private static final List<List<String>> SIDES =
      List.of(List.of("left", "right"), List.of("bottom", "top"));

  private final Program program;
  private final Model model;
  private final List<Term> formulas;

  private Boundaries(Program program, Model model, List<Term> formulas) {
    this.program = program;
    this.model = model;
    this.formulas = formulas;
  }

  static Conditions of(Program program, Model model, List<Term> formulas, boolean square) {
    return new Boundaries(program, model, formulas).read(square);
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

  private Conditions read(boolean square) {
    int fields = model.unknowns().size();
    OptionalInt differentiated =
        IntStream.range(0, fields).filter(k -> !Boundary.axesOf(formulas, k).isEmpty()).findFirst();
    Optional<Definition> definition = program.definition(NAME);
    if (definition.isEmpty()) {
      if (differentiated.isEmpty() || !square) {
        return Conditions.FREE;
      }
      throw missing(differentiated.getAsInt());
    }
    if (!program.isSound(NAME)) {
      throw model.earlierErrors();
    }
    Expr body = definition.get().body();
    if (open(program).isPresent()) {
      if (differentiated.isPresent()) {
        throw Margins.unsupported(
            body.span(),
            "F differentiates the unknown, which takes dirichlet, neumann or periodic.");
      }
      return Conditions.FREE;
    }
    List<Expr> written = model.forEachUnknown(body);
    List<List<Boundary>> byField = new ArrayList<>();
    for (int field = 0; field < fields; field++) {
      List<Boundary> ends = ofField(written.get(field), field);
      int function = field;
      byField.add(
          IntStream.range(0, ends.size())
              .mapToObj(axis -> ends.get(axis).forOrder(Boundary.order(formulas, function, axis)))
              .toList());
      new BoundaryChecks(program, model, formulas, field, written.get(field))
          .run(byField.get(field), square);
    }
    return new Conditions(byField);
  }

  private InvalidInputException missing(int field) {
    List<Integer> axes = Boundary.axesOf(formulas, field);
    boolean initial = axes.size() == 1 && Boundary.order(formulas, field, axes.get(0)) == 1;
    String usual = initial ? "initial(0)" : "dirichlet(0)";
    return new InvalidInputException(
        Code.MISSING_BOUNDARY,
        model.origins().firstDerivative().orElseThrow(),
        "F differentiates the unknown, so it needs a boundary condition, such as boundary = %s."
            .formatted(usual),
        Stream.of(usual, "neumann", "periodic")
            .map(value -> model.adding(NAME + " = " + value))
            .toArray(Fix[]::new));
  }

  /** Returns the ends of both axes. */
  private List<Boundary> ofField(Expr body, int field) {
    String option = optionOf(body);
    if (option.equals("sides")) {
      return sides(arguments(body));
    }
    if (option.equals("initial")) {
      return initial(body, field);
    }
    boolean isWhole =
        List.of("dirichlet", "neumann", "periodic").contains(option)
            || (option.equals("none") && model.unknowns().size() > 1);
    if (!isWhole) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          body.span(),
          "The boundary condition is dirichlet(value), dirichlet(left, right), neumann, neumann(g), initial(value), sides(...), periodic or open.");
    }
    Boundary boundary;
    if (option.equals("dirichlet") && arguments(body).has("left")) {
      boundary = twoEnds(arguments(body), field);
    } else {
      Boundary.End end = end(body);
      boundary = new Boundary(end, end);
    }
    return List.of(boundary, boundary);
  }

  private List<Boundary> initial(Expr body, int field) {
    if (Boundary.axesOf(formulas, field).size() > 1) {
      String text = program.textOf(body.span());
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT,
          body.span(),
          "On a rectangle, say at which of the sides(...) the solution starts.",
          Fix.replace(
              "Start at the left side",
              body.span(),
              "sides(left = %s, right = none, bottom = neumann, top = neumann)".formatted(text)));
    }
    Boundary boundary = new Boundary(end(body), new Boundary.End(Boundary.Kind.OPEN, Terms.ZERO));
    return List.of(boundary, boundary);
  }

  private Boundary twoEnds(Arguments call, int field) {
    Boundary boundary = pair(call.get("left"), call.get("right"));
    if (Boundary.axesOf(formulas, field).size() > 1 && !boundary.left().equals(boundary.right())) {
      String left = asSide(call.get("left"));
      String right = asSide(call.get("right"));
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT,
          call.span(),
          "On a rectangle give one value, which may be a formula in the coordinates, such as dirichlet(x * y), or a condition for each of the sides(...).",
          Fix.replace(
              "Give each side its condition",
              call.span(),
              "sides(left = %s, right = %s, bottom = neumann, top = neumann)"
                  .formatted(left, right)));
    }
    return boundary;
  }

  private String asSide(Expr end) {
    String text = program.textOf(end.span());
    return optionOf(end).isEmpty() ? "dirichlet(" + text + ")" : text;
  }

  private List<Boundary> sides(Arguments call) {
    List<String> lacking = SIDES.get(1).stream().filter(side -> !call.has(side)).toList();
    if (model.grid().dimensions() == 1) {
      for (String side : SIDES.get(1)) {
        if (call.has(side)) {
          throw new InvalidInputException(
              Code.ARGUMENT_NAME,
              call.get(side).span(),
              "A grid of one coordinate has only the sides left and right.");
        }
      }
    } else if (!lacking.isEmpty()) {
      String added =
          lacking.stream().map(side -> ", " + side + " = neumann").collect(Collectors.joining());
      int last =
          call.byName().values().stream().mapToInt(side -> side.span().end()).max().orElseThrow();
      throw new InvalidInputException(
          Code.ARGUMENT_COUNT,
          call.span(),
          "There is no condition for %s. Bottom and top are the ends of %s."
              .formatted(String.join(" and ", lacking), model.grid().axis(1).name()),
          Fix.replace("Insulate " + String.join(" and ", lacking), Span.at(last), added));
    }
    return SIDES.stream()
        .map(
            ends ->
                call.has(ends.get(0))
                    ? pair(call.get(ends.get(0)), call.get(ends.get(1)))
                    : Boundary.of(Boundary.Kind.FREE))
        .toList();
  }

  private Boundary pair(Expr first, Expr last) {
    Boundary boundary = new Boundary(end(first), end(last));
    if (boundary.has(Boundary.Kind.PERIODIC) && !boundary.is(Boundary.Kind.PERIODIC)) {
      Expr other = boundary.left().kind() == Boundary.Kind.PERIODIC ? last : first;
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          other.span(),
          "periodic ties two opposite sides together, so both must have it.",
          Fix.replace("Change to periodic", other.span(), "periodic"));
    }
    return boundary;
  }

  private Boundary.End end(Expr expr) {
    return switch (optionOf(expr)) {
      case "neumann" -> new Boundary.End(Boundary.Kind.NEUMANN, slope(arguments(expr)));
      case "none" -> new Boundary.End(Boundary.Kind.OPEN, Terms.ZERO);
      case "periodic" -> new Boundary.End(Boundary.Kind.PERIODIC, Terms.ZERO);
      case "initial" -> {
        Arguments call = arguments(expr);
        yield new Boundary.End(
            Boundary.Kind.DIRICHLET,
            model.ofConstants(call.get("value")),
            call.has("slope") ? model.ofConstants(call.get("slope")) : null);
      }
      case "dirichlet" -> {
        if (!arguments(expr).has("value")) {
          throw new InvalidInputException(
              Code.ARGUMENT_COUNT, expr.span(), "One side takes one value, as in dirichlet(0).");
        }
        yield new Boundary.End(
            Boundary.Kind.DIRICHLET, model.ofConstants(arguments(expr).get("value")));
      }
      default -> new Boundary.End(Boundary.Kind.DIRICHLET, model.ofConstants(expr));
    };
  }

  private Term slope(Arguments call) {
    if (!call.has("g")) {
      return Terms.ZERO;
    }
    Term slope = model.ofUnknowns(call.get("g"));
    if (slope.contains(
        part ->
            part.varies()
                && part.is(Term.Kind.SAMPLE)
                && part.field() instanceof Field.Difference)) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.get("g").span(),
          "This is the outward derivative itself, so it cannot hold a derivative of the unknown.");
    }
    return slope;
  }

  private String optionOf(Expr expr) {
    return program
        .head(expr)
        .filter(builtin -> builtin.kind() == Builtin.Kind.OPTION)
        .map(Builtin::name)
        .orElse("");
  }

  private Arguments arguments(Expr option) {
    return option instanceof Expr.Call call
        ? new Arguments(program.head(call).orElseThrow(), call)
        : new Arguments(optionOf(option), option.span(), Map.of());
  }
}
