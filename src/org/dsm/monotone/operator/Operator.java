package org.dsm.monotone.operator;

import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** A map F from functions on a grid to data. One thread uses it at a time. */
public interface Operator {
  /** How far a value of the unknown reaches. */
  enum Reach {
    /** F(u) at a node depends on u at that node alone. */
    POINTWISE,
    /** On a few nodes, so that {@link Linearization#sparsePart} is the whole derivative. */
    SPARSE,
    /** On many nodes, as through an integral or a dense matrix. */
    GLOBAL
  }

  /**
   * What is known of F from its formula. False means "not known to be".
   *
   * @param linear F′ does not depend on u; F(0) need not be zero
   * @param differential F differentiates the unknown
   * @param selfAdjoint F′(u)* = F′(u) for every u
   */
  record Traits(Reach reach, boolean linear, boolean differential, boolean selfAdjoint) {}

  /** Returns where the unknown lives. */
  Grid grid();

  /** Returns where F's values live. Callers that need it often keep it. */
  default Samples range() {
    return Samples.atNodes(grid(), grid().fields());
  }

  Traits traits();

  /** Returns whether F′ is known to have pointwise or sparse terms, without forming them. */
  default boolean hasSparsePart() {
    return false;
  }

  /** Returns whether u is known to pick between formulas, as it does in min, max or if. */
  default boolean hasBranches() {
    return false;
  }

  /** Returns Dirichlet's values at the outermost nodes and NaN at the others, or null for none. */
  default double @Nullable [] boundaryValues() {
    return null;
  }

  /**
   * Evaluates F at u without allocating. The result is workspace of this operator: it is valid
   * until the next call and while the caller leaves u unchanged. What only the derivative needs is
   * computed on first use, so a caller that wants just the value pays for just that. Values that
   * are not finite are passed on, never thrown.
   */
  Linearization linearize(double[] u);
}
