package org.dsm.monotone.inference;

/** Hears how a fit goes, on the thread that asked for it. */
public interface Progress {
  Progress UNHEARD = new Progress() {};

  /** What a fit is busy with. A phase can come round several times. */
  enum Phase {
    NOISE,
    CONSTANTS,
    SMOOTHNESS,
    FEATURES,
    EDGES,
    SOLUTION
  }

  default void began(Phase phase) {}

  /** Shows a new solution with its whitened misfit. The arrays are only lent. */
  default void reached(double[] u, double[] misfit) {}
}
