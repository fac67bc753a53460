package org.dsm.monotone.solver;

/**
 * What a run found.
 *
 * @param u the iterate that met the rule, or else the best one
 * @param residual that of u
 * @param threshold as it stood at the end
 */
public record Termination(
    Ending ending, double[] u, double residual, double threshold, long iterations) {}
