package org.dsm.monotone.solver;

import java.util.function.DoublePredicate;

/** Halves a step from the iterate until it is good enough. */
final class LineSearch {
  /** Enough to come back from a step that a vanishing derivative made astronomically long. */
  private static final int MOST_HALVINGS = 200;

  private LineSearch() {}

  /** Returns the length taken, or 0 with the iterate unmoved if none passed the test. */
  static double backtrack(Iterate iterate, double[] direction, double first, DoublePredicate test) {
    iterate.step(first, direction);
    if (test.test(first)) {
      return first;
    }
    double shortest = iterate.shortestStep(direction);
    double length = first / 2;
    for (int i = 0; i < MOST_HALVINGS && Math.abs(length) > shortest; i++) {
      iterate.retry(length, direction);
      if (test.test(length)) {
        return length;
      }
      length /= 2;
    }
    iterate.returnToAnchor();
    return 0;
  }
}
