package org.dsm.monotone.problem;

/**
 * The course of a run, thinned to a few thousand points that include the first and the last.
 *
 * @param position the iteration, or the time of the flow
 * @param regularization aₙ, which is 0 for some methods
 * @param error the relative error; NaN throughout when no exact solution is given
 * @param refined how many of the last points come from the refinement, and not from the method
 */
public record History(
    double[] position, double[] residual, double[] regularization, double[] error, int refined) {
  public int size() {
    return position.length;
  }
}
