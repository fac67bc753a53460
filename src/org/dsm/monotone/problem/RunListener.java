package org.dsm.monotone.problem;

import java.util.function.BooleanSupplier;

/** Watches a run. It is called on the solving thread, except that any thread may ask to cancel. */
public interface RunListener {
  /** Returns a listener that only cancels. */
  static RunListener until(BooleanSupplier cancelled) {
    return new RunListener() {
      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }

  /** Is asked often, in every phase. */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Tells the phase and a never-falling estimate, from 0 to 1, of the work done: when the phase
   * changes, and else about ten times a second.
   */
  default void progressed(String activity, double fraction) {}

  /** Returns whether {@link #iterated} is wanted; its snapshots cost time and memory. */
  default boolean wantsSnapshots() {
    return false;
  }

  /**
   * Shows the run at its start, and then with each report of progress if it has a newer solution.
   */
  default void iterated(Inputs inputs, Snapshot snapshot) {}
}
