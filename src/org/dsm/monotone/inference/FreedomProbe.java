package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.dsm.monotone.space.Vectors;

/**
 * Counts how many numbers any fit takes from the data, by fitting slightly shaken data too and
 * seeing how far the fit follows (Girard's randomised trace). Fits that are compared share the
 * shakes, so most of the count's own scatter cancels.
 */
final class FreedomProbe {
  /** In standard deviations of the noise: well above the error of an unfinished fit. */
  private static final double SHAKE = 0.3;

  /** Few samples get several shakes, until there are so many in all. */
  private static final int ENOUGH = 2000;

  private static final int MOST_SHAKES = 6;

  private final double[] data;
  private final int samples;
  private final double size;
  private final List<double[]> shaken = new ArrayList<>();

  FreedomProbe(WhitenedProblem whitened, double sigma) {
    data = whitened.problem().data();
    samples = whitened.noise().count();
    size = SHAKE * sigma;
    SplittableRandom random = new SplittableRandom(1);
    while (shaken.size() < MOST_SHAKES && (long) shaken.size() * samples < ENOUGH) {
      double[] other = data.clone();
      whitened.noise().used().forEach(i -> other[i] += random.nextBoolean() ? size : -size);
      shaken.add(other);
    }
  }

  /** Returns the shaken copies of the data. */
  List<double[]> shaken() {
    return shaken;
  }

  /** Takes a fit's misfit, and a way to get that of the same fit to each shaken copy. */
  double freedom(double[] misfit, IntFunction<double[]> misfitOfShaken) {
    double followed = 0;
    for (int k = 0; k < shaken.size(); k++) {
      double[] other = misfitOfShaken.apply(k);
      double[] copy = shaken.get(k);
      for (int i = 0; i < data.length; i++) {
        followed += (copy[i] - data[i]) * (other[i] - misfit[i]);
      }
    }
    return Math.max(0, Math.min(samples - 1, samples + followed / (size * size * shaken.size())));
  }

  /** Returns the variance of the noise that a fit leaves room for. */
  double variance(double[] misfit, double freedom) {
    return Vectors.dot(misfit, misfit) / (samples - freedom);
  }

  /**
   * Returns the generalised cross-validation score: the expected square of a new sample's misfit.
   */
  double score(double[] misfit, double freedom) {
    return variance(misfit, freedom) * samples / (samples - freedom);
  }
}
