package org.dsm.monotone.inference.iterative;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.space.Vectors;

/**
 * Generalised cross-validation (Golub, Heath and Wahba). It counts the degrees of freedom of any
 * fit, by fitting slightly perturbed data too and seeing how far the fit follows (Girard's
 * randomised trace). Fits that are compared share the perturbations, so most of the count's own
 * scatter cancels.
 */
final class CrossValidation {
  /** In standard deviations of the noise: well above the error of an unfinished fit. */
  private static final double PERTURBATION = 0.3;

  /** Few samples get several perturbations, until there are so many in all. */
  private static final int ENOUGH = 2000;

  private static final int MOST_PERTURBATIONS = 6;

  private final double[] data;
  private final int samples;
  private final double size;
  private final List<double[]> perturbed = new ArrayList<>();

  CrossValidation(WhitenedProblem whitened, double sigma) {
    data = whitened.problem().data();
    samples = whitened.noise().count();
    size = PERTURBATION * sigma;
    SplittableRandom random = new SplittableRandom(1);
    while (perturbed.size() < MOST_PERTURBATIONS && (long) perturbed.size() * samples < ENOUGH) {
      double[] other = data.clone();
      whitened.noise().used().forEach(i -> other[i] += random.nextBoolean() ? size : -size);
      perturbed.add(other);
    }
  }

  int samples() {
    return samples;
  }

  /** Returns the perturbed copies of the data. */
  List<double[]> perturbed() {
    return perturbed;
  }

  /** Takes a fit's misfit, and a way to get that of the same fit to each perturbed copy. */
  double freedom(double[] misfit, IntFunction<double[]> misfitOfPerturbed) {
    double followed = 0;
    for (int k = 0; k < perturbed.size(); k++) {
      double[] other = misfitOfPerturbed.apply(k);
      double[] copy = perturbed.get(k);
      for (int i = 0; i < data.length; i++) {
        followed += (copy[i] - data[i]) * (other[i] - misfit[i]);
      }
    }
    return Math.max(
        0, Math.min(samples - 1, samples + followed / (size * size * perturbed.size())));
  }

  /** Returns the variance of the noise that a fit leaves room for. */
  double variance(double[] misfit, double freedom) {
    return Vectors.dot(misfit, misfit) / (samples - freedom);
  }

  /**
   * Returns the generalised cross-validation score: the expected square of a new sample's misfit.
   */
  double score(double[] misfit, double freedom) {
    double left = Math.max(1, samples - freedom);
    return Vectors.dot(misfit, misfit) * samples / (left * left);
  }
}
