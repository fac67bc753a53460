package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Finds runs of samples in which a record leaves its course at a cliff and returns at another, as
 * when a logger loses its sensor. They bear each other out, so none is an outlier by itself.
 */
final class Dropouts {
  /** A cliff is this many times higher than the steps beside it, and than the noise. */
  private static final double STEEP = 8;

  /** A longer run, as a share of the record, may as well be the course itself. */
  private static final double LONGEST = 0.1;

  private Dropouts() {}

  /**
   * Returns their entries of the data.
   *
   * @param blursTogether whether F ties two entries so closely that it cannot make a cliff between
   *     them
   */
  static BitSet in(
      Series series, double[] data, double sigma, BiPredicate<Integer, Integer> blursTogether) {
    double[] values = series.pick(data);
    int[] entries = series.entries();
    double[] rises = new double[values.length + 1];
    Arrays.setAll(rises, k -> k > 0 && k < values.length ? values[k] - values[k - 1] : 0);
    int[] cliffs =
        IntStream.range(1, series.isOrdered() ? values.length : 0)
            .filter(
                k ->
                    Math.abs(rises[k])
                        > STEEP
                            * Math.max(
                                sigma, Math.max(Math.abs(rises[k - 1]), Math.abs(rises[k + 1]))))
            .toArray();
    BitSet dropouts = new BitSet();
    int next = 0;
    while (next + 1 < cliffs.length) {
      int from = cliffs[next++];
      int to = cliffs[next];
      if (rises[from] * rises[to] < 0
          && to - from <= LONGEST * values.length
          && blursTogether.test(entries[from - 1], entries[from])) {
        Arrays.stream(entries, from, to).forEach(dropouts::set);
        next++;
      }
    }
    return dropouts;
  }
}
