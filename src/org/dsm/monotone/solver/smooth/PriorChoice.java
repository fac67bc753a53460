package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.solver.smooth.Feature.Kind;
import org.dsm.monotone.space.Envelope;
import org.dsm.monotone.space.Envelope.Form;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Smoothness;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the prior of a linear model: a covariance, its scale and any features. Covariances are
 * compared on the slow modes and a sample of the rest, and then scaled on them all.
 */
final class PriorChoice {
  private static final int MODES_IN_SEARCH = 80;
  private static final int MOST_FEATURES = 10;

  /** A rough prior hides a jump until its partner is found too, so a poor round is not the end. */
  private static final int MOST_POOR_ROUNDS = 2;

  private static final Smoothness GENTLE = new Smoothness(2.5, 1.28, Envelope.FLAT);
  private static final List<Envelope> TAPERS =
      List.of(new Envelope(Form.ARCH), new Envelope(Form.BELL));
  private static final List<Envelope> ENVELOPES =
      Stream.of(Form.ARCH, Form.BELL, Form.FROM_ZERO, Form.TO_ZERO, Form.DECAYING, Form.GROWING)
          .map(Envelope::new)
          .toList();

  private static final double CLEAR_GAIN = 3;

  private static final int MOST_CONTENDERS = 64;
  private static final double CONTENDING_EVIDENCE = 10;

  /** Six envelopes share what is left to a flat one, and three source priors face some fifty. */
  private static final double FLAT_ODDS = 3;

  private static final double SOURCE_ODDS = 100;

  /** A total order, so that sums are rounded alike on every run. */
  private static final Comparator<Prior> RANK =
      Comparator.<Prior>comparingDouble(prior -> -prior.evidence())
          .thenComparing(prior -> prior.smoothness().toString())
          .thenComparingInt(prior -> prior.features().size());

  private final Grid bins;
  private final Aim aim;
  private final Runnable checkCancelled;
  private final Rows all;
  private final Rows sample;
  private List<Envelope> envelopesBesideFeatures = TAPERS;
  private @Nullable Prior finderPrior;
  private @Nullable FeatureFinder latestFinder;

  PriorChoice(Grid bins, double[][] rows, double[] data, Aim aim, Runnable checkCancelled) {
    this.bins = bins;
    this.aim = aim;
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

  /**
   * Returns the most probable prior.
   *
   * @param size about the solution's largest value
   * @param earlier the features of an earlier choice, which are worth trying again
   */
  Prior best(double size, List<Feature> earlier) {
    Prior smooth = bestWithoutFeatures();
    if (!aim.allowsFeatures()) {
      return smooth;
    }
    Prior best =
        smooth.or(
            earlier.isEmpty()
                ? bestWith(List.of(Feature.baseline(bins.size(), size)))
                : settled(earlier, size));
    best = grown(best, size);
    if (!smooth.mayHideFeatures() && best.features().size() < 3) {
      return best;
    }
    // A greedy search that may use peaks fills a plateau with them before it tries two steps.
    Prior alone =
        fromFeaturesAlone(Set.of(Kind.STEP), size)
            .or(fromFeaturesAlone(Set.of(Kind.values()), size))
            .or(fromFeaturesAlone(Set.of(Kind.CORNER), size));
    return best.or(grown(settled(alone.features(), size), size));
  }

  /** Returns a covariance with its most probable scale. */
  Prior scaled(Smoothness smoothness) {
    return all.model(smoothness).fit(all.data, List.of());
  }

  /** Returns the most probable function under a prior that was tried. */
  double[] solution(Prior prior) {
    return all.model(prior.smoothness()).solve(all.data, prior).values();
  }

  /** Returns a prior that was tried with its steps placed by the misfit of F itself. */
  Prior sharpened(Prior prior, ToDoubleFunction<double[]> misfit) {
    if (prior.features().stream().noneMatch(feature -> feature.kind() == Kind.STEP)) {
      return prior;
    }
    double[] heights = all.model(prior.smoothness()).heights(all.data, prior);
    return Sharpening.of(prior, solution(prior), heights, bins.axis(0).nodes(), misfit);
  }

  /** Returns the solutions of the priors that came near the best one. */
  Blend blend() {
    List<Prior> ranked =
        all.fitted.values().stream()
            .filter(prior -> Double.isFinite(prior.evidence()))
            .sorted(RANK)
            .limit(MOST_CONTENDERS)
            .toList();
    Stream<Contender> spaces =
        ranked.parallelStream()
            .filter(prior -> prior.evidence() > ranked.get(0).evidence() - CONTENDING_EVIDENCE)
            .map(this::contender);
    return new Blend(Stream.concat(spaces, sources()).toList());
  }

  private Contender contender(Prior prior) {
    double error = all.model(prior.smoothness()).expectedError(all.data, prior);
    return new Contender(prior, solution(prior), prior.evidence(), error)
        .favoured(prior.smoothness().envelope().equals(Envelope.FLAT) ? FLAT_ODDS : 1);
  }

  /** With many modes above the noise, F damps too little for these priors to add anything. */
  private Stream<Contender> sources() {
    if (aim.smoothness() != null || !sample.equals(all)) {
      return Stream.empty();
    }
    return SourcePriors.of(bins, all.rows, all.data, aim.sigma(), scaled(Smoothness.NONE)).stream()
        .map(contender -> contender.favoured(SOURCE_ODDS));
  }

  /** Adds one feature after another while that pays. */
  private Prior grown(Prior from, double size) {
    Prior best = from;
    Prior latest = from;
    int poorRounds = 0;
    for (int round = 0; round < MOST_FEATURES && poorRounds < MOST_POOR_ROUNDS; round++) {
      List<Feature> known = latest.features();
      List<Feature> more = finder(latest, size).map(finder -> finder.extend(known)).orElse(known);
      if (more.size() <= known.size() || more.size() > MOST_FEATURES) {
        break;
      }
      latest = settled(more, size);
      best = best.or(latest);
      poorRounds = best.equals(latest) ? 0 : poorRounds + 1;
    }
    return best;
  }

  /** Explains all but a gentle background by features, and keeps as many as the data bears out. */
  private Prior fromFeaturesAlone(Set<Kind> kinds, double size) {
    double penalty = Math.pow(aim.sigma() / size, 2) / bins.axis(0).extent();
    Optional<FeatureFinder> finder =
        finder(new Prior(GENTLE, penalty, List.of(), 0), size).map(found -> found.only(kinds));
    List<Feature> features = List.of();
    Prior best = sample.fit(GENTLE, features);
    for (int count = 1; count <= MOST_FEATURES && finder.isPresent(); count++) {
      features = finder.get().extend(features);
      best = best.or(sample.fit(GENTLE, features));
      if (features.size() < count) {
        break;
      }
    }
    return best;
  }

  /** Finds the covariance that suits some features, which in turn tells their places better. */
  private Prior settled(List<Feature> features, double size) {
    Prior first = bestWith(features);
    Prior best = replaced(first, size);
    // A covariance that was chosen to make up for misplaced features may no longer be the best.
    return best.evidence() > first.evidence() + CLEAR_GAIN
        ? best.or(replaced(bestWith(best.features()), size))
        : best;
  }

  private Prior replaced(Prior prior, double size) {
    return finder(prior, size)
        .map(finder -> prior.or(all.fit(prior.smoothness(), finder.replace(prior.features()))))
        .orElse(prior);
  }

  private Optional<FeatureFinder> finder(Prior prior, double size) {
    boolean isAlike =
        finderPrior != null
            && finderPrior.smoothness().equals(prior.smoothness())
            && Math.abs(Math.log(finderPrior.penalty() / prior.penalty())) < 0.5;
    if (!isAlike) {
      finderPrior = prior;
      latestFinder = all.model(prior.smoothness()).finder(all.data, prior, size).orElse(null);
    }
    return Optional.ofNullable(latestFinder);
  }

  private Prior bestWithoutFeatures() {
    // Only in a blend do the lopsided envelopes gain more than they risk.
    Prior wide = bestWith(List.of(), aim.lands() ? TAPERS : ENVELOPES);
    if (aim.lands() || aim.smoothness() != null) {
      return wide;
    }
    List<Envelope> pulse = Envelope.pulseAround(bins.axis(0), solution(wide)).stream().toList();
    Prior best = pulse.isEmpty() ? wide : wide.or(bestWith(List.of(), pulse));
    if (!best.equals(wide)) {
      envelopesBesideFeatures = Stream.concat(TAPERS.stream(), pulse.stream()).toList();
    }
    return best;
  }

  private Prior bestWith(List<Feature> features) {
    return bestWith(features, envelopesBesideFeatures);
  }

  private Prior bestWith(List<Feature> features, List<Envelope> envelopes) {
    PriorSearch search = new PriorSearch(1.5 / bins.size(), 6, Smoothness.HIGHEST_ORDER, envelopes);
    Prior best = aim.choose(search, smoothness -> sample.fit(smoothness, features));
    return sample.equals(all) ? best : all.fit(best.smoothness(), features);
  }

  /** Some of the model's rows with their data, which keep each Gram matrix for the next round. */
  private final class Rows {
    private final double[][] rows;
    private final double[] data;
    private final Map<Smoothness, GaussianModel> models = new ConcurrentHashMap<>();

    private final Map<List<Object>, Prior> fitted = new ConcurrentHashMap<>();

    Rows(double[][] rows, double[] data) {
      this.rows = rows;
      this.data = data;
    }

    GaussianModel model(Smoothness smoothness) {
      checkCancelled.run();
      return models.computeIfAbsent(smoothness, s -> new GaussianModel(bins, s, rows, aim.sigma()));
    }

    Prior fit(Smoothness smoothness, List<Feature> features) {
      Prior prior = model(smoothness).fit(data, features);
      fitted.merge(List.of(smoothness, features.size()), prior, Prior::or);
      return prior;
    }
  }
}
