package org.dsm.monotone.operator.formula;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the work on a formula grow with its distinct parts. Written out it can be exponentially
 * longer: each part of a complex quotient holds both parts of its divisor twice.
 */
final class Sharing<T> implements Function<Term, T> {
  /** A smaller part is cheaper to go through than to look up. */
  private static final int LARGE = 256;

  private static final Map<Term, WeakReference<Term>> KNOWN = new WeakHashMap<>();

  private final BiFunction<Term, Function<Term, T>, T> rule;
  private @Nullable Map<Term, T> done;

  Sharing(BiFunction<Term, Function<Term, T>, T> rule) {
    this.rule = rule;
  }

  /** Returns one object for all equal large formulas, so that comparing them ends at once. */
  static Term of(Term term) {
    if (term.size() < LARGE) {
      return term;
    }
    synchronized (KNOWN) {
      Term first = KNOWN.computeIfAbsent(term, WeakReference::new).get();
      return first == null ? term : first;
    }
  }

  @Override
  public T apply(Term term) {
    if (term.size() < LARGE) {
      return rule.apply(term, this);
    }
    Map<Term, T> results = done == null ? new HashMap<>() : done;
    done = results;
    T result = results.get(term);
    if (result == null) {
      result = rule.apply(term, this);
      results.put(term, result);
    }
    return result;
  }
}
