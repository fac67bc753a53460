package org.dsm.monotone.prior;

import java.util.OptionalDouble;
import org.dsm.monotone.space.Grid;

/**
 * What one unknown function is expected to look like: a value of the setting {@code smoothness}. It
 * is a Gaussian {@link Smoothness} or a {@link SparsePrior}.
 */
public interface Prior {
  /** Returns it as an operator file spells it, with a weight or without. */
  String formula(OptionalDouble penalty);

  /** Returns what it expects, in the user's words. */
  String description();

  /** Returns it on the grid of one function, as steps use it. */
  Reweighting on(Grid grid);

  default String formula() {
    return formula(OptionalDouble.empty());
  }
}
