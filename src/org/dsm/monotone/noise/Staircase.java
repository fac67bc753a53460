package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A record that is rounded so coarsely that it stays on one value for several samples. Its steps
 * would pass for signal. The samples of one stair share their error, so together they count as one.
 *
 * @param step the unit of the rounding
 * @param lengths for each sample of the series, that of its stair
 */
public record Staircase(double step, int[] lengths) {
  /** Fewer may well be the true levels of a signal that is switched or held. */
  private static final int FEWEST_LEVELS = 5;

  /** A unit such as 1/16 differs from step to step by its printed digits. */
  private static final double ALIKE = 0.75;

  /** Returns the stairs, if most samples repeat the one before and most steps are the smallest. */
  static Optional<Staircase> of(Series series, double[] data) {
    double[] values = series.pick(data);
    int[] starts =
        IntStream.rangeClosed(0, values.length)
            .filter(k -> k == 0 || k == values.length || values[k] != values[k - 1])
            .limit(values.length / 2 + 2)
            .toArray();
    if (!series.isOrdered() || starts.length - 1 > values.length / 2) {
      return Optional.empty();
    }
    int[] lengths = new int[values.length];
    for (int stair = 1; stair < starts.length; stair++) {
      Arrays.fill(lengths, starts[stair - 1], starts[stair], starts[stair] - starts[stair - 1]);
    }
    long levels =
        Arrays.stream(starts, 0, starts.length - 1)
            .filter(k -> lengths[k] > 1)
            .mapToDouble(k -> values[k])
            .distinct()
            .count();
    if (levels < FEWEST_LEVELS) {
      return Optional.empty();
    }
    double[] steps =
        Arrays.stream(starts, 1, starts.length - 1)
            .mapToDouble(k -> Math.abs(values[k] - values[k - 1]))
            .sorted()
            .toArray();
    double step = steps[steps.length / 2];
    return steps[0] > ALIKE * step ? Optional.of(new Staircase(step, lengths)) : Optional.empty();
  }

  /** Returns the standard deviation of one sample's error. */
  public double sigma() {
    return step / Math.sqrt(12);
  }

  /** Returns the correlation of neighbouring errors, which form a sawtooth. */
  public double correlation() {
    double steps = Arrays.stream(lengths).mapToDouble(length -> 1.0 / length).average().orElse(0);
    return Math.max(0, 1 - 6 * steps * (1 - steps));
  }

  /** Returns the deviation by which a sample of the series is weighted. */
  double deviation(int sample) {
    return sigma() * Math.sqrt(lengths[sample]);
  }
}
