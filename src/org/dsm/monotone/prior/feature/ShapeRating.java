package org.dsm.monotone.prior.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.linalg.LowRankWhitening;
import org.dsm.monotone.space.Combination;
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

  /** A shape that scores this much below the best is of no account beside it. */
  static final double NEGLIGIBLE_SCORE = 8;

  private final ShapeImages model;
  private final List<Image> known;
  private final GrowingCholesky factor = new GrowingCholesky();
  private final Image data;
  private final double[] rest;

  /** A vector of the model, and its inner product with the image of each shape in the catalogue. */
  record Image(double[] values, double[] overlaps) {}

  /** A shape, the square of its size in standard errors, and its log posterior odds. */
  record Candidate(Shape shape, double explained, double score, boolean rises) {
    Candidate or(Candidate other) {
      return other.score > score ? other : this;
    }
  }

  ShapeRating(ShapeImages model, Image data, List<Image> known) {
    this.model = model;
    this.data = data;
    this.known = known;
    for (int k = 0; k < known.size(); k++) {
      double[] row = Arrays.copyOf(overlaps(known.get(k).values()), k + 1);
      // Rounding must not make two features that are alike seem dependent.
      row[k] += Math.max(1, 1e-14 * known.size() * row[k]);
      factor.append(row);
    }
    LowRankWhitening whitening = new LowRankWhitening(known.stream().map(Image::values).toList());
    rest = data.values().clone();
    whitening.apply(rest);
    whitening.applyTransposed(rest);
  }

  /** Rates a shape, unless it explains no more than chance might. */
  Optional<Candidate> rate(Shape shape) {
    double[] image = model.of(shape);
    double[] overlaps = overlaps(image);
    factor.solveLower(overlaps);
    double squared = left(Vectors.dot(image, image), Vectors.dot(overlaps, overlaps));
    return candidate(shape, Vectors.dot(image, rest), squared);
  }

  /** Returns the catalogue's best shapes, and a few that fell behind them. */
  List<Candidate> leaders() {
    double[][] withKnown =
        known.stream().map(image -> image.overlaps().clone()).toArray(double[][]::new);
    factor.solveLower(withKnown);
    double[] heights = overlaps(data.values());
    factor.solveLower(heights);
    Vectors.scale(-1, heights, heights);
    double[] withRest = data.overlaps().clone();
    Combination.add(withRest, heights, withKnown, heights.length);
    return leaders(withRest, Vectors.squaresOfColumns(withKnown, withRest.length));
  }

  private List<Candidate> leaders(double[] withRest, double[] shared) {
    double[] lengths = model.squaredLengths();
    List<Candidate> leaders = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < withRest.length; k++) {
      double squared = left(lengths[k], shared[k]);
      // Priors are below 1, so half of what a shape explains bounds its score.
      double needed = Math.max(LEAST_EXPLAINED, 2 * (best - NEGLIGIBLE_SCORE));
      if (withRest[k] * withRest[k] >= needed * (1 + squared)) {
        Optional<Candidate> found = candidate(model.catalogue().shape(k), withRest[k], squared);
        if (found.isPresent()) {
          leaders.add(found.get());
          best = Math.max(best, found.get().score());
        }
      }
    }
    return leaders;
  }

  private static double left(double squaredLength, double inFeatures) {
    return Math.max(1e-14 * squaredLength, squaredLength - inFeatures);
  }

  private static Optional<Candidate> candidate(Shape shape, double overlap, double squared) {
    double explained = overlap * overlap / (1 + squared);
    if (explained >= LEAST_EXPLAINED) {
      double score = (explained - Math.log(1 + squared)) / 2 + shape.logPrior();
      return Optional.of(new Candidate(shape, explained, score, overlap > 0));
    }
    return Optional.empty();
  }

  private double[] overlaps(double[] image) {
    return known.stream().mapToDouble(other -> Vectors.dot(other.values(), image)).toArray();
  }
}
