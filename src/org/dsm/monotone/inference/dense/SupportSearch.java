package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/**
 * Finds which of many columns aⱼ make up white data y = Σ hⱼaⱼ + noise, if few do and their heights
 * are Gaussian: the Bernoulli–Gaussian model of Kormylo and Mendel, with its rate integrated out.
 *
 * <p>It climbs the evidence by adding, dropping and moving columns. For the covariance C of y it
 * keeps Sⱼ = aⱼᵀC⁻¹aⱼ and Qⱼ = aⱼᵀC⁻¹y by the updates of Tipping and Faul, so that a change costs
 * O(kn) for k of n columns.
 */
final class SupportSearch {
  private static final int MOST_SWEEPS = 8;

  /** Two columns that are placed anew together are tried at so many places near where they were. */
  private static final int NEAR_PLACES = 10;

  private final IntFunction<double[]> gram;
  private final Map<Integer, double[]> products = new HashMap<>();
  private final double[] lengths;
  private final int[] signs;
  private final int most;
  private final double precision;
  private final double[] sparsity;
  private final double[] quality;
  private final int[] support;
  private final double[][] active;
  private final double[][] covariance;
  private final double[] heights;
  private int count;

  /**
   * Starts with no column.
   *
   * @param gram gives the inner products of one column with all
   * @param lengths those of each column with itself
   * @param overlaps those of each with y
   * @param signs that each height must have, or 0
   * @param height the standard deviation of the heights
   */
  SupportSearch(
      IntFunction<double[]> gram,
      double[] lengths,
      double[] overlaps,
      int[] signs,
      double height,
      int most) {
    this.gram = gram;
    this.lengths = lengths;
    this.signs = signs;
    this.most = most;
    precision = 1 / (height * height);
    sparsity = lengths.clone();
    quality = overlaps.clone();
    support = new int[most];
    active = new double[most][];
    covariance = new double[most][most];
    heights = new double[most];
  }

  /** Returns minus the logarithm of the prior probability of so many columns, for each of them. */
  static double costOfEach(int count, int columns) {
    return -LogBeta.value(count + 1, columns - count + 1) / count;
  }

  /**
   * Returns the best columns that a climb from some reaches, or none if they are not few.
   *
   * @param wanted the climb is given up once it sheds columns too slowly to end below so many
   */
  int[] climb(int[] from, double wanted, Runnable checkCancelled) {
    Arrays.stream(from).forEach(this::add);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      int[] before = columns();
      while (count < most && addBest()) {
        checkCancelled.run();
      }
      if (count == most) {
        return new int[0];
      }
      int greedy = count;
      for (int column : columns()) {
        checkCancelled.run();
        if (placeOf(column) >= 0) {
          replace(column);
        }
      }
      if (count - (MOST_SWEEPS - sweep) * Math.max(0, greedy - count) > wanted) {
        return new int[0];
      }
      products.keySet().removeIf(column -> placeOf(column) < 0);
      if (Arrays.equals(before, columns())) {
        break;
      }
    }
    return columns();
  }

  /** Returns the root mean square of the heights. */
  double typicalHeight() {
    return Math.sqrt(Vectors.dot(heights, heights, 0, count) / count);
  }

  /** Takes out a column and the one most like it, and puts in the best of up to two. */
  private void replace(int column) {
    drop(column);
    double[] own = products(column);
    IntToDoubleFunction likeness = j -> Math.abs(own[j]) / Math.sqrt(lengths[j] + precision);
    int partner =
        Arrays.stream(support, 0, count)
            .boxed()
            .max(Comparator.comparingDouble(likeness::applyAsDouble))
            .orElse(-1);
    if (partner >= 0) {
      drop(partner);
    }
    int first = -1;
    double best = 0;
    for (int place : nearest(likeness, partner)) {
      double gain = gain(place);
      if (Double.isFinite(gain)) {
        add(place);
        gain += Math.max(0, gain(bestColumn()));
        drop(place);
        first = gain > best ? place : first;
        best = Math.max(best, gain);
      }
    }
    if (first >= 0) {
      add(first);
      addBest();
    }
  }

  private int[] nearest(IntToDoubleFunction likeness, int partner) {
    double[] scores = IntStream.range(0, lengths.length).mapToDouble(likeness).toArray();
    IntStream.Builder places = IntStream.builder();
    for (int k = 0; k < NEAR_PLACES; k++) {
      int best =
          IntStream.range(0, scores.length)
              .reduce((i, j) -> scores[j] > scores[i] ? j : i)
              .orElseThrow();
      scores[best] = -1;
      places.add(best);
    }
    return IntStream.concat(places.build(), IntStream.of(partner))
        .filter(j -> j >= 0)
        .distinct()
        .toArray();
  }

  private boolean addBest() {
    int best = bestColumn();
    boolean pays = gain(best) > 0;
    if (pays) {
      add(best);
    }
    return pays;
  }

  private int bestColumn() {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < lengths.length; j++) {
      // Half of what a column explains bounds its gain, and most need no logarithm.
      boolean mayLead =
          quality[j] * quality[j] > 2 * Math.max(0, highest) * (precision + sparsity[j]);
      double gain = mayLead && signs[j] * quality[j] >= 0 ? bayesFactor(j) : highest;
      if (gain > highest && placeOf(j) < 0) {
        highest = gain;
        best = j;
      }
    }
    return best;
  }

  private double gain(int column) {
    return placeOf(column) >= 0 || signs[column] * quality[column] < 0
        ? Double.NEGATIVE_INFINITY
        : bayesFactor(column) - Math.log((lengths.length - count) / (count + 1.0));
  }

  private double bayesFactor(int column) {
    double left = Math.max(0, sparsity[column]);
    return (quality[column] * quality[column] / (precision + left) - Math.log1p(left / precision))
        / 2;
  }

  private void add(int column) {
    double[] own = products(column);
    double variance = 1 / (precision + Math.max(0, sparsity[column]));
    double height = variance * quality[column];
    double[] shared = Arrays.stream(support, 0, count).mapToDouble(j -> own[j]).toArray();
    double[] shifts = new double[count];
    Arrays.setAll(shifts, k -> -Vectors.dot(covariance[k], shared, 0, count));
    double[] change = own.clone();
    Combination.add(change, shifts, active, count);
    update(shifts, change, variance, height);
    for (int k = 0; k < count; k++) {
      covariance[k][count] = variance * shifts[k];
      covariance[count][k] = variance * shifts[k];
    }
    covariance[count][count] = variance;
    heights[count] = height;
    active[count] = own;
    support[count++] = column;
  }

  private void drop(int column) {
    int place = placeOf(column);
    double[] shifts = Arrays.copyOf(covariance[place], count);
    double[] change = new double[lengths.length];
    Combination.add(change, shifts, active, count);
    update(shifts, change, -1 / shifts[place], -heights[place] / shifts[place]);
    count--;
    support[place] = support[count];
    active[place] = active[count];
    heights[place] = heights[count];
    System.arraycopy(covariance[count], 0, covariance[place], 0, count + 1);
    for (int k = 0; k < count; k++) {
      covariance[k][place] = covariance[k][count];
    }
  }

  /** Adding and dropping are the same change of rank one, with opposite signs. */
  private void update(double[] shifts, double[] change, double variance, double height) {
    Vectors.addSquares(-variance, change, sparsity);
    Vectors.addScaled(quality, -height, change, quality);
    for (int k = 0; k < count; k++) {
      heights[k] += height * shifts[k];
      for (int j = 0; j < count; j++) {
        covariance[k][j] += variance * shifts[k] * shifts[j];
      }
    }
  }

  private double[] products(int column) {
    return products.computeIfAbsent(column, gram::apply);
  }

  private int placeOf(int column) {
    int place = count - 1;
    while (place >= 0 && support[place] != column) {
      place--;
    }
    return place;
  }

  private int[] columns() {
    return Arrays.stream(support, 0, count).sorted().toArray();
  }
}
