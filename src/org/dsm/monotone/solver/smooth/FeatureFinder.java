package org.dsm.monotone.solver.smooth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.solver.smooth.Shapes.Shape;
import org.dsm.monotone.space.Vectors;

/**
 * Places steps, peaks and corners where they explain most of what a smooth prior leaves over.
 *
 * <p>In whitened data y, a shape with image z and a Gaussian size has the log Bayes factor ½(⟨z,
 * y⟩²/(1 + ‖z‖²) − log(1 + ‖z‖²)). Where the data leaves place or width open the shapes are
 * averaged, which blurs a feature by just that doubt; where it is sure, both are refined.
 */
final class FeatureFinder {
  /** Most solutions have no feature at all, and there are three kinds. */
  private static final double COST_OF_ANY = 4;

  /** Two and a half standard deviations, squared. */
  private static final double LEAST_EXPLAINED = 6.25;

  private static final double SURELY_EXPLAINED = 200;
  private static final double NEGLIGIBLE_SCORE = 8;
  private static final int MOST_REFINEMENTS = 24;

  private final Shapes shapes;
  private final List<Shape> catalogue;
  private final double[][] images;
  private final double[] data;
  private final Set<Feature.Kind> kinds;

  /** A shape, the square of its size in standard errors, and its log posterior odds. */
  private record Candidate(Shape shape, double explained, double score, boolean rises) {}

  /** Takes the shapes and the data of a model whose noise is white, with variance 1. */
  FeatureFinder(Shapes shapes, double[] data) {
    this.shapes = shapes;
    this.data = data;
    catalogue = shapes.catalogue();
    images = catalogue.stream().map(shapes::image).toArray(double[][]::new);
    kinds = Set.of(Feature.Kind.values());
  }

  private FeatureFinder(FeatureFinder other, Set<Feature.Kind> kinds) {
    shapes = other.shapes;
    data = other.data;
    catalogue = other.catalogue;
    images = other.images;
    this.kinds = kinds;
  }

  FeatureFinder only(Set<Feature.Kind> someKinds) {
    return new FeatureFinder(this, someKinds);
  }

  /**
   * Returns the features with the best further one added, and all placed anew around each other.
   */
  List<Feature> extend(List<Feature> known) {
    List<Feature> features = new ArrayList<>(known);
    bestBeside(features).ifPresent(features::add);
    return features.size() > Math.max(1, known.size()) ? replace(features) : features;
  }

  /** Returns the features each at its best place given the others, less those not needed. */
  List<Feature> replace(List<Feature> known) {
    List<Feature> features = new ArrayList<>(known);
    for (int turn = 0; turn < known.size(); turn++) {
      Feature removed = features.remove(0);
      (removed.kind() == Feature.Kind.BASELINE ? Optional.of(removed) : bestBeside(features))
          .ifPresent(features::add);
    }
    return features;
  }

  private Optional<Feature> bestBeside(List<Feature> others) {
    Whitening whitening = new Whitening(others.stream().map(f -> shapes.image(f.shape())).toList());
    double[] rest = data.clone();
    whitening.apply(rest);
    List<Candidate> candidates = new ArrayList<>();
    double[] image = new double[data.length];
    for (int k = 0; k < images.length; k++) {
      if (kinds.contains(catalogue.get(k).kind())) {
        Vectors.copy(images[k], image);
        rate(catalogue.get(k), image, whitening, rest).ifPresent(candidates::add);
      }
    }
    return candidates.stream()
        .max(Comparator.comparingDouble(Candidate::score))
        .map(
            best -> {
              Feature mean = averaged(best, candidates);
              return best.explained() > SURELY_EXPLAINED && best.shape().width() > 0
                  ? refined(best, mean.spread(), whitening, rest)
                  : mean;
            });
  }

  private static Optional<Candidate> rate(
      Shape shape, double[] image, Whitening whitening, double[] rest) {
    whitening.apply(image);
    double squared = Vectors.dot(image, image);
    double overlap = Vectors.dot(image, rest);
    double explained = overlap * overlap / (1 + squared);
    return explained >= LEAST_EXPLAINED
        ? Optional.of(
            new Candidate(
                shape,
                explained,
                (explained - Math.log1p(squared)) / 2 + shape.logPrior(),
                overlap > 0))
        : Optional.empty();
  }

  /** Climbs in place and width with ever shorter strides. */
  private Feature refined(Candidate from, double spread, Whitening whitening, double[] rest) {
    Candidate best = from;
    double stride = 0.2;
    for (int i = 0; i < MOST_REFINEMENTS && stride * stride * best.explained() > 1; i++) {
      Shape here = best.shape();
      for (double move : new double[] {stride, -stride}) {
        for (Shape near : List.of(here.moved(move), here.widened(move))) {
          double toBeat = best.score();
          best =
              rate(near, shapes.image(near), whitening, rest)
                  .filter(c -> c.score() > toBeat)
                  .orElse(best);
        }
      }
      stride /= best.shape().equals(here) ? 2 : 1;
    }
    // Each of the two figures is now one of many more than the catalogue has.
    return feature(
        best, shapes.values(best.shape()), spread, -Math.log(best.explained() / SURELY_EXPLAINED));
  }

  private Feature averaged(Candidate best, List<Candidate> all) {
    Shape top = best.shape();
    List<Candidate> same =
        all.stream()
            .filter(c -> c.score() >= best.score() - NEGLIGIBLE_SCORE && c.rises() == best.rises())
            .filter(c -> c.shape().kind() == top.kind() && shapes.areNear(c.shape(), top))
            .toList();
    double total = same.stream().mapToDouble(c -> Math.exp(c.score() - best.score())).sum();
    double[] mean = new double[shapes.values(top).length];
    double squares = 0;
    for (Candidate c : same) {
      double share = Math.exp(c.score() - best.score()) / total;
      double[] values = shapes.values(c.shape());
      Vectors.addScaled(mean, share, values, mean);
      squares += share * Vectors.dot(values, values);
    }
    double spread = Math.sqrt(Math.max(0, squares - Vectors.dot(mean, mean)) / mean.length);
    return feature(best, mean, spread, Math.log(total));
  }

  private Feature feature(Candidate best, double[] values, double spread, double logCountAlike) {
    Shape shape = best.shape();
    return new Feature(
        shape.kind(),
        shapes.position(shape),
        values,
        spread,
        COST_OF_ANY - shape.logPrior() - logCountAlike);
  }
}
