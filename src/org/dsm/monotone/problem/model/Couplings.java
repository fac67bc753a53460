package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Definite;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** The built-ins that couple nodes: integrals, sums, derivatives and filters. */
final class Couplings {
  /** A sum between numbers is written out if it is this short, or if no grid holds its indices. */
  private static final int SHORT_SUM = 16;

  private static final int LONGEST_SERIES = 5000;

  /** The derivative of a product has as many products as that has factors. */
  private static final int MOST_FACTORS = 200;

  private final Meanings meanings;
  private final Model model;
  private final GridExtent extent;
  private final Filters filters;

  Couplings(Meanings meanings, Model model, GridExtent extent, Filters filters) {
    this.filters = filters;
    this.extent = extent;
    this.meanings = meanings;
    this.model = model;
  }

  Value of(Arguments call, Map<String, Value> scope) {
    UnaryOperator<Term> operation;
    switch (call.callee()) {
      case "diff" -> operation = operand -> diff(call, operand, scope);
      case "laplace" -> operation = operand -> laplace(operand, call.span());
      case "filter" ->
          operation = operand -> filtered(filters.of(call, scope), operand, call.span());
      case "radon", "ray" -> operation = operand -> projected(call, operand, scope);
      default -> {
        return integral(call, scope);
      }
    }
    return meanings
        .complex()
        .linear(meanings.value(call.get("g"), scope), call.get("g"), operation);
  }

  private Value integral(Arguments call, Map<String, Value> scope) {
    boolean sum = !call.callee().equals("integral");
    List<String> names = call.has("s") ? List.of("s", "t") : List.of(sum ? "j" : "y");
    Map<String, Value> inner = new HashMap<>(scope);
    Map<Term, Term> shadowed = new HashMap<>();
    List<Term> variables = new ArrayList<>();
    for (String parameter : names) {
      String name = ((Expr.Name) call.get(parameter)).id();
      Term variable = model.origins().newVariable(name, call.span());
      variables.add(variable);
      // A variable named like a coordinate is that coordinate, so that u and diff(u, x) follow it.
      int axis = model.coordinates().axisOf(name);
      inner.put(name, new Value.Formula(axis < 0 ? variable : Variables.node(axis)));
      if (axis >= 0) {
        shadowed.put(Variables.node(axis), variable);
      } else if (meanings.isOfReport() && model.sampling().names().contains(name)) {
        shadowed.put(model.sampling().coordinate(name), variable);
      }
    }
    Value integrand = meanings.value(call.get("g"), inner);
    if (integrand instanceof Value.Parts && call.callee().equals("prod")) {
      throw ComplexValues.notReal(
          call.get("g"), "A product of complex factors is written exp(sum(log(g), j)).");
    }
    return meanings
        .complex()
        .linear(
            integrand,
            call.get("g"),
            part -> integral(call, part.replace(shadowed), variables, scope));
  }

  private Term integral(
      Arguments call, Term integrand, List<Term> variables, Map<String, Value> scope) {
    boolean sum = !call.callee().equals("integral");
    if (variables.size() == 2) {
      if (model.grid().dimensions() != 2) {
        throw new InvalidInputException(
            Code.ARGUMENT_COUNT,
            call.span(),
            "Two variables need a grid of two coordinates. For limits give both: %s(g, y, lo, hi)."
                .formatted(call.callee()));
      }
      int first = axisIn(integrand, variables.get(0)).orElse(0);
      return whole(
          call, whole(call, integrand, variables.get(1), 1 - first), variables.get(0), first);
    }
    Term variable = variables.get(0);
    if (call.callee().equals("prod")) {
      return product(call, integrand, variable, scope);
    }
    if (!call.has("lo")) {
      return whole(call, integrand, variable, axis(call, integrand, variable));
    }
    if (!sum && Definite.takes(integrand, variable)) {
      return Definite.of(
          integrand,
          variable,
          meanings.term(call.get("lo"), scope),
          meanings.term(call.get("hi"), scope));
    }
    Term lower = limit(call.get("lo"), scope);
    Term upper = limit(call.get("hi"), scope);
    if (sum
        && lower.isConstant()
        && upper.isConstant()
        && isSeries(lower.value(), upper.value(), isConvolution(integrand, variable))) {
      return series(call, integrand, variable, lower.value(), upper.value());
    }
    int axis = axis(call, integrand, variable);
    extent.require(lower, axis, call.get("lo"));
    extent.require(upper, axis, call.get("hi"));
    return over(call, integrand, variable, axis, lower, upper);
  }

  /** A product is written out, since that keeps its derivative exact where a factor is 0. */
  private Term product(Arguments call, Term factor, Term variable, Map<String, Value> scope) {
    Term lower = call.has("lo") ? limit(call.get("lo"), scope) : Terms.ONE;
    Term upper = call.has("lo") ? limit(call.get("hi"), scope) : Terms.ZERO;
    double first = lower.isConstant() ? Math.ceil(lower.value()) : 1;
    double last = upper.isConstant() ? upper.value() : 0;
    if (!call.has("lo") || !lower.isConstant() || !upper.isConstant()) {
      Axis along = model.grid().axis(axis(call, factor, variable));
      if (along.kind() != Axis.Kind.INDEX) {
        throw new InvalidInputException(
            Code.WRONG_KIND,
            call.span(),
            "A product runs over an index grid or between two numbers, but '%s' is a continuous coordinate."
                .formatted(along.name()));
      }
      upper = call.has("lo") ? upper : Terms.constant(along.size());
      last = upper.isConstant() ? upper.value() : along.size();
    }
    int most = factor.varies() ? MOST_FACTORS : LONGEST_SERIES;
    if (!(last - first < most)) {
      throw new InvalidInputException(
          Code.TOO_LARGE,
          call.span(),
          "This product can have at most %s factors. For more, if they are positive, write exp(sum(log(g), j))."
              .formatted(most));
    }
    List<Term> factors = new ArrayList<>();
    for (int k = 0; k <= last - first; k++) {
      model.budget().checkCancelled();
      Term index = Terms.constant(first + k);
      Term isIn =
          Terms.multiply(
              Terms.compare(Term.Kind.LESS_OR_EQUAL, lower, index),
              Terms.compare(Term.Kind.LESS_OR_EQUAL, index, upper));
      factors.add(Terms.choice(isIn, factor.replace(variable, index), Terms.ONE));
    }
    return Terms.product(factors).requireShort();
  }

  private Term limit(Expr expr, Map<String, Value> scope) {
    Term limit = meanings.term(expr, scope);
    if (limit.varies()) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          expr.span(),
          "A limit cannot depend on the unknown where the sum or the integral runs over the nodes.");
    }
    return limit;
  }

  /** Returns whether the terms are k·u(i ± j), perhaps within a second sum. */
  private static boolean isConvolution(Term term, Term variable) {
    Term varying = Terms.factorsWhere(term, Term::varies);
    if (varying.is(Term.Kind.INTEGRAL)) {
      return varying.argument(2).isConstant()
          && varying.argument(3).isConstant()
          && isConvolution(varying.argument(0), variable);
    }
    List<Term> moving = varying.arguments().stream().filter(part -> part.uses(variable)).toList();
    return varying.is(Term.Kind.SAMPLE)
        && moving.size() == 1
        && Affine.of(
                moving.get(0), Variables.node(varying.arguments().indexOf(moving.get(0))), variable)
            .filter(line -> line.a() == 1 && Math.abs(line.b()) == 1 && line.c() % 1 == 0)
            .isPresent();
  }

  private boolean isSeries(double first, double last, boolean convolution) {
    if (last - first < SHORT_SUM || model.grid().isContinuous() || !model.hasFunction()) {
      return true;
    }
    return !convolution
        && last - first < LONGEST_SERIES
        && (first < 1 || last > model.grid().axis(0).size());
  }

  private Term series(Arguments call, Term term, Term variable, double first, double last) {
    if (!(last - first < LONGEST_SERIES)) {
      throw new InvalidInputException(
          Code.TOO_LARGE, call.span(), "A series can have at most " + LONGEST_SERIES + " terms.");
    }
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k <= last - Math.ceil(first); k++) {
      model.budget().checkCancelled();
      terms.add(term.replace(variable, Terms.constant(Math.ceil(first) + k)));
    }
    return Terms.sum(terms).requireShort();
  }

  private Term whole(Arguments call, Term integrand, Term variable, int axis) {
    Interval domain =
        integrand.varies() && model.isOpen()
            ? new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : Interval.domain(model.grid().axis(axis));
    return over(
        call,
        integrand,
        variable,
        axis,
        Terms.constant(domain.low()),
        Terms.constant(domain.high()));
  }

  private Term over(
      Arguments call, Term integrand, Term variable, int axis, Term lower, Term upper) {
    Axis along = model.grid().axis(axis);
    if (call.callee().equals("sum") && along.kind() != Axis.Kind.INDEX) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          call.span(),
          "A sum runs over an index grid or between two numbers, but '%s' is a continuous coordinate."
              .formatted(along.name()),
          Fix.replace(
              "Use integral",
              new Span(call.span().start(), call.span().start() + "sum".length()),
              "integral"));
    }
    return Terms.integral(integrand, variable, axis, lower, upper);
  }

  private int axis(Arguments call, Term integrand, Term variable) {
    if (!model.hasFunction()) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          call.span(),
          "There is no grid for this to run over. Give limits, as in %s(g, %s, 0, 10)."
              .formatted(call.callee(), variable.name()));
    } else if (model.grid().dimensions() == 1) {
      return 0;
    }
    int shadowed = model.coordinates().axisOf(variable.name());
    return axisIn(integrand, variable)
        .or(() -> Optional.of(shadowed).filter(axis -> axis >= 0))
        .or(() -> axisBeside(integrand, variable))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Code.UNSUPPORTED,
                    call.span(),
                    "It is not clear along which coordinate '%s' runs. Name the variable like that coordinate, or integrate over both."
                        .formatted(variable.name())));
  }

  /** Returns the place that a variable has among the arguments of a field. */
  private static Optional<Integer> axisIn(Term term, Term variable) {
    return term
        .find(
            part ->
                part.is(Term.Kind.SAMPLE) && part.uses(variable) && part.arguments().size() == 2)
        .stream()
        .map(sample -> sample.argument(0).uses(variable) ? 0 : 1)
        .findFirst();
  }

  /** Returns the axis of the coordinate that a variable is added to, as s is in x − s. */
  private static Optional<Integer> axisBeside(Term term, Term variable) {
    return Stream.of(0, 1)
        .filter(
            axis ->
                term.contains(
                    part ->
                        part.is(Term.Kind.SUM)
                            && part.variables().equals(Set.of(variable, Variables.node(axis)))))
        .findFirst();
  }

  private Term diff(Arguments call, Term operand, Map<String, Value> scope) {
    Term variable = meanings.term(call.get("x"), scope);
    Term order = call.has("order") ? meanings.term(call.get("order"), scope) : Terms.ONE;
    if (!variable.is(Term.Kind.VARIABLE) && Sampling.dimensionOf(variable) < 0) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          call.get("x").span(),
          "A coordinate is needed here, as in diff(u, x) or diff(u, x, 2).",
          model.coordinates().definitions().stream()
              .filter(coordinate -> variable.isConstant() && !call.has("order"))
              .map(coordinate -> coordinate.name().id())
              .map(
                  name ->
                      Fix.replace(
                          "Differentiate by " + name,
                          Span.at(call.get("x").span().start()),
                          name + ", "))
              .toArray(Fix[]::new));
    }
    if (operand.varies()
        && variable.is(Term.Kind.VARIABLE)
        && !operand.uses(variable)
        && !Variables.here(2).contains(variable)) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          call.span(),
          "This does not change with '%1$s'. Take the unknown at that point, as in diff(u(%1$s), %1$s)."
              .formatted(variable.name()));
    }
    if (!order.isConstant(1) && !order.isConstant(2)) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          call.get("order").span(),
          "The order must be 1 or 2. For more, nest diff.");
    }
    if (variable.is(Term.Kind.VARIABLE)) {
      return derivative(operand, variable, (int) order.value(), call.span());
    }
    return atSamples(operand, variable, (int) order.value(), call.span());
  }

  /** A derivative by a coordinate of the samples is taken on the grid, and read at the samples. */
  private Term atSamples(Term operand, Term coordinate, int order, Span span) {
    List<Term> samples = model.sampling().coordinates(coordinate);
    List<Term> here = Variables.here(samples.size());
    Term onGrid = Variables.move(operand, samples, here);
    if (onGrid.uses(Variables.ROW)
        || Variables.usesNode(operand)
        || (operand.varies() && samples.size() != model.grid().dimensions())) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          span,
          "A derivative at the samples needs a formula of their coordinates alone, as in diff(u(t), t).");
    }
    return Variables.move(
        derivative(onGrid, here.get(samples.indexOf(coordinate)), order, span), here, samples);
  }

  /** A filter acts on the grid, wherever its result is then read. */
  private Term filtered(UnaryOperator<Term> filter, Term operand, Span span) {
    List<Term> here = Variables.here(1);
    List<Term> point =
        operand.uses(Variables.ROW)
            ? model.sampling().coordinates(operand)
            : operand.variables().isEmpty() ? here : List.copyOf(operand.variables());
    Term onGrid = point.size() == 1 ? Variables.move(operand, point, here) : operand;
    if (!here.containsAll(onGrid.variables())
        || (!point.equals(here) && Variables.usesNode(operand))) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          span,
          "A filter needs a function of one point, as in filter(u, H) or filter(u(t), H). Take the other factors out.");
    }
    return Variables.move(filter.apply(onGrid), here, point);
  }

  private Term projected(Arguments call, Term operand, Map<String, Value> scope) {
    Grid grid = model.grid();
    List<Term> line =
        (call.callee().equals("ray") ? Stream.of("x0", "y0", "x1", "y1") : Stream.of("s", "angle"))
            .map(name -> meanings.term(call.get(name), scope))
            .toList();
    String fault = "";
    if (grid.dimensions() != 2
        || !grid.axes().stream().allMatch(axis -> axis.isEvenlySpaced() && axis.size() > 1)) {
      fault =
          "needs two evenly spaced coordinates, such as x = midpoints(-1, 1, 64) and the same for y";
    } else if (!Variables.here(2).containsAll(operand.variables())) {
      fault =
          "integrates a function on the grid, such as u or exp(-x^2) * u. Take other factors out";
    } else if (line.stream().anyMatch(Term::varies)) {
      fault = "cannot follow a line that depends on the unknown function";
    }
    if (!fault.isEmpty()) {
      throw new InvalidInputException(
          Code.UNSUPPORTED, call.span(), "'%s' %s.".formatted(call.callee(), fault));
    }
    Term origin = model.origins().newVariable(call.callee(), call.span());
    return Terms.sample(new Field.Projected(origin, operand), line);
  }

  private Term laplace(Term operand, Span span) {
    if (operand.uses(Variables.ROW)) {
      return Terms.sum(
          model.sampling().coordinates(operand).stream()
              .map(along -> atSamples(operand, along, 2, span))
              .toList());
    }
    return Terms.sum(
        point(operand, span).stream()
            .map(variable -> derivative(operand, variable, 2, span))
            .toList());
  }

  /** A plain formula is differentiated exactly; what is known at the nodes only, by differences. */
  private Term derivative(Term operand, Term variable, int order, Span span) {
    // Leibniz's rule fails for an integrand that jumps or is singular, which differences do not.
    if (operand
        .find(
            part ->
                part.uses(variable)
                    && (part.is(Term.Kind.SAMPLE)
                        || part.is(Term.Kind.INTEGRAL)
                        || part.is(Term.Kind.DEFINITE)))
        .isEmpty()) {
      Term first = Calculus.partial(operand, variable);
      return order == 1 ? first : Calculus.partial(first, variable);
    }
    List<Term> point = point(operand, span);
    int axis = point.indexOf(variable);
    Axis along = model.grid().axis(axis);
    if (along.kind() == Axis.Kind.INDEX) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          span,
          "An index has no derivative. Write a difference, such as u(%1$s + 1) - u(%1$s)."
              .formatted(along.name()));
    } else if (along.size() < 3) {
      throw new InvalidInputException(
          Code.INVALID_GRID, span, "A derivative needs at least 3 nodes of " + along.name() + ".");
    }
    if (operand.varies()) {
      model.origins().differentiatesAt(span);
    }
    Term here = Variables.move(operand, point, Variables.here(point.size()));
    Field difference = new Field.Difference(Terms.withoutCoefficient(here), axis, order);
    return Terms.scale(Terms.coefficient(here), Terms.sample(difference, point));
  }

  /** Returns the variables of the one point that a formula is a function of. */
  private List<Term> point(Term term, Span span) {
    int dimensions = model.grid().dimensions();
    return Stream.concat(
            Stream.of(Variables.here(dimensions)),
            term.find(part -> part.is(Term.Kind.SAMPLE)).stream().map(Term::arguments))
        .filter(point -> point.size() == dimensions && point.containsAll(term.variables()))
        .filter(point -> point.stream().allMatch(part -> part.is(Term.Kind.VARIABLE)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Code.UNSUPPORTED,
                    span,
                    "Differences need a function of one point, as in diff(u(y), y). Take the other factors out."));
  }
}
