package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dsm.monotone.operator.Operator;

/**
 * F on a grid with half the nodes along each axis.
 *
 * @param constrained gives the data as this F must match it
 * @param coarser gives the next such grid, if there is one
 */
public record CoarserGrid(
    Operator operator,
    UnaryOperator<double[]> constrained,
    Supplier<Optional<CoarserGrid>> coarser) {}
