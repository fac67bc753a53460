package org.dsm.monotone.problem;

/** Moves the progress bar with each of a refinement's solves, whose number nobody knows before. */
final class RefinementProgress implements Runnable {
  private static final double FIRST = 0.3;
  private static final double LAST = 0.95;
  private static final double USUAL_SOLVES = 6;

  private final RunListener listener;
  private int solves;

  RefinementProgress(RunListener listener) {
    this.listener = listener;
  }

  @Override
  public void run() {
    solves++;
    listener.progressed(
        "Weighing the prior against the noise, trial " + solves,
        LAST - (LAST - FIRST) * Math.exp(-solves / USUAL_SOLVES));
  }
}
