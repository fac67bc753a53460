package org.dsm.monotone.solver.linear;

/** A matrix known by its products. */
@FunctionalInterface
interface LinearMap {
  void apply(double[] in, double[] out);
}
