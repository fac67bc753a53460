package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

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
    UnaryOperator<double[]> carried = values -> Resampling.onto(grid, fine.grid(), values);
    Bounds bounds = fine.bounds().carried(carried);
    double[] start = carried.apply(fine.start());
    bounds.clip(start, start);
    Problem problem =
        new Problem(
            fine.operator().countingToo(coarser.operator()),
            coarser.constrained().apply(carried.apply(fine.data())),
            start,
            bounds,
            fine.norm());
    if (Vectors.firstNotFinite(problem.misfit(start)) >= 0) {
      return Optional.empty();
    }
    Iterate iterate = new Iterate(problem.withObstacles(), Smoothness.NONE);
    return RootSearch.roughly(iterate, () -> of(problem, coarser.coarser()))
        .map(u -> Resampling.onto(fine.grid(), grid, u));
  }
}
