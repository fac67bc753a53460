package org.dsm.monotone.prior;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.linalg.LowRankWhitening;
import org.dsm.monotone.prior.Shapes.Shape;
import org.dsm.monotone.space.Vectors;

/**
 * What some features leave unexplained, against which further shapes are rated.
 *
 * <p>In whitened data y, a shape with image z and a Gaussian size has the log Bayes factor ½(⟨z,
 * y⟩²/(1 + ‖z‖²) − log(1 + ‖z‖²)).
 */
final class ShapeRating {
  /** Two and a half standard deviations, squared. */
  private static final double LEAST_EXPLAINED = 6.25;

  private final Shapes shapes;
  private final LowRankWhitening whitening;
  private final double[] rest;
  private final double[] whitened;

  /** A shape, the square of its size in standard errors, and its log posterior odds. */
  record Candidate(Shape shape, double explained, double score, boolean rises) {
    Candidate or(Candidate other) {
      return other.score > score ? other : this;
    }
  }

  ShapeRating(Shapes shapes, double[] data, List<Feature> features) {
    this.shapes = shapes;
    whitening = new LowRankWhitening(features.stream().map(f -> shapes.image(f.shape())).toList());
    rest = data.clone();
    whitening.apply(rest);
    whitened = new double[data.length];
  }

  Optional<Candidate> rate(Shape shape) {
    return rate(shape, shapes.image(shape));
  }

  /** Rates a shape whose image is known, unless it explains no more than chance might. */
  Optional<Candidate> rate(Shape shape, double[] image) {
    Vectors.copy(image, whitened);
    whitening.apply(whitened);
    double squared = Vectors.dot(whitened, whitened);
    double overlap = Vectors.dot(whitened, rest);
    double explained = overlap * overlap / (1 + squared);
    if (explained >= LEAST_EXPLAINED) {
      double score = (explained - Math.log(1 + squared)) / 2 + shape.logPrior();
      return Optional.of(new Candidate(shape, explained, score, overlap > 0));
    }
    return Optional.empty();
  }
}
