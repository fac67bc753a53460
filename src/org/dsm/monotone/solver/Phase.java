package org.dsm.monotone.solver;

/** One way of looking for a root, which a {@link RootSearch} follows while it helps. */
interface Phase {
  /** Takes one step, or returns false if it has no more to offer. */
  boolean step();

  default Verdict verdict() {
    return Verdict.OPEN;
  }

  default double regularization() {
    return 0;
  }
}
