package org.dsm.monotone.ui.run;

import org.dsm.monotone.solver.Status;

/** Where a run stands. The constants' names are stored, so they never change. */
public enum RunStatus {
  WAITING("Waiting"),
  RUNNING("Running"),
  CONVERGED("Converged"),
  ITERATION_LIMIT("Iteration limit"),
  STALLED("Stalled"),
  DIVERGED("Diverged"),
  CANCELLED("Cancelled"),
  INVALID("Bad input"),
  FAILED("Failed");

  private final String label;

  RunStatus(String label) {
    this.label = label;
  }

  static RunStatus of(Status status) {
    return switch (status) {
      case CONVERGED -> CONVERGED;
      case ITERATION_LIMIT -> ITERATION_LIMIT;
      case STALLED -> STALLED;
      case DIVERGED -> DIVERGED;
      case CANCELLED -> CANCELLED;
    };
  }

  public String label() {
    return label;
  }

  public boolean isActive() {
    return this == WAITING || this == RUNNING;
  }
}
