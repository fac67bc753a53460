package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.linalg.LowRankWhitening;
import org.dsm.monotone.space.Vectors;

/**
 * Rates further shapes against what some features leave unexplained.
 *
 * <p>In whitened data y, a shape with image z and a Gaussian size has the log Bayes factor ½(⟨z,
 * y⟩²/(1 + ‖z‖²) − log(1 + ‖z‖²)). With the features' images Φ, inner products are those of (I +
 * ΦΦᵀ)⁻¹.
 */
final class ShapeRating {
  /** Two and a half standard deviations, squared. */
  private static final double LEAST_EXPLAINED = 6.25;

  private final Shapes shapes;
  private final List<double[]> images;
  private final GrowingCholesky factor = new GrowingCholesky();
  private final double[] rest;

  /** A shape, the square of its size in standard errors, and its log posterior odds. */
  record Candidate(Shapes.Shape shape, double explained, double score, boolean rises) {
    Candidate or(Candidate other) {
      return other.score > score ? other : this;
    }
  }

  ShapeRating(Shapes shapes, double[] data, List<double[]> images) {
    this.shapes = shapes;
    this.images = images;
    for (int k = 0; k < images.size(); k++) {
      double[] row = Arrays.copyOf(overlaps(images.get(k)), k + 1);
      // Rounding must not make two features that are alike seem dependent.
      row[k] += Math.max(1, 1e-14 * images.size() * row[k]);
      factor.append(row);
    }
    LowRankWhitening whitening = new LowRankWhitening(images);
    rest = data.clone();
    whitening.apply(rest);
    whitening.applyTransposed(rest);
  }

  /** Returns what the features leave of the data. */
  double[] rest() {
    return rest;
  }

  Optional<Candidate> rate(Shapes.Shape shape) {
    double[] image = shapes.image(shape);
    return rate(shape, Vectors.dot(image, rest), Vectors.dot(image, image), overlaps(image));
  }

  /**
   * Rates a shape, unless it explains no more than chance might.
   *
   * @param overlap its image's inner product with the {@link #rest}
   * @param squaredLength that of its image
   * @param overlaps its image's inner products with those of the features, which are overwritten
   */
  Optional<Candidate> rate(
      Shapes.Shape shape, double overlap, double squaredLength, double[] overlaps) {
    factor.solveLower(overlaps);
    double squared =
        Math.max(1e-14 * squaredLength, squaredLength - Vectors.dot(overlaps, overlaps));

    double explained = overlap * overlap / (1 + squared);
    if (explained >= LEAST_EXPLAINED) {
      double score = (explained - Math.log(1 + squared)) / 2 + shape.logPrior();
      return Optional.of(new Candidate(shape, explained, score, overlap > 0));
    }
    return Optional.empty();
  }

  private double[] overlaps(double[] image) {
    return images.stream().mapToDouble(other -> Vectors.dot(other, image)).toArray();
  }
}
