package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Catalogue;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FeatureFinder;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Fits priors to one linear model and remembers them. Covariances are compared on the slow modes
 * and a sample of the rest, and then scaled on them all.
 */
final class PriorFits {
  private static final int MODES_IN_SEARCH = 80;

  private final Grid bins;
  private final Optional<Box> box;
  private final FitSettings settings;
  private final Runnable checkCancelled;
  private final Rows all;
  private final Rows sample;

  PriorFits(
      Grid bins,
      double[][] rows,
      double[] data,
      Optional<Box> box,
      FitSettings settings,
      Runnable checkCancelled) {
    this.bins = bins;
    this.box = box;
    this.settings = settings;
    this.checkCancelled = checkCancelled;
    int dense = MODES_IN_SEARCH / 2;
    int stride = Math.max(1, (rows.length - 1) / dense);
    int[] kept =
        IntStream.range(0, rows.length).filter(k -> k < dense || k % stride == 0).toArray();
    all = new Rows(rows, data);
    sample =
        stride == 1
            ? all
            : new Rows(
                Arrays.stream(kept).mapToObj(k -> rows[k]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(k -> data[k]).toArray());
  }

  /** Returns the most probable prior with some features, under a flat or one of some envelopes. */
  Prior best(List<Feature> features, List<Envelope> envelopes) {
    PriorSearch search = PriorSearch.on(bins, envelopes);
    Prior best = settings.choose(search, smoothness -> sample.fit(smoothness, features));
    return isSampled() ? all.fit(best.smoothness(), features) : best;
  }

  Prior fit(Smoothness smoothness, List<Feature> features) {
    return all.fit(smoothness, features);
  }

  /** Returns a prior whose evidence only compares with that of others on the sample. */
  Prior fitOnSample(Smoothness smoothness, List<Feature> features) {
    return sample.fit(smoothness, features);
  }

  /** Returns a covariance with its most probable scale, and does not count it as tried. */
  Prior scaled(Smoothness smoothness) {
    return all.model(smoothness).fit(all.data, List.of(), List.of(), OptionalDouble.empty());
  }

  /** Returns the best prior of each covariance and number of features that was fitted in full. */
  Collection<Prior> tried() {
    return all.fitted.values();
  }

  double[] solution(Prior prior) {
    return posterior(prior).mode(all.data).values();
  }

  double[] heights(Prior prior) {
    GaussianPosterior posterior = posterior(prior);
    return posterior.heights(posterior.mode(all.data).dual());
  }

  Contender contender(Prior prior) {
    GaussianPosterior posterior = posterior(prior);
    Estimate mode = posterior.mode(all.data);
    double[] variances = posterior.variances(mode);
    return new Contender(
        prior,
        mode.values(),
        prior.evidence() - posterior.costOfBounds(all.data),
        Vectors.dot(variances, bins.weights()),
        variances);
  }

  private GaussianPosterior posterior(Prior prior) {
    return all.model(prior.smoothness()).posterior(prior, box);
  }

  Optional<FeatureFinder> finder(Prior prior, Catalogue catalogue) {
    return all.model(prior.smoothness()).finder(all.data, prior, catalogue);
  }

  /** With many modes above the noise, F damps too little for these priors to add anything. */
  List<Contender> sources() {
    return isSampled()
        ? List.of()
        : SourcePriors.of(bins, all.rows, all.data, settings.sigma(), scaled(Smoothness.NONE))
            .stream()
            .filter(source -> box.map(limits -> limits.holds(source.values())).orElse(true))
            .toList();
  }

  private boolean isSampled() {
    return !sample.equals(all);
  }

  /** Some of the model's rows with their data, which keep each Gram matrix for the next round. */
  private final class Rows {
    private final double[][] rows;
    private final double[] data;
    private final Map<Smoothness, GaussianModel> models = new ConcurrentHashMap<>();
    private final Map<List<Object>, Prior> fitted = new ConcurrentHashMap<>();

    private final Map<Feature, double[]> images = new ConcurrentHashMap<>();

    Rows(double[][] rows, double[] data) {
      this.rows = rows;
      this.data = data;
    }

    GaussianModel model(Smoothness smoothness) {
      checkCancelled.run();
      return models.computeIfAbsent(
          smoothness, s -> new GaussianModel(bins, s, rows, settings.sigma(), checkCancelled));
    }

    Prior fit(Smoothness smoothness, List<Feature> features) {
      Prior prior =
          model(smoothness)
              .fit(data, features, features.stream().map(this::image).toList(), settings.penalty());
      // Not Prior.or, under which the order of the threads would break near ties.
      fitted.merge(
          List.of(smoothness, features.size()),
          prior,
          (one, other) ->
              other.evidence() > one.evidence() || Double.isNaN(one.evidence()) ? other : one);
      return prior;
    }

    private double[] image(Feature feature) {
      return images.computeIfAbsent(
          feature, unused -> GaussianModel.image(bins, rows, settings.sigma(), feature));
    }
  }
}
