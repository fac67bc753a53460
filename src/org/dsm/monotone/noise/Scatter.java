package org.dsm.monotone.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Modes;
import org.dsm.monotone.space.TableShape;
import org.dsm.monotone.space.Vectors;

/**
 * The noise that samples show by themselves, with no model of what produced them.
 *
 * <p>The samples are cut into short runs along the last axis and expanded in {@link Modes}. A
 * resolved signal fills the first few modes; white noise fills all alike. Jumps are closed first,
 * and runs that stand far above their neighbours are left out.
 *
 * @param sigma the standard deviation of one sample
 * @param uncertainty the relative standard error of sigma, against the noise really present
 * @param isWhite whether the fast modes are level, as noise is and an unresolved signal is not
 */
public record Scatter(double sigma, double uncertainty, boolean isWhite) {
  private static final int RUN = 20;
  static final int FEWEST_SAMPLES = 10;
  private static final int MOST_RUNS = 4096;
  private static final int MOST_JUMPS = 3;
  private static final double OUTLIER = 5;

  /** Returns the estimate, or nothing if there are too few samples. */
  public static Optional<Scatter> of(Grid grid, double[] samples) {
    Axis axis = grid.axis(grid.dimensions() - 1);
    if (axis.size() < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    List<double[]> runs = withoutOutliers(energies(axis, samples));
    int length = runs.get(0).length;
    double[] energy = new double[length];
    runs.forEach(run -> Vectors.addScaled(energy, 1.0 / runs.size(), run, energy));
    double significant = 1 + 3 * Math.sqrt(1.0 / runs.size());
    int first = 1;
    while (first < length * 3 / 4
        && mean(energy, first, first + 2) > significant * mean(energy, first + 2, length)) {
      first++;
    }
    // The first level mode still holds the signal's last trace.
    first++;
    double freedom = (double) runs.size() * (length - first);
    return Optional.of(
        new Scatter(
            Math.sqrt(mean(energy, first, length)),
            Math.sqrt((1 / freedom - 1.0 / samples.length) / 2),
            first <= length * 3 / 5
                && isLevel(energy, first, significant)
                && isEverywhere(samples, mean(energy, first, length))));
  }

  /** Returns the estimate along the rows or down the columns, whichever resolves more signal. */
  static Optional<Scatter> of(TableShape table, double[] samples) {
    Axis down = Axis.index("", table.rows());
    Axis across = Axis.index("", table.columns());
    double[] turned = new double[samples.length];
    Arrays.setAll(turned, i -> samples[i % table.rows() * table.columns() + i / table.rows()]);
    return Stream.of(of(Grid.of(down, across), samples), of(Grid.of(across, down), turned))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(Scatter::sigma));
  }

  private static boolean isLevel(double[] energy, int first, double significant) {
    int middle = (first + energy.length) / 2;
    double ratio = mean(energy, first, middle) / mean(energy, middle, energy.length);
    return Math.max(ratio, 1 / ratio) < 0.3 + significant;
  }

  /**
   * Jumps, spikes and corners fill the fast modes too, but unlike noise they leave most samples
   * calm. Fourth differences ignore the signal's curvature too, but one run holds too few of them.
   */
  private static boolean isEverywhere(double[] samples, double variance) {
    double[] second = bends(samples);
    int half = samples.length / 2;
    return countRough(second, 6 * variance) > half
        && (half < RUN || countRough(bends(second), 70 * variance) > half);
  }

  private static double[] bends(double[] values) {
    double[] bends = new double[values.length - 2];
    Arrays.setAll(bends, i -> values[i + 2] - 2 * values[i + 1] + values[i]);
    return bends;
  }

  /** Five in six draws with this variance pass the mark. */
  private static long countRough(double[] values, double variance) {
    return Arrays.stream(values).filter(v -> v * v > variance / 24).count();
  }

  /** Returns the squared coefficients of runs spread over all the samples. */
  private static List<double[]> energies(Axis axis, double[] samples) {
    int perLine = Math.max(1, axis.size() / RUN);
    int length = axis.size() / perLine;
    long available = (long) perLine * (samples.length / axis.size());
    int count = (int) Math.min(available, MOST_RUNS);
    List<double[]> energies = new ArrayList<>();
    Modes modes = modes(axis, 0, length);
    for (int i = 0; i < count; i++) {
      long run = i * available / count;
      int start = (int) (run % perLine * axis.size() / perLine);
      int offset = (int) (run / perLine) * axis.size() + start;
      if (!axis.isEvenlySpaced()) {
        modes = modes(axis, start, length);
      }
      double[] values = withoutJumps(Arrays.copyOfRange(samples, offset, offset + length));
      double[] energy = new double[length];
      for (int k = 0; k < length; k++) {
        double coefficient = Vectors.dot(modes.get(k), values);
        energy[k] = coefficient * coefficient;
      }
      energies.add(energy);
    }
    return energies;
  }

  private static Modes modes(Axis axis, int start, int length) {
    return new Modes(
        Arrays.copyOfRange(axis.nodes(), start, start + length), Vectors.filled(length, 1), 0);
  }

  /**
   * Closes the jumps of a run, since where most runs hold one, none stands above its neighbours.
   * Noise has no lone large rise, a spike has two side by side, and rounded data has no others.
   */
  private static double[] withoutJumps(double[] values) {
    double[] rises = new double[values.length - 1];
    Arrays.setAll(rises, i -> values[i + 1] - values[i]);
    double usual = Arrays.stream(rises).sorted().toArray()[rises.length / 2];
    double[] sizes = Arrays.stream(rises).map(rise -> Math.abs(rise - usual)).toArray();
    double ordinary = Arrays.stream(sizes).sorted().toArray()[sizes.length - 1 - MOST_JUMPS];
    double[] closed = values.clone();
    double shift = 0;
    for (int i = 0; i < rises.length; i++) {
      double calm = ordinary;
      for (int offset : new int[] {-2, -1, 1, 2}) {
        calm = Math.max(calm, sizes[beside(i, offset, sizes.length)]);
      }
      if (sizes[i] > OUTLIER * calm && ordinary > 1e-9 * sizes[i]) {
        // The next rises share a sample with this one, so their mean would cancel noise too.
        double slope = (rises[beside(i, -2, rises.length)] + rises[beside(i, 2, rises.length)]) / 2;
        shift += rises[i] - slope;
      }
      closed[i + 1] -= shift;
    }
    return closed;
  }

  private static int beside(int index, int offset, int count) {
    int next = index + offset;
    return next >= 0 && next < count ? next : index - offset;
  }

  private static List<double[]> withoutOutliers(List<double[]> runs) {
    double[] levels =
        runs.stream().mapToDouble(run -> mean(run, run.length / 3, run.length)).toArray();
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      int from = Math.max(0, Math.min(i - 3, levels.length - 7));
      double[] near = Arrays.copyOfRange(levels, from, Math.min(levels.length, from + 7));
      Arrays.sort(near);
      if (levels[i] <= OUTLIER * near[(near.length - 1) / 2]) {
        kept.add(runs.get(i));
      }
    }
    return kept.isEmpty() ? runs : kept;
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
