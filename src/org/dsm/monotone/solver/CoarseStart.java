package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;

/**
 * Finds a start for a differential equation by solving it on ever coarser grids. The many steps
 * that a bad start or a moving contact set needs are then taken where they are cheap.
 */
public final class CoarseStart {
  /** Below this, a solve takes a few milliseconds anyway. */
  private static final int FEWEST_NODES = 2500;

  private CoarseStart() {}

  /** Returns the solution on the next coarser grid, interpolated, if one is found there. */
  public static Optional<double[]> of(Problem fine, Supplier<Optional<CoarserGrid>> coarser) {
    return fine.grid().single().size() < FEWEST_NODES
        ? Optional.empty()
        : coarser.get().flatMap(grid -> solution(fine, grid));
  }

  private static Optional<double[]> solution(Problem fine, CoarserGrid coarser) {
    Grid grid = coarser.operator().grid();
    double[] data = coarser.constrained().apply(Resampling.onto(grid, fine.grid(), fine.data()));
    Problem problem = SecondSolve.posed(fine, fine.start(), coarser.operator(), data);
    return SecondSolve.root(problem, () -> of(problem, coarser.coarser()))
        .map(u -> Resampling.onto(fine.grid(), grid, u));
  }
}
