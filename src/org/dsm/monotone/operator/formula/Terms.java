package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dsm.monotone.operator.formula.Term.Kind;

/**
 * Makes formulas in a normal form: constants are folded, sums and products are flat, like terms and
 * like factors are collected, and a quotient is a negative power. So the many ways to spell a
 * formula reach the code that looks for structure as few.
 */
public final class Terms {
  public static final Term ZERO = constant(0);
  public static final Term ONE = constant(1);

  private Terms() {}

  public static Term constant(double value) {
    // Adding zero turns −0 into 0, so that there is one zero.
    return new Term(Kind.CONSTANT, value + 0.0, null, List.of());
  }

  public static Term parameter(String name) {
    return new Term(Kind.PARAMETER, 0, name, List.of());
  }

  /** Returns a formula with some of its parameters, which are known by name, given values. */
  public static Term withParameters(Term term, Map<String, Double> values) {
    return term.walk((part, inner) -> withParameters(part, values, inner));
  }

  private static Term withParameters(
      Term term, Map<String, Double> values, Function<Term, Term> inner) {
    if (term.is(Kind.PARAMETER)) {
      Double value = values.get(term.name());
      return value == null ? term : constant(value);
    }
    Term mapped = term.map(inner);
    return term.is(Kind.SAMPLE)
            && mapped.is(Kind.SAMPLE)
            && term.field() instanceof Field.Derived derived
        ? sample(derived.map(inner::apply), mapped.arguments())
        : mapped;
  }

  public static Term sum(List<Term> terms) {
    return Collecting.sum(terms);
  }

  public static Term add(Term left, Term right) {
    return sum(List.of(left, right));
  }

  public static Term subtract(Term left, Term right) {
    return add(left, negate(right));
  }

  public static Term negate(Term term) {
    return scale(-1, term);
  }

  public static Term scale(double factor, Term term) {
    return multiply(constant(factor), term);
  }

  public static Term product(List<Term> factors) {
    return Collecting.product(factors);
  }

  public static Term multiply(Term left, Term right) {
    return product(List.of(left, right));
  }

  public static Term divide(Term left, Term right) {
    // Dividing the coefficients keeps 300 / 3 whole, which 300 · (1 / 3) need not be.
    return product(
        List.of(
            constant(coefficient(left) / coefficient(right)),
            withoutCoefficient(left),
            power(withoutCoefficient(right), -1)));
  }

  public static Term power(Term base, double exponent) {
    return Collecting.power(base, exponent);
  }

  public static Term power(Term base, Term exponent) {
    if (exponent.isConstant()) {
      return power(base, exponent.value());
    }
    return base.isConstant(Math.E) ? exp(exponent) : node(Kind.POWER, base, exponent);
  }

  public static Term apply(RealFunction function, Term argument) {
    if (function.name().equals("sqrt")) {
      return power(argument, 0.5);
    }
    return argument.isConstant()
        ? constant(function.at(argument.value()))
        : new Term(Kind.APPLY, 0, function, List.of(argument));
  }

  public static Term exp(Term argument) {
    return apply(RealFunction.EXP, argument);
  }

  public static Term sin(Term argument) {
    return apply(RealFunction.SIN, argument);
  }

  public static Term cos(Term argument) {
    return apply(RealFunction.COS, argument);
  }

  /** Returns the minimum, the maximum, the angle or a comparison of two formulas. */
  public static Term compare(Kind kind, Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      return constant(Loops.compare(kind, left.value(), right.value()));
    }
    return node(kind, left, right);
  }

  public static Term choice(Term condition, Term then, Term otherwise) {
    if (condition.isConstant()) {
      return condition.value() != 0 ? then : otherwise;
    }
    return then.equals(otherwise) ? then : node(Kind.CHOICE, condition, then, otherwise);
  }

  public static Term sample(Field field, List<Term> position) {
    if (field instanceof Field.Data data && position.stream().allMatch(Term::isConstant)) {
      double last = position.get(position.size() - 1).value();
      return constant(new Sampler(data.grid()).at(data.values(), position.get(0).value(), last));
    }
    return field instanceof Field.Derived derived && derived.operand().isConstant(0)
        ? ZERO
        : new Term(Kind.SAMPLE, 0, field, position);
  }

  /** Returns a field's value at the node at hand. */
  public static Term sample(Field.Nodal field) {
    return sample(field, Variables.here(field.grid().dimensions()));
  }

  /** Returns an integral, or a sum on an index axis. */
  public static Term integral(Term integrand, Term variable, int axis, Term lower, Term upper) {
    return integrand.isConstant(0)
        ? ZERO
        : new Term(Kind.INTEGRAL, axis, null, List.of(integrand, variable, lower, upper));
  }

  /** Returns the constant factor of a formula. */
  public static double coefficient(Term term) {
    Term first = factors(term).get(0);
    return first.isConstant() ? first.value() : 1;
  }

  public static Term withoutCoefficient(Term term) {
    List<Term> factors = factors(term);
    return factors.get(0).isConstant()
        ? join(Kind.PRODUCT, factors.subList(1, factors.size()), ONE)
        : term;
  }

  public static List<Term> factors(Term term) {
    return term.is(Kind.PRODUCT) ? term.arguments() : List.of(term);
  }

  /** Returns the product of those factors of a formula that pass a test. */
  public static Term factorsWhere(Term term, Predicate<Term> test) {
    List<Term> chosen = new ArrayList<>(factors(term));
    chosen.removeIf(test.negate());
    return join(Kind.PRODUCT, chosen, ONE);
  }

  /** Returns the terms that add up to a formula, with constant factors multiplied in. */
  public static List<Term> summands(Term term) {
    Term rest = withoutCoefficient(term);
    if (!rest.is(Kind.SUM)) {
      return List.of(term);
    }
    List<Term> all = new ArrayList<>();
    for (Term part : rest.arguments()) {
      Term scaled = scale(coefficient(term), part);
      all.addAll(part.isLong() ? List.of(scaled) : summands(scaled));
    }
    return all;
  }

  static Term rebuild(Term old, List<Term> parts) {
    Term first = parts.get(0);
    return switch (old.kind()) {
      case CONSTANT, PARAMETER, VARIABLE -> old;
      case SUM -> sum(parts);
      case PRODUCT -> product(parts);
      case POWER -> power(first, parts.get(1));
      case APPLY -> apply(old.function(), first);
      case MIN, MAX, ANGLE, LESS, LESS_OR_EQUAL, EQUAL -> compare(old.kind(), first, parts.get(1));
      case CHOICE -> choice(first, parts.get(1), parts.get(2));
      case SAMPLE -> sample(old.field(), parts);
      case INTEGRAL -> integral(first, parts.get(1), old.axis(), parts.get(2), parts.get(3));
      case DEFINITE -> old.definite().at(parts);
    };
  }

  static Term join(Kind kind, List<Term> parts, Term ifNone) {
    return switch (parts.size()) {
      case 0 -> ifNone;
      case 1 -> parts.get(0);
      default -> new Term(kind, 0, null, parts);
    };
  }

  static Term node(Kind kind, Term... arguments) {
    return new Term(kind, 0, null, List.of(arguments));
  }
}
