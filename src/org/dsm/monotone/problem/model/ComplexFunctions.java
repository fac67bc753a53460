package org.dsm.monotone.problem.model;

import static org.dsm.monotone.operator.formula.Complex.I;
import static org.dsm.monotone.operator.formula.Complex.ONE;

import java.util.Optional;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;

/** The table's functions of a complex argument, with the branch cuts of MATLAB and NumPy. */
final class ComplexFunctions {
  private ComplexFunctions() {}

  /** Returns nothing for a function that takes real numbers only. */
  static Optional<Complex> of(String name, Complex z) {
    return Optional.ofNullable(
        switch (name) {
          case "conj" -> z.conjugate();
          case "sqrt" -> z.sqrt();
          case "exp" -> z.exp();
          case "log" -> z.log();
          case "log10" -> z.log().scaled(1 / Math.log(10));
          case "log2" -> z.log().scaled(1 / Math.log(2));
          case "sinh" -> hyperbolic("sinh", "cosh", z);
          case "cosh" -> hyperbolic("cosh", "sinh", z);
          case "tanh" -> tanh(z);
          case "sin" -> hyperbolic("sinh", "cosh", z.times(I)).over(I);
          case "cos" -> hyperbolic("cosh", "sinh", z.times(I));
          case "tan" -> tanh(z.times(I)).over(I);
          case "asinh" -> asinh(z);
          case "acosh" -> z.plus(z.plus(ONE).sqrt().times(z.minus(ONE).sqrt())).log();
          case "atanh" -> atanh(z);
          case "asin" -> asinh(z.times(I)).over(I);
          case "acos" -> ONE.scaled(Math.PI / 2).minus(asinh(z.times(I)).over(I));
          case "atan" -> atanh(z.times(I)).over(I);
          default -> null;
        });
  }

  private static Complex hyperbolic(String function, String slope, Complex z) {
    return new Complex(
        Terms.multiply(real(function, z.real()), Terms.cos(z.imaginary())),
        Terms.multiply(real(slope, z.real()), Terms.sin(z.imaginary())));
  }

  /** By the addition theorem, since sinh and cosh overflow where a diffusion impedance does not. */
  private static Complex tanh(Complex z) {
    Term t = real("tanh", z.real());
    Term s = real("tan", z.imaginary());
    return new Complex(t, s).over(new Complex(Terms.ONE, Terms.multiply(t, s)));
  }

  private static Complex asinh(Complex z) {
    return z.plus(z.times(z).plus(ONE).sqrt()).log();
  }

  private static Complex atanh(Complex z) {
    return ONE.plus(z).log().minus(ONE.minus(z).log()).scaled(0.5);
  }

  private static Term real(String function, Term argument) {
    return Functions.call(Builtins.find(function).orElseThrow(), name -> argument);
  }
}
