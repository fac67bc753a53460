package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.OptionalInt;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Modes;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

/**
 * A 1-D problem seen through its slowest {@link Modes}, on at most a few hundred bins of
 * neighbouring nodes. The modes are orthonormal in the samples, so white noise stays white.
 */
final class Projection {
  private static final int MOST_BINS = 400;
  private static final int QUIET_MODES = 6;
  private static final double STRETCH = 0.5;

  private final Grid grid;
  private final Grid bins;
  private final int[] starts;
  private final double[] roots;
  private final Modes modes;
  private final double[] test;
  private final double[] image;

  Projection(Grid grid) {
    this.grid = grid;
    int count = Math.min(MOST_BINS, grid.size());
    starts = new int[count + 1];
    Arrays.setAll(starts, bin -> (int) ((long) bin * grid.size() / count));
    roots = new double[count];
    Arrays.setAll(roots, bin -> Math.sqrt(starts[bin + 1] - starts[bin]));
    test = new double[grid.size()];
    image = new double[grid.size()];
    if (count == grid.size()) {
      bins = grid;
    } else {
      Axis axis = grid.axis(0);
      double[] weights = sums(axis.weights());
      double[] centres = averages(axis.nodes(), weights);
      bins = Grid.of(new Axis(axis.name(), Axis.Kind.UNEVEN, centres, weights));
    }
    modes = new Modes(bins.axis(0).nodes(), roots, STRETCH);
  }

  Grid bins() {
    return bins;
  }

  /**
   * Returns how many modes hold all that stands above the noise, with a margin, or nothing if the
   * bins are too coarse for that.
   */
  OptionalInt modesNeeded(double[] samples, double sigma) {
    double[] rest = scaledSums(samples);
    boolean isExact = bins.size() == grid.size();
    int quiet = 0;
    for (int k = 0; k < (isExact ? rest.length * 2 / 3 : rest.length / 3); k++) {
      double coefficient = Vectors.dot(rest, modes.get(k));
      Vectors.addScaled(rest, -coefficient, modes.get(k), rest);
      quiet = Math.abs(coefficient) < 2.5 * sigma ? quiet + 1 : 0;
      double left = rest.length - k - 1;
      double noise = sigma * sigma * (left + 2 * Math.sqrt(2 * left));
      if (quiet >= QUIET_MODES && Vectors.dot(rest, rest) <= noise) {
        return OptionalInt.of(Math.min(rest.length, k * 3 / 2 + 10));
      }
    }
    return isExact ? OptionalInt.of(rest.length) : OptionalInt.empty();
  }

  double[] coefficients(double[] samples, int count) {
    double[] sums = scaledSums(samples);
    double[] coefficients = new double[count];
    Arrays.setAll(coefficients, k -> Vectors.dot(sums, modes.get(k)));
    return coefficients;
  }

  /** Returns ρ on the bins such that ⟨ρ, h⟩ is the coefficient of mode k in F′h. */
  double[] row(Linearization at, int k) {
    double[] mode = modes.get(k);
    double[] weights = grid.weights();
    for (int bin = 0; bin < mode.length; bin++) {
      double value = mode[bin] / roots[bin];
      for (int i = starts[bin]; i < starts[bin + 1]; i++) {
        test[i] = value / weights[i];
      }
    }
    at.applyAdjoint(test, image);
    return toBins(image);
  }

  double[] toBins(double[] values) {
    return averages(values, bins.weights());
  }

  double[] fromBins(double[] values) {
    return bins.size() == grid.size() ? values.clone() : Resampling.onto(grid, bins, values);
  }

  private double[] averages(double[] values, double[] binWeights) {
    Vectors.multiply(values, grid.weights(), test);
    double[] averages = sums(test);
    Arrays.setAll(averages, bin -> averages[bin] / binWeights[bin]);
    return averages;
  }

  private double[] scaledSums(double[] samples) {
    double[] sums = sums(samples);
    Arrays.setAll(sums, bin -> sums[bin] / roots[bin]);
    return sums;
  }

  private double[] sums(double[] values) {
    double[] sums = new double[roots.length];
    for (int bin = 0; bin < sums.length; bin++) {
      double sum = 0;
      for (int i = starts[bin]; i < starts[bin + 1]; i++) {
        sum += values[i];
      }
      sums[bin] = sum;
    }
    return sums;
  }
}
