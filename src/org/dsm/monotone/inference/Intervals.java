package org.dsm.monotone.inference;

import java.util.List;

/**
 * The 95 % intervals of u and of the constants.
 *
 * @param undetermined the indices of the constants that the data does not fix
 */
public record Intervals(
    double[] lower,
    double[] upper,
    double[] lowerConstants,
    double[] upperConstants,
    List<Integer> undetermined) {}
