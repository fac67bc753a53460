package org.dsm.monotone.problem.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.assembly.Notes;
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

  /** Returns an assembly's warnings, each at its integral. */
  List<Diagnostic> warningsOf(Notes notes) {
    return notes.warnings().stream()
        .map(
            warning ->
                Diagnostic.of(
                    warning.concern() == Notes.Concern.COARSE_GRID
                        ? Code.COARSE_GRID
                        : Code.LIMIT_OUTSIDE_GRID,
                    spanOf(warning.variable()).orElseThrow(),
                    warning.message()))
        .toList();
  }

  void differentiatesAt(Span span) {
    firstDerivative = firstDerivative == null ? span : firstDerivative;
  }

  /** Returns where the unknown is first differentiated. */
  Optional<Span> firstDerivative() {
    return Optional.ofNullable(firstDerivative);
  }
}
