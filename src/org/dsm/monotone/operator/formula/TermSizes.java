package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The size of the terms that a formula adds up, each weighed by its effect on the result. It is
 * what the formula's own rounding errors are a share of: for exp(u) − 1 it stays 2 as u tends to 0.
 */
public final class TermSizes {
  private final Map<Term, Term> known = new HashMap<>();

  private TermSizes() {}

  /** Returns that size as a formula. It is 0 for one without sums, or one that is too large. */
  public static Term of(Term term) {
    try {
      return new TermSizes().within(term.requireShort());
    } catch (FormulaException tooLarge) {
      return Terms.ZERO;
    }
  }

  private Term within(Term term) {
    Term size = term.varies() ? known.get(term) : Terms.ZERO;
    if (size == null) {
      size = measure(term);
      known.put(term, size);
    }
    return size;
  }

  private Term measure(Term term) {
    List<Term> parts = term.arguments();
    return switch (term.kind()) {
      case SUM ->
          Terms.sum(parts.stream().map(part -> Terms.add(abs(part), within(part))).toList());
      case CHOICE -> Terms.choice(parts.get(0), within(parts.get(1)), within(parts.get(2)));
      case PRODUCT, POWER, APPLY, MIN, MAX, ANGLE ->
          Terms.sum(IntStream.range(0, parts.size()).mapToObj(k -> through(term, k)).toList());
      default -> Terms.ZERO;
    };
  }

  /** Returns the size within one argument, times the slope by that argument. */
  private Term through(Term term, int index) {
    Term size = within(term.argument(index));
    if (size.isConstant(0)) {
      return size;
    }
    List<Term> parts = new ArrayList<>(term.arguments());
    Term marker = Variables.variable("argument", 0);
    parts.set(index, marker);
    Term slope = Calculus.partial(Terms.rebuild(term, parts), marker);
    return Terms.multiply(abs(slope.replace(marker, term.argument(index))), size);
  }

  private static Term abs(Term term) {
    return Terms.apply(RealFunction.ABS, term);
  }
}
