package org.dsm.monotone.solver;

import org.jspecify.annotations.Nullable;

/**
 * When a run ends.
 *
 * @param threshold the residual to reach
 * @param limit the most iterations
 * @param isPatient whether to go on to the limit however slowly the residual falls
 * @param goal what the threshold stands for
 * @param isNoisy whether a run that stalls has been fitting noise for its last small gains
 * @param floor the noise that the data shows, if the threshold lies below it
 */
public record Stopping(
    double threshold,
    long limit,
    boolean isPatient,
    Goal goal,
    boolean isNoisy,
    @Nullable NoiseFloor floor) {

  /** What a run must reach. */
  public enum Goal {
    /** The threshold itself. */
    RESIDUAL,
    /** A solution of a well-posed equation. The threshold only says when to look for one. */
    ROOT,
    /** The threshold, or a residual that is all rounding error. */
    RESIDUAL_OR_ROUNDING,
    /** The same, and then an ill-posed solution that has come to {@link Rest}. */
    REST
  }

  /**
   * A residual below which a run may be fitting noise.
   *
   * @param allowedChange the relative change of u, below the level, that shows that it is
   */
  public record NoiseFloor(double level, double allowedChange) {}

  /** Returns the plain rule: the first residual at or below a threshold. */
  public static Stopping at(double threshold, long limit) {
    return new Stopping(threshold, limit, false, Goal.RESIDUAL, false, null);
  }
}
