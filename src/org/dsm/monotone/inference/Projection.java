package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** A whitened problem seen through some test vectors, with the unknown on bins. */
record Projection(Problem problem, Bins bins, TestVectors tests) {
  /** The bins that are tried first, and those that data with more detail gets. */
  private static final int[] BINS = {400, 1024};

  /** The most multiplications that a basis of the range may take. */
  private static final double MOST_WORK = 1e9;

  /** Returns the projection, or nothing if the problem has too much detail for a dense model. */
  static Optional<Projection> of(Problem problem, NoiseModel noise, double[] pilot, double sigma) {
    Grid grid = problem.grid();
    Samples range = problem.range();
    boolean isLine =
        grid.dimensions() == 1
            && grid.isContinuous()
            && range.isContinuous()
            && range.dimensions() == 1;
    boolean hasOwnPoints = range.grid().isEmpty() && problem.operator().traits().linear();
    double rank = Math.min(range.size(), grid.size());
    boolean isAffordable = rank * range.size() * grid.size() <= MOST_WORK;
    boolean isImage = grid.dimensions() > 1 && range.grid().isPresent();
    if (isAffordable && !isImage && (!isLine || (hasOwnPoints && rank <= BINS[0]))) {
      Bins bins = new Bins(grid, BINS[1]);
      TestVectors basis = new RangeBasis(problem, problem.operator().linearize(pilot), bins);
      return basis.size() > 0
          ? Optional.of(new Projection(problem, bins, basis))
          : Optional.empty();
    }
    for (int k = 0; isLine && k < BINS.length; k++) {
      problem.operator().checkCancelled();
      Optional<TestVectors> modes = SlowModes.of(noise, problem.data(), sigma, BINS[k]);
      problem.operator().checkCancelled();
      if (modes.isPresent()) {
        return Optional.of(new Projection(problem, new Bins(grid, BINS[k]), modes.get()));
      }
    }
    return Optional.empty();
  }

  /** Returns, for each test vector, the ρ on the bins for which ⟨ρ, h⟩ is its part of F′h. */
  double[][] rows(Linearization at) {
    double[][] rows = new double[tests.size()][];
    double[] test = problem.newData();
    double[] functional = problem.newVector();
    for (int k = 0; k < rows.length; k++) {
      tests.write(k, test);
      problem.functional(at, test, test, functional);
      rows[k] = bins.toBins(functional);
    }
    return rows;
  }

  /** Returns the bounds on u − start on the bins, if there are any. */
  Optional<Box> box() {
    Bounds bounds = problem.bounds();
    return bounds.isNone()
        ? Optional.empty()
        : Optional.of(new Box(limit(bounds::lower), limit(bounds::upper)));
  }

  private double[] limit(IntToDoubleFunction bound) {
    double[] limit = problem.newVector();
    Arrays.setAll(limit, i -> bound.applyAsDouble(i) - problem.start()[i]);
    return bins.toBins(limit);
  }
}
