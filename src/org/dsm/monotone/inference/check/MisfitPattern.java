package org.dsm.monotone.inference.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.space.Vectors;

/** Tests whether a whitened misfit still follows its neighbours, as noise does not. */
final class MisfitPattern {
  /** White noise passes this many standard deviations once in 30,000 records. */
  private static final double SURE = 4;

  /** In a long record even a correlation that harms nothing is sure. */
  private static final double WORTH_TELLING = 0.2;

  private static final int LAGS = 3;

  private MisfitPattern() {}

  /**
   * Takes the error of the quadrature and of any rounding, since a pattern of that size is not the
   * formula's fault.
   */
  static boolean isIn(double[] whitened, double[] excused, NoiseModel noise) {
    return noise.samples().hasNeighbours()
        && IntStream.range(0, noise.samples().equations())
            .mapToObj(noise::series)
            .flatMap(series -> Stream.of(series.entries(), loudest(series.entries(), noise)))
            .map(entries -> Arrays.stream(entries).mapToDouble(i -> whitened[i]).toArray())
            .anyMatch(errors -> isIn(errors, Vectors.dot(excused, excused), noise.sigma()));
  }

  /** Noise that was found to be larger in some samples may be the formula's error there. */
  private static int[] loudest(int[] entries, NoiseModel noise) {
    double mean = Arrays.stream(entries).mapToDouble(noise::deviation).average().orElse(0);
    return Arrays.stream(entries).filter(i -> noise.deviation(i) > mean).toArray();
  }

  private static boolean isIn(double[] errors, double excused, double sigma) {
    double products = 0;
    for (int lag = 1; lag <= LAGS; lag++) {
      for (int k = lag; k < errors.length; k++) {
        products += errors[k] * errors[k - lag];
      }
    }
    // Noise explains a misfit that is well below itself, whatever its shape.
    double squares = Math.max(Vectors.dot(errors, errors), errors.length * sigma * sigma);
    double correlation = (products / LAGS - excused) / squares;
    return correlation > Math.max(WORTH_TELLING, SURE / Math.sqrt((double) LAGS * errors.length));
  }
}
