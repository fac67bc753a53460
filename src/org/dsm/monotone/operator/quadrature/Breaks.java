package org.dsm.monotone.operator.quadrature;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Cuts;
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
        List<Term> roots =
            Cuts.roots(
                term.is(Term.Kind.APPLY)
                    ? term.argument(0)
                    : Terms.subtract(term.argument(0), term.argument(1)),
                Variables.Y);
        // Of any other formula, such as x² − y², the likeliest root is the diagonal.
        places.addAll(roots.isEmpty() ? List.of(Variables.X) : roots);
      }
      term.arguments().forEach(part -> collect(part, places));
    }
  }
}
