package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.feature.Catalogue;
import org.dsm.monotone.prior.feature.FeatureFinder;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** Adds a baseline and other features to a prior, for as long as they pay for themselves. */
final class FeatureSearch {
  static final int MOST_FEATURES = 10;

  /** A rough prior hides a jump until its partner is found too, so a poor round is not the end. */
  private static final int MOST_POOR_ROUNDS = 2;

  private static final Smoothness GENTLE = new Smoothness(2.5, 1.28, Envelope.FLAT);
  private static final double CLEAR_GAIN = 3;

  private final PriorFits fits;
  private final Grid bins;
  private final List<Envelope> envelopes;
  private final double sigma;
  private final double size;
  private final Catalogue catalogue;
  private FittedPrior finderPrior = FittedPrior.NONE;
  private @Nullable FeatureFinder latestFinder;

  /** Makes a search for a solution whose largest value is about the size. */
  FeatureSearch(PriorFits fits, Grid bins, List<Envelope> envelopes, double sigma, double size) {
    this.fits = fits;
    this.bins = bins;
    this.envelopes = envelopes;
    this.sigma = sigma;
    this.size = size;
    catalogue = Catalogue.whole(bins.axis(0), size);
  }

  /** Makes a search that can run beside another. */
  private FeatureSearch(FeatureSearch other, List<Envelope> envelopes) {
    fits = other.fits;
    bins = other.bins;
    this.envelopes = envelopes;
    sigma = other.sigma;
    size = other.size;
    catalogue = other.catalogue;
  }

  /** Returns a background of a size that turns only a few times, and so hides no feature. */
  static FittedPrior gentle(LinearModel model, double size) {
    Grid bins = model.grid();
    return new FittedPrior(
        bins.isContinuous() ? GENTLE : Smoothness.NONE,
        Math.pow(model.sigma() / size, 2) / bins.volume(),
        List.of(),
        0);
  }

  /**
   * Returns a prior that beats the best ones without features, or else one of those. A local
   * envelope may hide the very features that would replace it, so it gets a search of its own.
   *
   * @param local the best under such an envelope, or the smooth one again
   */
  FittedPrior best(FittedPrior smooth, FittedPrior local, List<Feature> earlier) {
    Supplier<FittedPrior> fromSmooth = () -> best(smooth, earlier);
    Supplier<FittedPrior> fromLocal =
        () -> new FeatureSearch(this, List.of(local.smoothness().envelope())).grown(local);
    return local.equals(smooth) ? fromSmooth.get() : betterOf(fromSmooth, fromLocal);
  }

  private static FittedPrior betterOf(Supplier<FittedPrior> one, Supplier<FittedPrior> other) {
    return PriorSearch.bestOf(Stream.of(one, other).parallel().map(Supplier::get).toList());
  }

  private FittedPrior best(FittedPrior smooth, List<Feature> earlier) {
    FittedPrior first =
        earlier.isEmpty() || earlier.size() > MOST_FEATURES
            ? fits.best(List.of(Feature.baseline(bins.size(), size)), envelopes)
            : settled(earlier);
    Supplier<FittedPrior> fromSmooth = () -> grown(smooth.or(first));
    Supplier<FittedPrior> fromNothing =
        () -> new FeatureSearch(this, envelopes).fromFeaturesAlone(smooth);
    if (smooth.mayHideFeatures()) {
      return betterOf(fromSmooth, fromNothing);
    }
    FittedPrior best = fromSmooth.get();
    return best.features().size() < 3 ? best : best.or(fromNothing.get());
  }

  /** Adds one feature after another while that pays. */
  private FittedPrior grown(FittedPrior from) {
    FittedPrior best = from;
    FittedPrior latest = from;
    int poorRounds = 0;
    for (int round = 0; round < MOST_FEATURES && poorRounds < MOST_POOR_ROUNDS; round++) {
      List<Feature> known = latest.features();
      List<Feature> more = finder(latest).extend(known);
      if (more.size() <= known.size() || more.size() > MOST_FEATURES) {
        break;
      }
      latest = settled(more);
      best = best.or(latest);
      poorRounds = best.equals(latest) ? 0 : poorRounds + 1;
    }
    return best;
  }

  /** Explains all but a gentle background by features, and keeps as many as the data bears out. */
  private FittedPrior fromFeaturesAlone(FittedPrior rival) {
    FeatureFinder finder = finder(gentle(fits.model(), size));
    // A greedy search that may use peaks fills a plateau with them before it tries two steps.
    List<FittedPrior> found =
        Stream.of(finder.only(Kind.STEP), finder, finder.only(Kind.CORNER))
            .parallel()
            .map(this::gathered)
            .toList();
    FittedPrior best = settled(PriorSearch.bestOf(found).features());
    // Under the rival's own covariance, the other search finds the same.
    return PriorSearch.isInReach(best, rival) && !best.smoothness().equals(rival.smoothness())
        ? grown(best)
        : best;
  }

  private FittedPrior gathered(FeatureFinder finder) {
    List<Feature> features = List.of();
    FittedPrior best = fits.fitOnSample(GENTLE, features);
    for (int count = 1; count <= MOST_FEATURES; count++) {
      features = finder.extend(features);
      best = best.or(fits.fitOnSample(GENTLE, features));
      if (features.size() < count) {
        break;
      }
    }
    return best;
  }

  /** Finds the covariance that suits some features, which in turn tells their places better. */
  private FittedPrior settled(List<Feature> features) {
    FittedPrior first = fits.best(features, envelopes);
    FittedPrior best = replaced(first);
    // A covariance that was chosen to make up for misplaced features may no longer be the best.
    return best.evidence() > first.evidence() + CLEAR_GAIN
        ? best.or(replaced(fits.best(best.features(), envelopes)))
        : best;
  }

  private FittedPrior replaced(FittedPrior prior) {
    return prior.or(fits.fit(prior.smoothness(), finder(prior).replace(prior.features())));
  }

  private FeatureFinder finder(FittedPrior prior) {
    if (latestFinder == null
        || !finderPrior.smoothness().equals(prior.smoothness())
        || Math.abs(Math.log(finderPrior.penalty() / prior.penalty())) >= 0.5) {
      LinearModel rest = fits.beside(prior);
      Stream.concat(Stream.of(rest.data()), Arrays.stream(rest.rows()))
          .forEach(values -> Vectors.scale(1 / sigma, values, values));
      finderPrior = prior;
      latestFinder = new FeatureFinder(catalogue, rest.rows(), rest.data());
    }
    return latestFinder;
  }
}
