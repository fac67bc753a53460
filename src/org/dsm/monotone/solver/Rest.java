package org.dsm.monotone.solver;

import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Follows an ill-posed equation with exact data below its threshold. The error of a quadrature is
 * smooth, so it often does no harm, and the ends of u settle only far below it. Each time that the
 * residual has fallen fourfold u is compared with the last; the one that changed least is kept (the
 * quasi-optimality criterion), and the run ends once the changes grow.
 */
final class Rest {
  static final double FALL = 0.25;

  private static final double GROWTH = 3;
  private static final double STILL = 1e-5;

  /** The further steps times the nodes: a moment's work. */
  private static final long EFFORT = 1_000_000;

  private final Grid grid;
  private final double[] last;
  private final long lastStep;
  private double leastChange = Double.POSITIVE_INFINITY;
  private boolean isOver;

  Rest(Iterate iterate, long iterations) {
    grid = iterate.grid();
    last = iterate.u().clone();
    lastStep = iterations + EFFORT / last.length;
  }

  /** Takes u at the next level, and returns whether it is the calmest so far. */
  boolean isCalmest(double[] u) {
    double change = grid.distance(u, last) / grid.norm(u);
    Vectors.copy(u, last);

    isOver = !(change < GROWTH * leastChange) || change < STILL;
    boolean isCalmest = change < leastChange;
    leastChange = Math.min(leastChange, change);
    return isCalmest;
  }

  boolean isOver(long iterations) {
    return isOver || iterations >= lastStep;
  }
}
