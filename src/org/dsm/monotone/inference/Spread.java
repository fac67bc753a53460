package org.dsm.monotone.inference;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The expected squares of a fit's errors.
 *
 * @param variances at each node
 * @param ofFunctional of ⟨g, u⟩ for a function g on the grid
 * @param response the change of u that a known error of the whitened data causes; 0 if not known
 */
record Spread(
    double[] variances,
    ToDoubleFunction<double[]> ofFunctional,
    UnaryOperator<double[]> response) {}
