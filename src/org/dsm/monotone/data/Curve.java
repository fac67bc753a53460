package org.dsm.monotone.data;

/** A measured function: its finite values at two or more strictly ascending nodes. */
public record Curve(double[] nodes, double[] values) {}
