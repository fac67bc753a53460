package org.dsm.monotone.prior;

import java.util.List;
import java.util.Optional;

/** The table of the sparse priors that a file can name, and that {@code auto} considers. */
public final class SparsePriors {
  public static final SparsePrior EDGES = new Edges();
  public static final List<SparsePrior> ALL = List.of(EDGES, new Sparse());

  private SparsePriors() {}

  public static Optional<SparsePrior> named(String name) {
    return ALL.stream().filter(prior -> prior.name().equals(name)).findFirst();
  }
}
