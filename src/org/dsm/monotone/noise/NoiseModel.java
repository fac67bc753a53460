package org.dsm.monotone.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The noise of every sample. Nobody changes the arrays or the sets.
 *
 * @param deviations the standard deviation of each entry of the data, or one for all
 * @param shapes one for each equation
 * @param missing the entries that have no value
 * @param outliers those that have one, but are left out
 */
public record NoiseModel(
    Samples samples,
    double[] deviations,
    List<NoiseShape> shapes,
    BitSet missing,
    BitSet outliers) {
  /** Returns independent noise for data in which NaN marks a missing sample. */
  public static NoiseModel independent(Samples samples, double[] data, double... deviations) {
    BitSet missing = new BitSet();
    for (int i = 0; i < data.length; i++) {
      if (Double.isNaN(data[i])) {
        missing.set(i);
      }
    }
    List<NoiseShape> white = Collections.nCopies(samples.equations(), NoiseShape.WHITE);
    return new NoiseModel(samples, deviations, white, missing, new BitSet());
  }

  NoiseModel with(double... otherDeviations) {
    return new NoiseModel(samples, otherDeviations, shapes, missing, outliers);
  }

  NoiseModel leavingOut(BitSet otherOutliers) {
    return new NoiseModel(samples, deviations, shapes, missing, otherOutliers);
  }

  NoiseModel scaled(double factor) {
    return with(Arrays.stream(deviations).map(deviation -> factor * deviation).toArray());
  }

  /** Returns this with one deviation for all samples of an equation. */
  NoiseModel levelled(int equation, double sigma, double correlation) {
    List<NoiseShape> others = new ArrayList<>(shapes);
    others.set(equation, NoiseShape.WHITE.correlated(correlation));
    double[] level = new double[shapes.size() == 1 ? 1 : samples.size()];
    Arrays.setAll(level, i -> i / samples.points() == equation ? sigma : deviation(i));
    return new NoiseModel(samples, level, others, missing, outliers);
  }

  public double deviation(int entry) {
    return deviations[deviations.length == 1 ? 0 : entry];
  }

  public double[] deviations(Series series) {
    return Arrays.stream(series.entries()).mapToDouble(this::deviation).toArray();
  }

  /** Returns the samples of an equation that count. */
  public Series series(int equation) {
    BitSet leftOut = (BitSet) missing.clone();
    leftOut.or(outliers);
    return Series.of(samples, equation, leftOut);
  }

  /** Returns the entries that count. */
  public IntStream used() {
    return IntStream.range(0, samples.size()).filter(i -> !missing.get(i) && !outliers.get(i));
  }

  public int count() {
    return samples.size() - missing.cardinality() - outliers.cardinality();
  }

  /** Returns the root mean square of the deviations, which is that of the whitened noise too. */
  public double sigma() {
    return deviations.length == 1
        ? deviations[0]
        : Math.sqrt(used().mapToDouble(i -> deviations[i] * deviations[i]).sum() / count());
  }

  /** Returns the norm of white noise with deviation 1 on the samples that count. */
  public double ofOne(Norm norm) {
    if (count() == samples.size()) {
      return norm.ofOne(samples);
    }
    return Math.sqrt(
        norm == Norm.L2 ? used().mapToDouble(i -> samples.weights()[i]).sum() : count());
  }

  /** Returns whether one deviation says all about the samples that have a value. */
  public boolean isWhite() {
    return deviations.length == 1
        && outliers.isEmpty()
        && shapes.stream().allMatch(shape -> shape.correlation() == 0);
  }

  /** Returns whether all samples count alike, so that there is nothing to whiten. */
  public boolean isPlain() {
    return isWhite() && missing.isEmpty();
  }

  /** Returns the {@link #whitener}'s image of some values, which may be the same array. */
  public double[] whitened(double[] values) {
    return filtered(values, Autoregression::whiten, 0);
  }

  /** Returns the values that have some whitened ones, with NaN for those that are left out. */
  public double[] coloured(double[] whitened) {
    return filtered(whitened, Autoregression::colour, Double.NaN);
  }

  private double[] filtered(
      double[] values, BiConsumer<Autoregression, double[]> filter, double ofLeftOut) {
    if (isPlain()) {
      return values;
    }
    double[] filtered = new double[values.length];
    along(filter, ofLeftOut).accept(values, filtered);
    return filtered;
  }

  /** Returns the weight that whitening gives a sample, leaving any correlation aside. */
  public double[] weights(Series series) {
    double sigma = sigma();
    return Arrays.stream(series.entries())
        .mapToDouble(entry -> deviations.length == 1 ? 1 : sigma / deviations[entry])
        .toArray();
  }

  /**
   * Returns the map that makes this noise white with the deviation {@link #sigma}, so that data
   * keeps its units. It gives 0 for a sample that is left out, and never reads one.
   */
  public LinearMap whitener() {
    if (shapes.stream().allMatch(shape -> shape.correlation() == 0)) {
      // One pass then does it, which counts in each step on a picture.
      double[] weights = Vectors.filled(samples.size(), 1);
      along(Autoregression::whiten, 0).accept(weights.clone(), weights);
      BiConsumer<double[], double[]> weigh =
          (in, out) ->
              Parallel.over(
                  out.length,
                  (from, to) -> {
                    for (int i = from; i < to; i++) {
                      out[i] = weights[i] == 0 ? 0 : weights[i] * in[i];
                    }
                  });
      return LinearMap.of(weigh, weigh);
    }
    return LinearMap.of(
        along(Autoregression::whiten, 0), along(Autoregression::whitenTransposed, 0));
  }

  private BiConsumer<double[], double[]> along(
      BiConsumer<Autoregression, double[]> filter, double ofLeftOut) {
    List<Series> all = IntStream.range(0, shapes.size()).mapToObj(this::series).toList();
    List<Autoregression> noises = new ArrayList<>();
    for (Series series : all) {
      double[] relative = Arrays.stream(weights(series)).map(weight -> 1 / weight).toArray();
      noises.add(
          new Autoregression(relative, series.ranks(), shapes.get(noises.size()).correlation()));
    }
    double[][] lines =
        all.stream().map(series -> new double[series.size()]).toArray(double[][]::new);
    return (in, out) -> {
      Arrays.fill(out, ofLeftOut);
      for (int equation = 0; equation < lines.length; equation++) {
        int[] entries = all.get(equation).entries();
        double[] line = lines[equation];
        for (int k = 0; k < line.length; k++) {
          line[k] = in[entries[k]];
        }
        filter.accept(noises.get(equation), line);
        for (int k = 0; k < line.length; k++) {
          out[entries[k]] = line[k];
        }
      }
    };
  }
}
