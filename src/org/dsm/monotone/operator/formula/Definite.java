package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dsm.monotone.operator.formula.Term.Kind;

/**
 * An ordinary integral, as a function of its limits and of those parts of its integrand that do not
 * hold its variable. A formula sees only these arguments, so nothing that rewrites one can meet the
 * bound variable.
 *
 * @param integrand in {@link #VARIABLE} and the first so many {@link #slot}s
 * @param name what the user calls the variable
 */
public record Definite(Term integrand, int slots, String name) {
  static final Term VARIABLE = Variables.variable("s", -6);

  /** The limits come before the other arguments. */
  static final int LIMITS = 2;

  /** Returns whether an integrand is known everywhere along a variable, and not just at nodes. */
  public static boolean takes(Term integrand, Term variable) {
    return !integrand.contains(
        part -> part.uses(variable) && (part.is(Kind.SAMPLE) || part.is(Kind.INTEGRAL)));
  }

  /** Returns the integral of such an integrand. A limit may be infinite. */
  public static Term of(Term integrand, Term variable, Term lower, Term upper) {
    Term outside = Terms.factorsWhere(integrand, factor -> !factor.uses(variable));
    Term inside = Terms.factorsWhere(integrand, factor -> factor.uses(variable));
    if (inside.isConstant()) {
      return Terms.multiply(integrand, Terms.subtract(upper, lower));
    }
    List<Term> parts = new ArrayList<>();
    Term closed = inside.walk((part, inner) -> closed(part, variable, parts, inner));
    Definite definite = new Definite(closed, parts.size(), variable.name());
    parts.addAll(0, List.of(lower, upper));
    return Terms.multiply(outside, definite.at(parts));
  }

  /** Puts a slot in place of each largest part without the variable, and notes that part. */
  private static Term closed(
      Term term, Term variable, List<Term> parts, Function<Term, Term> inner) {
    if (term.isConstant() || term.equals(variable)) {
      return term.isConstant() ? term : VARIABLE;
    } else if (!term.uses(variable)) {
      if (!parts.contains(term)) {
        parts.add(term);
      }
      return slot(parts.indexOf(term));
    } else if (term.is(Kind.SUM)) {
      // In x − y − s the difference stays whole, so that the kernel is seen to be a convolution.
      List<Term> summands = new ArrayList<>(term.arguments());
      summands.removeIf(part -> !part.uses(variable));
      summands.add(Terms.sum(term.arguments().stream().filter(p -> !p.uses(variable)).toList()));
      return Terms.sum(summands.stream().map(inner).toList());
    }
    return term.map(inner);
  }

  static Term slot(int index) {
    return Variables.variable("argument", VARIABLE.axis() - 1 - index);
  }

  /** Returns the integral at some arguments, which is a number if they all are. */
  Term at(List<Term> arguments) {
    return arguments.stream().allMatch(Term::isConstant)
        ? Terms.constant(
            new DefiniteRule(this).at(arguments.stream().mapToDouble(Term::value).toArray()))
        : new Term(Kind.DEFINITE, 0, this, arguments);
  }

  /** Returns the integrand as it was written, at a value of its variable. */
  Term integrandAt(Term place, List<Term> arguments) {
    return opened(integrand, place, arguments);
  }

  private Term opened(Term closed, Term place, List<Term> arguments) {
    Map<Term, Term> values = new HashMap<>(Map.of(VARIABLE, place));
    for (int k = 0; k < slots; k++) {
      values.put(slot(k), arguments.get(LIMITS + k));
    }
    return closed.replace(values);
  }

  /** Returns the derivative by one argument, by Leibniz's rule. */
  Term slope(int index, List<Term> arguments) {
    if (index < LIMITS) {
      return Terms.scale(index == 0 ? -1 : 1, integrandAt(arguments.get(index), arguments));
    }
    Term slope = Calculus.partial(integrand, slot(index - LIMITS));
    return new Definite(slope, slots, name).at(arguments);
  }
}
