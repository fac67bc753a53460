package org.dsm.monotone.operator.proof;

import java.util.List;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Grid;

/** Bounds from below how fast a formula rises with one of its parts, wherever it is defined. */
final class Slopes {
  private final Term argument;
  private final Grid grid;

  Slopes(Term argument, Grid grid) {
    this.argument = argument;
    this.grid = grid;
  }

  /** Returns whether the unknown enters a formula through one sample alone. */
  static boolean readsOnly(Term term, Term sample) {
    return term.find(part -> part.varies() && (part.is(Kind.SAMPLE) || part.is(Kind.INTEGRAL)))
        .equals(List.of(sample));
  }

  /** Returns a lower bound of all difference quotients. */
  double least(Term term) {
    double bound = !term.isLong() && increases(term) ? 0 : Proof.UNKNOWN;
    boolean continuous =
        !term.contains(part -> Calculus.jumps(part) && depends(part))
            && Interval.of(term, grid).isDefined();
    if (continuous) {
      Interval slope = Interval.of(Calculus.partial(term, argument), grid);
      return slope.isDefined() ? Math.max(bound, slope.low()) : bound;
    }
    return bound;
  }

  /** Follows the formula's build, which also covers jumps and infinite slopes. */
  private boolean increases(Term term) {
    if (!depends(term) || term.equals(argument)) {
      return true;
    }
    return switch (term.kind()) {
      case SUM, MIN, MAX -> term.arguments().stream().allMatch(this::increases);
      case APPLY -> term.function().isIncreasing() && increases(term.argument(0));
      case POWER -> powerIncreases(term.argument(0), term.argument(1));
      case PRODUCT -> productIncreases(term);
      case CHOICE ->
          !depends(term.argument(0)) && increases(term.argument(1)) && increases(term.argument(2));
      default -> false;
    };
  }

  /** A fractional power is defined only where its base is not negative. */
  private boolean powerIncreases(Term base, Term exponent) {
    return exponent.isConstant()
        && exponent.value() > 0
        && increases(base)
        && (exponent.value() % 2 != 0 || isNotNegative(base));
  }

  private boolean productIncreases(Term product) {
    List<Term> rising = Terms.factors(Terms.factorsWhere(product, this::depends));
    return isNotNegative(Terms.factorsWhere(product, factor -> !depends(factor)))
        && rising.stream().allMatch(this::increases)
        && (rising.size() == 1 || rising.stream().allMatch(this::isNotNegative));
  }

  private boolean isNotNegative(Term term) {
    return Interval.of(term, grid).low() >= 0;
  }

  private boolean depends(Term term) {
    return argument.varies() ? term.varies() : term.uses(argument);
  }
}
