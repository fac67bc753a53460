package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** Gives {@code filter(g, H)} its meaning. */
record Filters(Program program, Model model, Meanings meanings) {
  /** The name under which a response is given its argument. No file can spell it. */
  private static final String FREQUENCY = "ν ";

  /** Returns the filter of a call, for formulas of the node at hand. */
  UnaryOperator<Term> of(Arguments call, Map<String, Value> scope) {
    Grid grid = model.grid();
    Axis axis = grid.axis(0);
    if (!model.hasFunction()) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.span(),
          "A filter needs a grid, and a fit of constants alone has none.");
    } else if (grid.dimensions() > 1 || !axis.isEvenlySpaced() || axis.size() < 2) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          call.span(),
          grid.dimensions() > 1
              ? "A filter acts along one coordinate, but the grid has two. Write a blur as integral(k(x - s, y - t) * u(s, t), s, t)."
              : "A filter needs two or more evenly spaced nodes. For an uneven record write %1$s = grid(a, b, n), its places as samples(...), and filter(u(...), H) at those."
                  .formatted(axis.name()));
    }
    Expr written = call.get("H");
    Complex formula = response(written, scope);
    Complex response = new ResponseTables(program, model, formula).checked(formula);
    Term origin = model.origins().newVariable(program.textOf(written.span()), call.span());
    return operand ->
        Terms.sample(new Field.Filtered(origin, response, operand), Variables.here(1));
  }

  private Complex response(Expr written, Map<String, Value> scope) {
    Value frequency = new Value.Formula(Variables.FREQUENCY);
    Value value;
    if (written instanceof Expr.Name name && takesArgument(name, scope)) {
      Expr.Name argument = new Expr.Name(FREQUENCY, name.span());
      value =
          meanings.value(
              new Expr.Call(name, List.of(new Expr.Argument(null, argument)), name.span()),
              Map.of(FREQUENCY, frequency));
    } else {
      value =
          ComplexValues.parts(meanings.value(written, scope))
              .map(
                  part ->
                      part instanceof Value.Measured table
                          ? new Value.Formula(table.function().at(Variables.FREQUENCY))
                          : part);
    }
    Complex response = meanings.complex().formula(value, written);
    Predicate<Term> isOfPlace = part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL);
    if (Stream.of(response.real(), response.imaginary())
        .anyMatch(
            part ->
                part.contains(isOfPlace)
                    || !Set.of(Variables.FREQUENCY).containsAll(part.variables()))) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          written.span(),
          "A response is a function of the frequency, as in H(nu) = 1 / (1 + 1i * nu), but this has values at the nodes or the samples. Read a measured one with table(...).");
    }
    return response;
  }

  private boolean takesArgument(Expr.Name name, Map<String, Value> scope) {
    return !scope.containsKey(name.id())
        && (program.builtin(name).isPresent()
            || program
                .definition(name.id())
                .filter(function -> !function.parameters().isEmpty())
                .isPresent());
  }
}
