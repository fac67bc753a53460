package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;

/**
 * A ripple that a fit has taken for signal, though it looks like noise after a filter or an
 * interpolation. Such noise is white again if the record is thinned enough, so its scatter rises
 * with the stride and then stays level.
 *
 * @param sigma the standard deviation of one sample
 * @param stride so many samples share their error
 */
public record SmoothedNoise(double sigma, int stride) {
  /** Over an octave of strides even a random walk grows by √2. */
  private static final double LEVEL = 1.35;

  /** So many samples must be left of a thinned record. */
  private static final int FEWEST = 24;

  /**
   * Returns the ripple of an equation's data, if it is well above the noise and well below the
   * signal.
   *
   * @param ofRough what F makes of a u without any smoothness, which may rise as steeply itself
   */
  public static Optional<SmoothedNoise> in(
      NoiseModel noise, int equation, double[] data, Supplier<double[]> ofRough) {
    Series series = noise.series(equation);
    double[] values = series.pick(data);
    int stride = 2;
    while (series.isOrdered() && stride * FEWEST <= values.length) {
      double sigma = size(differences(values, stride));
      if (isNear(sigma, size(differences(values, 2 * stride)))
          && isNear(sigma, typical(values, stride))) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double spread = size(Arrays.stream(values).map(value -> value - mean).toArray());
        return Optional.of(new SmoothedNoise(sigma, stride))
            .filter(found -> sigma > 2 * size(noise.deviations(series)) && sigma < spread / 4)
            .filter(found -> found.rise(values) > LEVEL * found.rise(series.pick(ofRough.get())));
      }
      stride += (stride + 2) / 4;
    }
    return Optional.empty();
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

  private double rise(double[] values) {
    return typical(values, stride) / typical(values, 1);
  }

  private static boolean isNear(double one, double other) {
    return one < LEVEL * other && other < LEVEL * one;
  }

  /** Returns the deviation by the median, which only a Gaussian ripple all along bears out. */
  private static double typical(double[] values, int stride) {
    return Outliers.deviation(Arrays.stream(differences(values, stride)));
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
