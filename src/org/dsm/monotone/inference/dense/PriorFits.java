package org.dsm.monotone.inference.dense;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.inference.constants.ConstantSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;

/**
 * Fits priors to the linear model of one function and remembers them. Covariances are compared on
 * the slow modes and a sample of the rest, and then scaled on them all.
 */
final class PriorFits {
  private static final int MODES_IN_SEARCH = 80;

  private final PriorRequest request;
  private final Memo all;
  private final Memo sample;

  PriorFits(LinearModel model, PriorRequest request) {
    this.request = request;
    int rows = model.rows().length;
    int dense = MODES_IN_SEARCH / 2;
    int stride = Math.max(1, (rows - 1) / dense);
    all = new Memo(model);
    sample =
        stride == 1
            ? all
            : new Memo(
                model.part(
                    IntStream.range(0, rows).filter(k -> k < dense || k % stride == 0).toArray()));
  }

  LinearModel model() {
    return all.model;
  }

  /** Returns the most probable prior with some features, under a flat or one of some envelopes. */
  FittedPrior best(List<Feature> features, List<Envelope> envelopes) {
    return best(PriorSearch.on(all.model.grid(), envelopes), features);
  }

  FittedPrior best(PriorSearch search, List<Feature> features) {
    FittedPrior best = request.choose(search, smoothness -> sample.fit(smoothness, features));
    return isSampled() ? all.fit(best.smoothness(), features) : best;
  }

  /** Adds the best flat covariance of each order to those that were {@link #tried}. */
  void leadersInFull(List<Feature> features) {
    if (request.prior().isEmpty()) {
      PriorSearch.on(all.model.grid(), List.of())
          .leaders(smoothness -> sample.fit(smoothness, features))
          .forEach(leader -> all.fit(leader.smoothness(), features));
    }
  }

  boolean isSampled() {
    return !sample.equals(all);
  }

  FittedPrior fit(Smoothness smoothness, List<Feature> features) {
    return all.fit(smoothness, features);
  }

  /** Returns a prior under another envelope, at its own scale unless the data asks for another. */
  FittedPrior under(Envelope envelope, FittedPrior prior) {
    Smoothness smoothness = prior.smoothness().under(envelope);
    FittedPrior kept = all.fit(smoothness, prior.features(), OptionalDouble.of(prior.penalty()));
    FittedPrior scaled = fit(smoothness, prior.features());
    return kept.evidence() > scaled.evidence() - ConstantSearch.EDGE ? kept : scaled;
  }

  /** Returns some features on no background to speak of. */
  FittedPrior alone(List<Feature> features) {
    double trace = GaussianModel.trace(all.model.under(0, Smoothness.NONE).gram());
    return all.fit(
        Smoothness.NONE, features, OptionalDouble.of(GaussianModel.MOST_PENALTY * trace));
  }

  /** Returns a prior whose evidence only compares with that of others on the sample. */
  FittedPrior fitOnSample(Smoothness smoothness, List<Feature> features) {
    return sample.fit(smoothness, features);
  }

  /** Returns the best prior of each covariance and number of features that was fitted in full. */
  Collection<FittedPrior> tried() {
    return all.fitted.values();
  }

  GaussianPosterior posterior(FittedPrior prior) {
    return all.model.posterior(new JointPrior(List.of(prior), prior.evidence()));
  }

  DualPair solution(FittedPrior prior) {
    return posterior(prior).mode(all.model.data()).point();
  }

  /** Returns the model of what the smooth part of a prior leaves over. */
  LinearModel beside(FittedPrior prior) {
    return all.model.without(new JointPrior(List.of(prior.with(List.of())), 0), 0).model();
  }

  /** The fits to one model. */
  private final class Memo {
    private final LinearModel model;
    private final Map<List<Object>, FittedPrior> fitted = new ConcurrentHashMap<>();
    private final Map<Feature, double[]> images = new ConcurrentHashMap<>();

    Memo(LinearModel model) {
      this.model = model;
    }

    FittedPrior fit(Smoothness smoothness, List<Feature> features) {
      return fit(smoothness, features, request.gaussian().penalty());
    }

    FittedPrior fit(Smoothness smoothness, List<Feature> features, OptionalDouble penalty) {
      FittedPrior prior =
          model
              .under(0, smoothness)
              .fit(model.data(), features, features.stream().map(this::image).toList(), penalty);
      // Not FittedPrior.or, under which the order of the threads would break near ties.
      fitted.merge(
          List.of(smoothness, features.size()),
          prior,
          (one, other) ->
              other.evidence() > one.evidence() || Double.isNaN(one.evidence()) ? other : one);
      return prior;
    }

    private double[] image(Feature feature) {
      return images.computeIfAbsent(feature, unused -> model.image(feature.shape()));
    }
  }
}
