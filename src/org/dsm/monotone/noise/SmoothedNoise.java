package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;

/**
 * A ripple that a fit would take for signal, though it looks like noise after a filter or an
 * interpolation. Such noise is white again if the record is thinned enough, so its scatter rises
 * with the stride and then stays level.
 *
 * @param sigma the standard deviation of one sample
 * @param stride so many samples share their error
 * @param isSure whether the record falls quiet but for the ripple, which never does
 */
public record SmoothedNoise(int equation, double sigma, int stride, boolean isSure) {
  /** Over an octave of strides even a random walk grows by √2. */
  private static final double LEVEL = 1.35;

  /** So many samples must be left of a thinned record. */
  private static final int FEWEST = 24;

  /** A quiet stretch is sought among so many parts of a record, and then among twice as many. */
  private static final int PARTS = 3;

  /**
   * Returns the ripple of an equation's data, if it is well above the noise and well below the
   * signal.
   *
   * @param ofRough what F makes of a u without any smoothness, which may be such a ripple itself
   */
  public static Optional<SmoothedNoise> in(
      NoiseModel noise, int equation, double[] data, Supplier<double[]> ofRough) {
    Series series = noise.series(equation);
    double[] values = series.pick(data);
    if (!series.isOrdered() || values.length < 2 * FEWEST) {
      return Optional.empty();
    }
    double known = size(noise.deviations(series));
    double correlation = noise.shapes().get(equation).correlation();
    Predicate<SmoothedNoise> matters =
        one ->
            one.sigma > 2 * known * Math.sqrt(1 - Math.pow(correlation, one.stride))
                && one.sigma < spread(values) / 4;
    Function<double[], Optional<SmoothedNoise>> ofQuiet =
        quiet ->
            level(equation, quiet, true)
                .filter(matters)
                .filter(one -> isNear(one.sigma, spread(quiet)))
                .filter(one -> spread(calmest(values, 4 * PARTS)) > one.sigma / 4)
                .filter(one -> !one.isLike(quiet, series.pick(ofRough.get())));
    return ofQuiet
        .apply(calmest(values, PARTS))
        .or(() -> ofQuiet.apply(calmest(values, 2 * PARTS)))
        .or(
            () ->
                level(equation, values, false)
                    .filter(matters)
                    .filter(one -> one.risesFaster(values, series.pick(ofRough.get()))));
  }

  /** Returns the scatter of some values at the first stride from which it stays level. */
  private static Optional<SmoothedNoise> level(int equation, double[] values, boolean isSure) {
    for (int stride = 2; stride * FEWEST <= values.length; stride += (stride + 2) / 4) {
      double sigma = scatter(values, stride);
      if (isNear(sigma, scatter(values, 2 * stride)) && isNear(sigma, typical(values, stride))) {
        return Optional.of(new SmoothedNoise(equation, sigma, stride, isSure));
      }
    }
    return Optional.empty();
  }

  private static double[] calmest(double[] values, int parts) {
    int length = values.length / parts;
    return IntStream.range(0, parts)
        .mapToObj(k -> Arrays.copyOfRange(values, k * length, (k + 1) * length))
        .min(Comparator.comparingDouble(SmoothedNoise::spread))
        .orElseThrow();
  }

  /** Returns whether a rough signal's scatter rises as fast as this, and then is about as level. */
  private boolean isLike(double[] values, double[] ofRough) {
    return !risesFaster(values, ofRough)
        && scatter(ofRough, 2 * stride) < LEVEL * LEVEL * scatter(ofRough, stride);
  }

  private boolean risesFaster(double[] values, double[] other) {
    return typical(values, stride) / typical(values, 1)
        > LEVEL * typical(other, stride) / typical(other, 1);
  }

  /**
   * Returns by how much most samples stray from the line through their neighbours, as a share of
   * what their noise would do. Between interpolated ones that is next to nothing.
   */
  public static double roughness(NoiseModel noise, int equation, double[] data) {
    Series series = noise.series(equation);
    double[] values = series.pick(data);
    NoiseShape shape = noise.shapes().get(equation);
    // Such as six printed digits leave.
    double rounding = 2e-5 * Vectors.maxAbs(values);
    return IntStream.range(
                2, series.isOrdered() && shape.equals(NoiseShape.WHITE) ? values.length : 0)
            .mapToDouble(k -> Math.abs(values[k] - 2 * values[k - 1] + values[k - 2]))
            .sorted()
            .skip(values.length / 2)
            // Coarsely rounded samples often lie on a line, and else a whole unit off it.
            .filter(bend -> bend > rounding)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY)
        / (Outliers.MEDIAN_SIZE * Math.sqrt(6) * size(noise.deviations(series)));
  }

  /** Returns the deviation of white noise that leaves a mean of many samples as uncertain. */
  public double asWhite() {
    return sigma * Math.sqrt(stride);
  }

  private static boolean isNear(double one, double other) {
    return one < LEVEL * other && other < LEVEL * one;
  }

  private static double scatter(double[] values, int stride) {
    return size(differences(values, stride));
  }

  /** Returns the same by the median, which only a Gaussian ripple all along bears out. */
  private static double typical(double[] values, int stride) {
    return Outliers.deviation(Arrays.stream(differences(values, stride)));
  }

  private static double spread(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return size(Arrays.stream(values).map(value -> value - mean).toArray());
  }

  private static double size(double[] values) {
    return Math.sqrt(Vectors.dot(values, values) / values.length);
  }

  /** Returns fourth differences, which keep the size of white noise and ignore a cubic. */
  private static double[] differences(double[] values, int stride) {
    double[] differences = new double[values.length - 4 * stride];
    double[] weights = {1, -4, 6, -4, 1};
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < differences.length; i++) {
        differences[i] += weights[k] / Math.sqrt(70) * values[i + k * stride];
      }
    }
    return differences;
  }
}
