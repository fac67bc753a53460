package org.dsm.monotone.solver.smooth;

import java.util.Arrays;

/**
 * A jump or a corner that a solution may have on top of its smooth part.
 *
 * @param position its most probable coordinate
 * @param shape its values for one standard deviation of its size, averaged over where it may lie
 * @param cost minus the logarithm of the prior probability of a break like this
 */
public record Break(boolean isJump, double position, double[] shape, double cost) {
  Break scaled(double factor) {
    return new Break(isJump, position, Arrays.stream(shape).map(v -> factor * v).toArray(), cost);
  }
}
