package org.dsm.monotone.solver;

import java.util.Locale;

/** How a run ended. Only {@link #CONVERGED} means that the stopping rule was met. */
public enum Status {
  CONVERGED,
  ITERATION_LIMIT,
  STALLED,
  DIVERGED,
  CANCELLED;

  /** Returns the name that users and programs see, such as {@code iteration-limit}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
