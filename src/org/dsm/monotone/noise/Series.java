package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;

/**
 * The samples of one equation that count, in the order of their coordinate.
 *
 * @param entries their indices in the data
 * @param ranks their places among all of the equation's samples, those left out too
 * @param positions their coordinates, or the logarithms of these if that spreads them more evenly
 * @param isOrdered whether they lie along a line; if not, neighbours have nothing in common
 */
public record Series(int[] entries, int[] ranks, double[] positions, boolean isOrdered) {
  private static final int NEIGHBOURS = 2;

  /** Returns the samples of an equation, but for some entries of the data. */
  public static Series of(Samples range, int equation, BitSet leftOut) {
    Samples samples = range.pointsOf(equation);
    boolean isOrdered = samples.isContinuous() && samples.dimensions() == 1;
    IntStream all = IntStream.range(0, samples.points());
    int[] points =
        isOrdered && samples.grid().isEmpty()
            ? all.boxed()
                .sorted(Comparator.comparingDouble(point -> samples.coordinate(point, 0)))
                .mapToInt(Integer::intValue)
                .toArray()
            : all.toArray();
    int offset = equation * range.points();
    int[] kept = new int[points.length];
    int count = 0;
    for (int k = 0; k < points.length; k++) {
      kept[count] = k;
      count += leftOut.get(offset + points[k]) ? 0 : 1;
    }
    int[] ranks = Arrays.copyOf(kept, count);
    double[] positions = new double[ranks.length];
    Arrays.setAll(positions, k -> isOrdered ? samples.coordinate(points[ranks[k]], 0) : ranks[k]);
    int[] entries = Arrays.stream(ranks).map(rank -> offset + points[rank]).toArray();
    return new Series(entries, ranks, evenest(positions), isOrdered);
  }

  /** Takes the scale on which the middle sample lies nearer to the middle of the range. */
  private static double[] evenest(double[] positions) {
    if (positions.length < 3 || positions[0] <= 0) {
      return positions;
    }
    double first = positions[0];
    double middle = positions[positions.length / 2];
    double last = positions[positions.length - 1];
    double plain = Math.abs((middle - first) / (last - first) - 0.5);
    double logarithmic = Math.abs(Math.log(middle / first) / Math.log(last / first) - 0.5);
    return logarithmic + 0.1 < plain
        ? Arrays.stream(positions).map(Math::log).toArray()
        : positions;
  }

  public int size() {
    return entries.length;
  }

  /** Returns at most so many of the samples, evenly spread from the first to the last. */
  public Series thinned(int most) {
    int count = Math.min(most, size());
    int[] kept =
        IntStream.range(0, count)
            .map(k -> (int) ((long) k * (size() - 1) / Math.max(1, count - 1)))
            .toArray();
    return new Series(
        Arrays.stream(kept).map(k -> entries[k]).toArray(),
        Arrays.stream(kept).map(k -> ranks[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> positions[k]).toArray(),
        isOrdered);
  }

  /** Returns this series' entries of an array as long as the data. */
  public double[] pick(double[] values) {
    return Arrays.stream(entries).mapToDouble(entry -> values[entry]).toArray();
  }

  /** Returns an axis through a stretch of the samples: their ranks, if any position is repeated. */
  public Axis axis(int from, int to) {
    double[] nodes = Arrays.copyOfRange(positions, from, to);
    boolean repeats = IntStream.range(1, nodes.length).anyMatch(k -> nodes[k] <= nodes[k - 1]);
    return repeats ? Axis.even("", 0, 1, nodes.length) : Axis.uneven("", nodes);
  }

  /** Returns how far values stray from the line through their neighbours, near each sample. */
  double[] roughness(double[] values) {
    double[] bends = new double[values.length];
    for (int k = 1; k + 1 < size(); k++) {
      bends[entries[k]] =
          Math.abs(values[entries[k]] - (values[entries[k - 1]] + values[entries[k + 1]]) / 2);
    }
    return sizes(bends);
  }

  /** Returns the size of the signal at each sample, from enough neighbours to calm the noise. */
  double[] sizes(double[] data) {
    int reach = isOrdered ? NEIGHBOURS : 0;
    double[] sizes = new double[size()];
    for (int k = 0; k < sizes.length; k++) {
      int from = Math.max(0, k - reach);
      int to = Math.min(sizes.length - 1, k + reach);
      for (int near = from; near <= to; near++) {
        sizes[k] += Math.abs(data[entries[near]]) / (to - from + 1);
      }
    }
    return sizes;
  }
}
