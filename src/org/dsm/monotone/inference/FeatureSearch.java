package org.dsm.monotone.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.prior.Catalogue;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.prior.FeatureFinder;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/** Adds a baseline and other features to a prior, for as long as they pay for themselves. */
final class FeatureSearch {
  private static final int MOST_FEATURES = 10;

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
  private @Nullable Prior finderPrior;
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
  private FeatureSearch(FeatureSearch other) {
    fits = other.fits;
    bins = other.bins;
    envelopes = other.envelopes;
    sigma = other.sigma;
    size = other.size;
    catalogue = other.catalogue;
  }

  /** Returns a prior that beats the best one without features, or else that one. */
  Prior best(Prior smooth, List<Feature> earlier) {
    Prior first =
        earlier.isEmpty()
            ? fits.best(List.of(Feature.baseline(bins.size(), size)), envelopes)
            : settled(earlier);
    Supplier<Prior> fromSmooth = () -> grown(smooth.or(first));
    Supplier<Prior> fromNothing = new FeatureSearch(this)::fromFeaturesAlone;
    if (smooth.mayHideFeatures()) {
      return PriorSearch.bestOf(
          Stream.of(fromSmooth, fromNothing).parallel().map(Supplier::get).toList());
    }
    Prior best = fromSmooth.get();
    return best.features().size() < 3 ? best : best.or(fromNothing.get());
  }

  /** Adds one feature after another while that pays. */
  private Prior grown(Prior from) {
    Prior best = from;
    Prior latest = from;
    int poorRounds = 0;
    for (int round = 0; round < MOST_FEATURES && poorRounds < MOST_POOR_ROUNDS; round++) {
      List<Feature> known = latest.features();
      List<Feature> more = finder(latest).map(finder -> finder.extend(known)).orElse(known);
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
  private Prior fromFeaturesAlone() {
    double penalty = Math.pow(sigma / size, 2) / bins.axis(0).extent();
    Optional<FeatureFinder> finder = finder(new Prior(GENTLE, penalty, List.of(), 0));
    // A greedy search that may use peaks fills a plateau with them before it tries two steps.
    List<Prior> found =
        Stream.of(
                finder.map(all -> all.only(Kind.STEP)),
                finder,
                finder.map(all -> all.only(Kind.CORNER)))
            .parallel()
            .map(this::gathered)
            .toList();
    return grown(settled(PriorSearch.bestOf(found).features()));
  }

  private Prior gathered(Optional<FeatureFinder> finder) {
    List<Feature> features = List.of();
    Prior best = fits.fitOnSample(GENTLE, features);
    for (int count = 1; count <= MOST_FEATURES && finder.isPresent(); count++) {
      features = finder.get().extend(features);
      best = best.or(fits.fitOnSample(GENTLE, features));
      if (features.size() < count) {
        break;
      }
    }
    return best;
  }

  /** Finds the covariance that suits some features, which in turn tells their places better. */
  private Prior settled(List<Feature> features) {
    Prior first = fits.best(features, envelopes);
    Prior best = replaced(first);
    // A covariance that was chosen to make up for misplaced features may no longer be the best.
    return best.evidence() > first.evidence() + CLEAR_GAIN
        ? best.or(replaced(fits.best(best.features(), envelopes)))
        : best;
  }

  private Prior replaced(Prior prior) {
    return finder(prior)
        .map(finder -> prior.or(fits.fit(prior.smoothness(), finder.replace(prior.features()))))
        .orElse(prior);
  }

  private Optional<FeatureFinder> finder(Prior prior) {
    boolean isAlike =
        finderPrior != null
            && finderPrior.smoothness().equals(prior.smoothness())
            && Math.abs(Math.log(finderPrior.penalty() / prior.penalty())) < 0.5;
    if (!isAlike) {
      finderPrior = prior;
      latestFinder = fits.finder(prior, catalogue).orElse(null);
    }
    return Optional.ofNullable(latestFinder);
  }
}
