package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.linear.KroneckerMap;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** A grid with neighbouring nodes merged, so that a dense model of a fine one stays small. */
public final class Bins {
  private final Grid fine;
  private final Grid coarse;
  private final int[] starts;

  /** In a plane, the bilinear interpolation from the bins. */
  private final @Nullable LinearMap interpolation;

  /** Merges the nodes of a continuous grid into about so many bins; others stay as they are. */
  public Bins(Grid grid, int most) {
    fine = grid.unwarped();
    int nodes = grid.single().size();
    int count = grid.dimensions() == 1 && grid.isContinuous() ? count(nodes, most) : nodes;
    starts = new int[count * grid.fields() + 1];
    Arrays.setAll(starts, bin -> (int) ((long) bin * nodes / count));
    if (grid.dimensions() == 2 && grid.isContinuous() && nodes > most) {
      double share = Math.sqrt((double) most / nodes);
      Hats down = Hats.on(fine.axis(0), share);
      Hats across = Hats.on(fine.axis(1), share);
      coarse = Grid.of(down.centres, across.centres).withFields(grid.fieldNames());
      interpolation =
          new KroneckerMap(
              down.values,
              IntStream.range(0, nodes).map(node -> node / grid.columns()).toArray(),
              across.values,
              IntStream.range(0, nodes).map(node -> node % grid.columns()).toArray(),
              Budget.UNLIMITED);
      return;
    }
    interpolation = null;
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

  /**
   * Returns about so many bins for some entries. Bins of two lengths in turn leave a ripple that
   * precise data shows, so all get one length where that changes their number little.
   */
  public static int count(int entries, int wanted) {
    int length = Math.round((float) entries / wanted);
    return length < 3 ? Math.min(wanted, entries) : entries / length;
  }

  public Grid grid() {
    return coarse;
  }

  public double[] toBins(double[] values) {
    if (interpolation == null) {
      return isExact() ? values.clone() : means(values, coarse.weights());
    }
    double[] masses = new double[values.length];
    Vectors.multiply(fine.weights(), values, masses);
    double[] sums = byField(interpolation::applyTransposed, fine, masses, coarse);
    Arrays.setAll(sums, bin -> sums[bin] / coarse.weights()[bin]);
    return sums;
  }

  public double[] fromBins(double[] values) {
    if (interpolation != null) {
      return byField(interpolation::apply, coarse, values, fine);
    }
    return isExact() ? values.clone() : Resampling.onto(fine, coarse, values);
  }

  private static double[] byField(
      BiConsumer<double[], double[]> map, Grid from, double[] values, Grid to) {
    double[] all = new double[to.size()];
    double[] one = new double[to.single().size()];
    for (int field = 0; field < from.fields(); field++) {
      map.accept(from.part(values, field), one);
      System.arraycopy(one, 0, all, field * one.length, one.length);
    }
    return all;
  }

  /** Fewer nodes on an axis, weighted by their hat functions, and those at each of its own. */
  private record Hats(Axis centres, double[][] values) {
    static Hats on(Axis axis, double share) {
      int count = Math.max(2, (int) Math.round(share * axis.size()));
      Axis fewer =
          axis.isEvenlySpaced()
              ? Axis.even(axis.name(), axis.nodes()[0], axis.nodes()[axis.size() - 1], count)
              : axis.withSize(count);
      Sampler sampler = new Sampler(Grid.of(fewer));
      double[][] values = new double[axis.size()][count];
      double[] weights = new double[count];
      for (int node = 0; node < values.length; node++) {
        double[] row = values[node];
        sampler.spread(axis.nodes()[node], 0, 1, (bin, part) -> row[bin] = part);
        Vectors.addScaled(weights, axis.weights()[node], row, weights);
      }
      return new Hats(new Axis(axis.name(), fewer.kind(), fewer.nodes(), weights), values);
    }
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
