package org.dsm.monotone.problem;

/** An iterate kept for replay, at an iteration or at a time of the flow. */
public record Frame(double position, float[] solution) {}
