package org.dsm.monotone.solver;

import java.util.Map;
import java.util.Optional;

/** One way to move an iterate. The {@link Solver} owns the loop and decides when to stop. */
public interface Method {
  /** Returns the name that users and programs see. */
  String name();

  Iterate iterate();

  /** Takes one step, or returns false and stays if no step helps. */
  boolean step();

  /** Returns the latest regularisation parameter. */
  double regularization();

  /** Returns what the method itself has found of its iterate, if it is one that can tell. */
  default Optional<Verdict> verdict() {
    return Optional.empty();
  }

  /** Learns that the residual must fall further, by this factor, than it was set up for. */
  default void aimLower(double factor) {}

  /** Returns the time of a flow, and NaN for an iteration. */
  default double time() {
    return Double.NaN;
  }

  /** Returns the coordinate up to which an initial-value problem was followed, and else NaN. */
  default double reached() {
    return Double.NaN;
  }

  /** Adds what the method was given or chose. */
  default void describe(Map<String, Object> parameters) {}
}
