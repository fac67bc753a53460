package org.dsm.monotone.problem;

import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What a run starts from.
 *
 * @param unknown the unknown's name in the file
 * @param data f as it is fitted, with any simulated noise
 * @param delta the noise level δ in the chosen norm; 0 without noise
 * @param sigma the same level as the standard deviation of one sample
 */
public record Givens(
    Grid grid,
    String unknown,
    double[] data,
    double @Nullable [] exact,
    double delta,
    double sigma) {}
