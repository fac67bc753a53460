package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.operator.formula.Term.Kind;

/** The normal form of sums, products and constant powers. */
final class Collecting {
  /** Higher powers stay outside a product, whose factors could overflow on their own. */
  private static final int HIGHEST_DISTRIBUTED_POWER = 4;

  private Collecting() {}

  static Term sum(List<Term> terms) {
    Map<Term, Double> coefficients = new LinkedHashMap<>();
    for (Term term : terms) {
      collectSummand(1, term, coefficients);
    }
    List<Term> parts = new ArrayList<>();
    for (Map.Entry<Term, Double> entry : coefficients.entrySet()) {
      if (entry.getValue() != 0) {
        parts.add(withCoefficient(entry.getValue(), entry.getKey()));
      }
    }
    return Terms.join(Kind.SUM, parts, Terms.ZERO);
  }

  /** Only a sign is multiplied into a bracket: c·x − c·y would lose the digits of c·(x − y). */
  private static void collectSummand(double sign, Term term, Map<Term, Double> coefficients) {
    double coefficient = sign * Terms.coefficient(term);
    Term rest = Terms.withoutCoefficient(term);
    if (rest.is(Kind.SUM) && Math.abs(coefficient) == 1) {
      for (Term part : rest.arguments()) {
        collectSummand(coefficient, part, coefficients);
      }
    } else {
      coefficients.put(rest, coefficients.getOrDefault(rest, 0.0) + coefficient);
    }
  }

  static Term product(List<Term> factors) {
    double coefficient = 1;
    Map<Term, Double> exponents = new LinkedHashMap<>();
    for (Term outer : factors) {
      for (Term factor : Terms.factors(outer)) {
        if (factor.isConstant()) {
          coefficient *= factor.value();
        } else {
          boolean raised = isConstantPower(factor);
          Term base = raised ? factor.argument(0) : factor;
          double exponent = raised ? factor.argument(1).value() : 1;
          exponents.put(base, exponents.getOrDefault(base, 0.0) + exponent);
        }
      }
    }
    absorbSigns(exponents);
    List<Term> parts = new ArrayList<>();
    for (Map.Entry<Term, Double> entry : exponents.entrySet()) {
      Term raised = power(entry.getKey(), entry.getValue());
      coefficient *= Terms.coefficient(raised);
      parts.addAll(Terms.factors(Terms.withoutCoefficient(raised)));
    }
    parts.removeIf(Term::isConstant);
    return withCoefficient(coefficient, Terms.join(Kind.PRODUCT, parts, Terms.ONE));
  }

  /** Writes a·sign(a) as |a|, so that the derivative of u·√|u| is not 0·∞ at zero. */
  private static void absorbSigns(Map<Term, Double> exponents) {
    for (Term base : List.copyOf(exponents.keySet())) {
      if (base.applies("sign")
          && exponents.getOrDefault(base, 0.0) == 1
          && exponents.getOrDefault(base.argument(0), 0.0) == 1) {
        exponents.remove(base);
        exponents.remove(base.argument(0));
        exponents.merge(Terms.apply(RealFunction.ABS, base.argument(0)), 1.0, Double::sum);
      }
    }
  }

  private static Term withCoefficient(double coefficient, Term rest) {
    if (coefficient == 0 || rest.isConstant()) {
      return Terms.constant(coefficient);
    }
    if (coefficient == 1) {
      return rest;
    }
    List<Term> parts = new ArrayList<>(Terms.factors(rest));
    parts.add(0, Terms.constant(coefficient));
    return Terms.join(Kind.PRODUCT, parts, Terms.ONE);
  }

  static Term power(Term base, double exponent) {
    if (base.isConstant()) {
      return Terms.constant(Math.pow(base.value(), exponent));
    }
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? Terms.ONE : base;
    }
    boolean whole = exponent % 1 == 0;
    if (isConstantPower(base)) {
      double inner = base.argument(1).value();
      if (whole || base.argument(0).applies("abs")) {
        return power(base.argument(0), inner * exponent);
      }
      if (inner % 2 == 0) {
        return power(Terms.apply(RealFunction.ABS, base.argument(0)), inner * exponent);
      }
    }
    if (base.applies("abs") && exponent % 2 == 0) {
      return power(base.argument(0), exponent);
    }
    if (base.applies("exp")) {
      return Terms.exp(Terms.scale(exponent, base.argument(0)));
    }
    if (base.is(Kind.PRODUCT) && whole && Math.abs(exponent) <= HIGHEST_DISTRIBUTED_POWER) {
      return product(base.arguments().stream().map(factor -> power(factor, exponent)).toList());
    }
    return Terms.node(Kind.POWER, base, Terms.constant(exponent));
  }

  private static boolean isConstantPower(Term term) {
    return term.is(Kind.POWER) && term.argument(1).isConstant();
  }
}
