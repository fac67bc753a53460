package org.dsm.monotone.prior;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/**
 * A prior under which a few of the terms Du are large and the others about zero. A dense model
 * searches for those few, as {@link Feature}s. Any other minimises their sum of sizes, by {@link
 * Reweighting}.
 */
public interface SparsePrior extends Prior {

  /** Returns the option that names it. */
  String name();

  /** Returns what one term looks like on a grid, or nothing if the terms cannot be set singly. */
  Optional<Atoms> atoms(Grid grid);

  /** The functions that each have one term of size 1. There is one for each node. */
  interface Atoms {
    Feature.Kind kind();

    double[] at(int node);

    /** Returns the inner product of each with a function. */
    double[] overlaps(double[] function);
  }

  @Override
  default String formula(OptionalDouble penalty) {
    return name() + (penalty.isPresent() ? "(" + Numbers.brief(penalty.getAsDouble()) + ")" : "");
  }
}
