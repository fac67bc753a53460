package org.dsm.monotone.problem;

import java.util.List;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/**
 * What a run starts from.
 *
 * @param unknown the unknown's name in the file, or several with commas between them; empty if only
 *     constants are fitted, and the grid is their index
 * @param data f as it is fitted, with any simulated noise; NaN where a sample is missing. In a
 *     result, one that the file omits has its value.
 * @param delta the noise level δ in the chosen norm; 0 without noise
 * @param sigma the same level as the standard deviation of one sample
 * @param obstacles null unless the bounds are obstacles
 */
public record Inputs(
    Grid grid,
    Samples samples,
    String unknown,
    double[] data,
    double @Nullable [] exact,
    double delta,
    double sigma,
    @Nullable Bounds obstacles,
    Quantities quantities) {

  /** Makes the inputs of one equation whose data lies at the nodes. */
  public Inputs(
      Grid grid,
      String unknown,
      double[] data,
      double @Nullable [] exact,
      double delta,
      double sigma) {
    this(grid, Samples.atNodes(grid, 1), unknown, data, exact, delta, sigma, null, Quantities.NONE);
  }

  Inputs withData(double[] other) {
    return new Inputs(grid, samples, unknown, other, exact, delta, sigma, obstacles, quantities);
  }

  /** Returns the name of each unknown function. */
  public List<String> unknowns() {
    return grid.fields() > 1 ? grid.fieldNames() : hasFunction() ? List.of(unknown) : List.of();
  }

  public boolean hasFunction() {
    return !unknown.isEmpty();
  }
}
