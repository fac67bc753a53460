package org.dsm.monotone.problem.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.jspecify.annotations.Nullable;

/** Where the integrals and derivatives in a model's formulas are written. */
final class Origins {
  private final Map<Term, Span> integrals = new HashMap<>();
  private @Nullable Span firstDerivative;

  /** Returns a fresh variable for the integral that is written at a place. */
  Term newVariable(String name, Span integral) {
    Term variable = Variables.variable(name, integrals.size() + 1);
    integrals.put(variable, integral);
    return variable;
  }

  /** Returns where the integral over a variable is written. */
  Optional<Span> spanOf(Term variable) {
    return Optional.ofNullable(integrals.get(variable));
  }

  void differentiatesAt(Span span) {
    firstDerivative = firstDerivative == null ? span : firstDerivative;
  }

  /** Returns where the unknown is first differentiated. */
  Optional<Span> firstDerivative() {
    return Optional.ofNullable(firstDerivative);
  }
}
