package org.dsm.monotone.operator.quadrature;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;

/** Finds where a kernel k(x, y) may jump or turn a corner as y runs, if that moves with x. */
final class Breaks {
  private static final int MOST = 8;

  private Breaks() {}

  /** Returns the places as formulas of the sample. One that is no break does no harm. */
  static List<Term> of(Term kernel) {
    Set<Term> places = new LinkedHashSet<>();
    collect(kernel, places);
    return places.stream().filter(place -> !place.isConstant()).limit(MOST).toList();
  }

  private static void collect(Term term, Set<Term> places) {
    if (term.uses(Variables.Y) && term.variables().size() > 1) {
      if (Calculus.bends(term)) {
        addRoots(
            term.is(Term.Kind.APPLY)
                ? term.argument(0)
                : Terms.subtract(term.argument(0), term.argument(1)),
            places);
      }
      term.arguments().forEach(part -> collect(part, places));
    }
  }

  /** Solves a formula that is a straight line in y, or is one on each side of an abs. */
  private static void addRoots(Term term, Set<Term> places) {
    List<Term> bends = term.find(part -> part.applies("abs") && part.uses(Variables.Y));
    if (bends.size() == 1) {
      Term inside = bends.get(0).argument(0);
      addRoot(term.replace(bends.get(0), inside), places);
      addRoot(term.replace(bends.get(0), Terms.negate(inside)), places);
    } else {
      addRoot(term, places);
    }
  }

  /** Of any other formula, such as x² − y², the likeliest root is the diagonal. */
  private static void addRoot(Term term, Set<Term> places) {
    boolean polynomial =
        !term.contains(
            part ->
                part.uses(Variables.Y)
                    && !part.is(Term.Kind.SUM)
                    && !part.is(Term.Kind.PRODUCT)
                    && !part.equals(Variables.Y));
    Term slope = polynomial ? Calculus.partial(term, Variables.Y) : Variables.Y;
    places.add(
        slope.uses(Variables.Y)
            ? Variables.X
            : Terms.divide(term.replace(Variables.Y, Terms.ZERO), Terms.negate(slope)));
  }
}
