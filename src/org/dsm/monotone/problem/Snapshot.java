package org.dsm.monotone.problem;

/**
 * A run at one moment. Its arrays are its own and never change.
 *
 * @param time the flow's time; NaN for the other methods
 * @param threshold the residual at which the run stops
 * @param relativeError NaN when no exact solution is given
 * @param fitted F(solution)
 */
public record Snapshot(
    long iterations,
    double time,
    double residual,
    double threshold,
    double relativeError,
    double[] solution,
    double[] fitted,
    History history) {}
