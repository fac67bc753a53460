package org.dsm.monotone.problem.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/** The functions that F is solved for, and lists that have an entry for each of them. */
final class UnknownFunctions {
  private final Model model;
  private final List<String> written;
  private final boolean areColours;

  UnknownFunctions(Program program, Model model) {
    this.model = model;
    written =
        program
            .definition(Program.OPERATOR)
            .map(operator -> operator.parameters().stream().map(Expr.Name::id).toList())
            .filter(names -> !names.isEmpty())
            .orElse(List.of("u"));
    areColours = Colours.splitOperator(program);
  }

  List<String> names() {
    return areColours ? Grid.COLOURS : written;
  }

  Field.Unknown field(int index) {
    return model.unknowns().size() == 1
        ? Field.Unknown.INSTANCE
        : new Field.Unknown(index, model.unknowns().get(index));
  }

  Map<String, Value> inScope() {
    return areColours ? Map.of(written.get(0), new Value.Coloured()) : scopes().get(0);
  }

  /** Returns what the names stand for in F: once, or once for each colour. */
  List<Map<String, Value>> scopes() {
    return IntStream.range(0, names().size() / written.size()).mapToObj(this::scopeFrom).toList();
  }

  private Map<String, Value> scopeFrom(int first) {
    Map<String, Value> scope = new HashMap<>();
    for (int k = 0; k < written.size() && model.hasFunction(); k++) {
      Term here = Terms.sample(field(first + k), Variables.here(model.grid().dimensions()));
      scope.put(written.get(k), new Value.Formula(here));
    }
    return scope;
  }

  /**
   * Returns the value of F's formula, which for a colour picture is an equation for each colour.
   */
  Value operator(Expr body, Meanings within) {
    return areColours
        ? new Value.Several(scopes().stream().map(scope -> within.term(body, scope)).toList())
        : within.value(body, inScope());
  }

  /** Returns a setting for each unknown function, from a list of them or one for all. */
  List<Expr> settings(Expr setting) {
    int count = model.unknowns().size();
    if (count == 1 || !(setting instanceof Expr.ListOf list)) {
      return Collections.nCopies(count, setting);
    }
    requireOneEach(list.items().size(), list.span());
    return list.items();
  }

  private void requireOneEach(int entries, Span span) {
    if (entries != model.unknowns().size()) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          span,
          "This list has %s, but it needs one for each of the unknown functions %s."
              .formatted(
                  entries + (entries == 1 ? " entry" : " entries"),
                  String.join(", ", model.unknowns())));
    }
  }

  /** Returns a formula for each unknown function, from a list of them or one for all. */
  List<Term> formulas(Value value, Expr expr) {
    int count = model.unknowns().size();
    if (count == 1) {
      return List.of(model.meanings().asTerm(value, expr));
    }
    if (value instanceof Value.Numbers list && list.values().length != model.grid().size()) {
      requireOneEach(list.values().length, expr.span());
    }
    List<Term> terms = model.meanings().byEquation(count, value, expr);
    if (terms.size() > 1 || value instanceof Value.Several) {
      requireOneEach(terms.size(), expr.span());
      return terms;
    }
    return Collections.nCopies(count, terms.get(0));
  }
}
