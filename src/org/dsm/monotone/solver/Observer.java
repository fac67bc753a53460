package org.dsm.monotone.solver;

/** Watches a run without steering it. */
@FunctionalInterface
public interface Observer {
  Observer NONE = (iterations, method) -> {};

  /** Is called at the start and after every step. */
  void stepped(long iterations, Method method);
}
