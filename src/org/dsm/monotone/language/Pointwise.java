package org.dsm.monotone.language;

import java.util.function.DoubleUnaryOperator;

/**
 * A function of one number, applied at each node.
 *
 * @param derivativeFormula its derivative, in the variable {@link #VARIABLE} and built-in names;
 *     empty if they cannot express it, and then the function takes no unknown
 * @param increasing it never falls where it is defined
 */
public record Pointwise(
    DoubleUnaryOperator function, String derivativeFormula, boolean increasing) {
  /** The name of the argument in a derivative's formula. */
  public static final String VARIABLE = "s";

  public boolean hasDerivative() {
    return !derivativeFormula.isEmpty();
  }

  /** Returns the derivative as a tree, whose spans refer to its formula. */
  public Expr derivative() {
    return Parser.formula(derivativeFormula);
  }
}
