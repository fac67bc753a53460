package org.dsm.monotone.prior.feature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.feature.ShapeRating.Candidate;
import org.dsm.monotone.prior.feature.ShapeRating.Image;
import org.dsm.monotone.space.Vectors;

/**
 * Places steps, peaks, corners and cusps where they explain most of what a smooth prior leaves
 * over.
 *
 * <p>Where the data leaves place or width open the shapes are averaged, which blurs a feature by
 * just that doubt; where it is sure, they get a {@link FinerShape}.
 */
public final class FeatureFinder {
  /** Most solutions have no feature at all, and there are several kinds. */
  public static final double COST_OF_ANY = 4;

  private final Shapes shapes;
  private final ShapeImages images;
  private final Map<Feature, Image> ofFeatures = new HashMap<>();
  private final Image data;

  /** Takes the rows and the data of a model whose noise is white, with variance 1. */
  public FeatureFinder(Catalogue catalogue, double[][] rows, double[] data) {
    this(new ShapeImages(catalogue, rows), data);
  }

  private FeatureFinder(ShapeImages images, double[] data) {
    this.images = images;
    this.data = new Image(data, images.overlaps(data));
    shapes = images.catalogue().shapes();
  }

  public FeatureFinder only(Feature.Kind kind) {
    return new FeatureFinder(images.only(kind), data.values());
  }

  /**
   * Returns the features with the best further one added, and all placed anew around each other.
   */
  public List<Feature> extend(List<Feature> known) {
    List<Feature> features = new ArrayList<>(known);
    bestBeside(features).ifPresent(features::add);
    return features.size() > Math.max(1, known.size()) ? replace(features) : features;
  }

  /** Returns the features each at its best place given the others, less those not needed. */
  public List<Feature> replace(List<Feature> known) {
    List<Feature> features = new ArrayList<>(known);
    for (int turn = 0; turn < known.size(); turn++) {
      Feature removed = features.remove(0);
      (removed.kind() == Feature.Kind.BASELINE ? Optional.of(removed) : bestBeside(features))
          .ifPresent(features::add);
    }
    return features;
  }

  private Optional<Feature> bestBeside(List<Feature> others) {
    ShapeRating rating = new ShapeRating(images, data, others.stream().map(this::image).toList());
    List<Candidate> candidates = rating.leaders();
    return candidates.stream().reduce(Candidate::or).map(best -> placed(best, candidates, rating));
  }

  private Image image(Feature feature) {
    return ofFeatures.computeIfAbsent(
        feature,
        unused -> {
          double[] values = images.of(feature.shape());
          return new Image(values, images.overlaps(values));
        });
  }

  private Feature placed(Candidate best, List<Candidate> all, ShapeRating rating) {
    Feature mean = averaged(best, all);
    return FinerShape.of(best, rating)
        .map(
            fine ->
                feature(fine.shape(), shapes.values(fine.shape()), mean.leeway(), fine.logShare()))
        .orElse(mean);
  }

  private Feature averaged(Candidate best, List<Candidate> all) {
    Shape top = best.shape();
    List<Candidate> same =
        all.stream()
            .filter(
                c ->
                    c.score() >= best.score() - ShapeRating.NEGLIGIBLE_SCORE
                        && c.rises() == best.rises())
            .filter(c -> shapes.areAlike(c.shape(), top))
            .toList();
    double total = same.stream().mapToDouble(c -> Math.exp(c.score() - best.score())).sum();
    double[] mean = new double[shapes.values(top).length];
    double squaredReach = 1;
    double squares = 0;
    for (Candidate c : same) {
      double share = Math.exp(c.score() - best.score()) / total;
      double[] values = shapes.values(c.shape());
      Vectors.addScaled(mean, share, values, mean);
      squares += share * Vectors.dot(values, values);
      squaredReach +=
          share * Math.pow(Math.hypot(c.shape().width(), c.shape().centre() - top.centre()), 2);
    }
    double spread = Math.sqrt(Math.max(0, squares / Vectors.dot(mean, mean) - 1));
    return feature(
        top,
        mean,
        new Feature.Leeway((int) Math.round(Math.sqrt(squaredReach)), true, spread),
        Math.log(total));
  }

  private Feature feature(
      Shape shape, double[] values, Feature.Leeway leeway, double logCountAlike) {
    return new Feature(
        shape.kind(),
        shapes.position(shape),
        values,
        leeway,
        COST_OF_ANY - shape.logPrior() - logCountAlike);
  }
}
