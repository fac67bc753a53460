package org.dsm.monotone.operator.formula;

import java.util.function.UnaryOperator;

/**
 * A complex formula as its two real parts, which is all that derivatives, kernels and inference
 * ever see of it. Logarithms, roots and powers take their principal values.
 */
public record Complex(Term real, Term imaginary) {
  public static final Complex ONE = of(Terms.ONE);
  public static final Complex I = new Complex(Terms.ZERO, Terms.ONE);

  /** Higher powers are shorter in polar form than multiplied out. */
  private static final int HIGHEST_MULTIPLIED_POWER = 4;

  public static Complex of(Term real) {
    return new Complex(real, Terms.ZERO);
  }

  private static Complex polar(Term size, Term angle) {
    return new Complex(Terms.cos(angle), Terms.sin(angle)).times(of(size));
  }

  /** Returns this with the same change made to both parts. */
  public Complex map(UnaryOperator<Term> change) {
    return new Complex(change.apply(real), change.apply(imaginary));
  }

  public Complex plus(Complex other) {
    return new Complex(Terms.add(real, other.real), Terms.add(imaginary, other.imaginary));
  }

  public Complex minus(Complex other) {
    return plus(other.scaled(-1));
  }

  public Complex scaled(double factor) {
    return map(part -> Terms.scale(factor, part));
  }

  public Complex times(Complex other) {
    return new Complex(
        Terms.subtract(product(real, other.real), product(imaginary, other.imaginary)),
        Terms.add(product(real, other.imaginary), product(imaginary, other.real)));
  }

  /** A part that is absent stays so, even beside an infinite one. */
  private static Term product(Term a, Term b) {
    return a.isConstant(0) || b.isConstant(0) ? Terms.ZERO : Terms.multiply(a, b);
  }

  public Complex over(Complex other) {
    return times(other.reciprocal());
  }

  public Complex reciprocal() {
    if (imaginary.isConstant(0)) {
      return of(Terms.power(real, -1));
    }
    return real.isConstant(0)
        ? new Complex(Terms.ZERO, Terms.negate(Terms.power(imaginary, -1)))
        : conjugate().times(of(Terms.power(squaredSize(), -1)));
  }

  public Complex conjugate() {
    return new Complex(real, Terms.negate(imaginary));
  }

  private Term squaredSize() {
    return Terms.add(Terms.power(real, 2), Terms.power(imaginary, 2));
  }

  public Term abs() {
    return real.isConstant(0) || imaginary.isConstant(0)
        ? Terms.apply(RealFunction.ABS, Terms.add(real, imaginary))
        : Terms.power(squaredSize(), 0.5);
  }

  public Term angle() {
    return Terms.compare(Term.Kind.ANGLE, imaginary, real);
  }

  public Complex exp() {
    return polar(Terms.exp(real), imaginary);
  }

  public Complex log() {
    return new Complex(Terms.apply(RealFunction.LOG, abs()), angle());
  }

  public Complex sqrt() {
    return power(of(Terms.constant(0.5)));
  }

  public Complex power(Complex exponent) {
    Term power = exponent.real;
    if (!exponent.imaginary.isConstant(0)) {
      return log().times(exponent).exp();
    }
    double count = power.isConstant() ? Math.abs(power.value()) : Double.NaN;
    if (count % 1 != 0 || count > HIGHEST_MULTIPLIED_POWER) {
      return polar(Terms.power(abs(), power), Terms.multiply(power, angle()));
    }
    Complex raised = ONE;
    for (int k = 0; k < count; k++) {
      raised = raised.times(this);
    }
    return power.value() < 0 ? raised.reciprocal() : raised;
  }
}
