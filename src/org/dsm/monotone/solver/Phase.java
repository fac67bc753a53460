package org.dsm.monotone.solver;

/** One way of looking for a root, which a {@link RootSearch} follows while it helps. */
interface Phase {
  /** Takes one step, or returns false if it has no more to offer. */
  boolean step();

  default Verdict verdict() {
    return Verdict.OPEN;
  }

  /** Returns whether it ended because u had come to rest. */
  default boolean isSettled() {
    return false;
  }

  default double regularization() {
    return 0;
  }
}
