package org.dsm.monotone.operator.kernel;

import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;

/** One side of the diagonal, where abs, sign, min, max and comparisons of x − y are decided. */
enum Branch {
  BELOW(1),
  ABOVE(-1);

  private final int signOfDifference;

  Branch(int signOfDifference) {
    this.signOfDifference = signOfDifference;
  }

  /** Returns the kernel as it is on this side. */
  Term of(Term kernel) {
    Term term = kernel.map(this::of);
    if (term.applies("abs") || term.applies("sign")) {
      double sign = sign(term.argument(0));
      return sign == 0
          ? term
          : Terms.scale(sign, term.applies("abs") ? term.argument(0) : Terms.ONE);
    }
    return switch (term.kind()) {
      case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> decide(term);
      default -> term;
    };
  }

  private Term decide(Term comparison) {
    Term first = comparison.argument(0);
    Term second = comparison.argument(1);
    double sign = sign(Terms.subtract(first, second));
    if (sign == 0) {
      return comparison;
    }
    if (comparison.is(Kind.MIN) || comparison.is(Kind.MAX)) {
      return comparison.is(Kind.MIN) == (sign < 0) ? first : second;
    }
    return Terms.compare(comparison.kind(), Terms.constant(sign), Terms.ZERO);
  }

  /** Returns the sign that a formula has all over this side, or 0 if that is not known. */
  private double sign(Term term) {
    return Affine.of(term, Variables.X, Variables.Y)
        .filter(Affine::isMultipleOfDifference)
        .map(line -> Math.signum(line.a()) * signOfDifference)
        .orElse(0.0);
  }
}
