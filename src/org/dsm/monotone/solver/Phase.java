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

  /** Returns about how far u is from a root, as a share of u, if the phase can tell. */
  default double remaining() {
    return Double.POSITIVE_INFINITY;
  }

  default double regularization() {
    return 0;
  }
}
