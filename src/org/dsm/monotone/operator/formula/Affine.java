package org.dsm.monotone.operator.formula;

import java.util.Optional;

/** A formula as a·x + b·y + c in two given variables. */
public record Affine(double a, double b, double c) {
  private static final double ROUNDING = 1e-14;

  /** Returns the coefficients, if the formula has this form. */
  public static Optional<Affine> of(Term term, Term x, Term y) {
    double a = 0;
    double b = 0;
    double c = 0;
    for (Term part : Terms.summands(term)) {
      Term rest = Terms.withoutCoefficient(part);
      if (rest.equals(x)) {
        a += Terms.coefficient(part);
      } else if (rest.equals(y)) {
        b += Terms.coefficient(part);
      } else if (part.isConstant()) {
        c += part.value();
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Affine(a, b, c));
  }

  /** Returns c if the formula is x + c. */
  public static Optional<Double> shift(Term term, Term x) {
    return of(term, x, x).filter(line -> line.a == 1).map(Affine::c);
  }

  /** Returns whether it depends on x − y alone. */
  public boolean isOfDifference() {
    return Math.abs(a + b) <= ROUNDING * Math.abs(a);
  }

  /** Returns whether it is a nonzero multiple of x − y. */
  public boolean isMultipleOfDifference() {
    return a != 0 && c == 0 && isOfDifference();
  }
}
