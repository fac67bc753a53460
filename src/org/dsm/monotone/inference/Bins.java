package org.dsm.monotone.inference;

import java.util.Arrays;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

/** A grid with neighbouring nodes merged, so that a dense model of a fine one stays small. */
public final class Bins {
  private final Grid fine;
  private final Grid coarse;
  private final int[] starts;

  /** Merges the nodes of a continuous line into so many bins; other grids stay as they are. */
  public Bins(Grid grid, int most) {
    fine = grid.unwarped();
    int nodes = grid.single().size();
    int count = grid.dimensions() == 1 && grid.isContinuous() ? Math.min(most, nodes) : nodes;
    starts = new int[count * grid.fields() + 1];
    Arrays.setAll(starts, bin -> (int) ((long) bin * nodes / count));
    if (count == nodes) {
      coarse = fine;
    } else {
      double[] weights = new double[count];
      Arrays.setAll(
          weights, bin -> Arrays.stream(fine.weights(), starts[bin], starts[bin + 1]).sum());
      Axis axis = fine.axis(0);
      coarse =
          Grid.of(new Axis(axis.name(), Axis.Kind.UNEVEN, means(axis.nodes(), weights), weights))
              .withFields(grid.fieldNames());
    }
  }

  public Grid grid() {
    return coarse;
  }

  public double[] toBins(double[] values) {
    return isExact() ? values.clone() : means(values, coarse.weights());
  }

  public double[] fromBins(double[] values) {
    return isExact() ? values.clone() : Resampling.onto(fine, coarse, values);
  }

  private boolean isExact() {
    return coarse.size() == fine.size();
  }

  private double[] means(double[] values, double[] weights) {
    double[] means = new double[weights.length];
    Parallel.share(
        Parallel.workers(values.length),
        means.length,
        1,
        (worker, bin) ->
            means[bin] =
                Vectors.dot(fine.weights(), values, starts[bin], starts[bin + 1]) / weights[bin]);
    return means;
  }
}
