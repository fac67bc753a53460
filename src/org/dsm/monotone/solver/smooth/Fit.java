package org.dsm.monotone.solver.smooth;

/** A solution in a chosen space. It still has to be clipped to the bounds. */
record Fit(Prior prior, double[] u, double residual) {}
