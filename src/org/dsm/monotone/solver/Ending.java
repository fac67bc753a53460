package org.dsm.monotone.solver;

/** Why a run ended. */
public enum Ending {
  THRESHOLD(Status.CONVERGED),
  ROUNDING(Status.CONVERGED),
  SOLVED(Status.CONVERGED),
  BROKEN_OFF(Status.DIVERGED),
  ONE_OF_MANY(Status.CONVERGED),
  FLAT(Status.STALLED),
  LIMIT(Status.ITERATION_LIMIT),
  NO_PROGRESS(Status.STALLED),
  NOISE_FLOOR(Status.STALLED),
  NOT_FINITE(Status.DIVERGED),
  GROWTH(Status.DIVERGED),
  CANCELLED(Status.CANCELLED);

  private final Status status;

  Ending(Status status) {
    this.status = status;
  }

  public Status status() {
    return status;
  }
}
