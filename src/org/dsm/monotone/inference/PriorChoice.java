package org.dsm.monotone.inference;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Envelope.Form;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;

/** Chooses the prior of a linear model: a covariance, its scale and any features. */
final class PriorChoice {
  private static final List<Envelope> TAPERS =
      List.of(new Envelope(Form.ARCH), new Envelope(Form.BELL));
  private static final List<Envelope> ENVELOPES =
      Stream.of(Form.ARCH, Form.BELL, Form.FROM_ZERO, Form.TO_ZERO, Form.DECAYING, Form.GROWING)
          .map(Envelope::new)
          .toList();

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
  private final FitSettings settings;
  private final PriorFits fits;

  PriorChoice(Grid bins, PriorFits fits, FitSettings settings) {
    this.bins = bins;
    this.settings = settings;
    this.fits = fits;
  }

  /**
   * Returns the most probable prior.
   *
   * @param size about the solution's largest value
   * @param earlier the features of an earlier choice, which are worth trying again
   */
  Prior best(double size, List<Feature> earlier) {
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    boolean isQuick = Double.isInfinite(settings.goal());
    if (isQuick || bins.dimensions() > 1 || !bins.isContinuous()) {
      return fits.best(List.of(), List.of());
    }
    // Only in a blend do the lopsided envelopes gain more than they risk.
    Prior wide = fits.best(List.of(), settings.lands() ? TAPERS : ENVELOPES);
    List<Envelope> pulse =
        settings.lands() || settings.smoothness() != null
            ? List.of()
            : Envelope.pulseAround(bins.axis(0), solution(wide)).stream().toList();
    Prior smooth = pulse.isEmpty() ? wide : wide.or(fits.best(List.of(), pulse));
    if (!settings.allowsFeatures()) {
      return smooth;
    }
    settings.progress().began(Progress.Phase.FEATURES);
    List<Envelope> envelopes =
        smooth.equals(wide) ? TAPERS : Stream.concat(TAPERS.stream(), pulse.stream()).toList();
    return new FeatureSearch(fits, bins, envelopes, settings.sigma(), size).best(smooth, earlier);
  }

  /** Returns the best prior without an envelope or features. */
  Prior plain() {
    return fits.best(List.of(), List.of());
  }

  /** Returns a covariance with its most probable scale. */
  Prior scaled(Smoothness smoothness) {
    return fits.scaled(smoothness);
  }

  /** Returns the most probable function under a prior that was tried. */
  double[] solution(Prior prior) {
    return fits.solution(prior);
  }

  /** Returns a prior that was tried with its steps placed by the misfit of F itself. */
  Prior sharpened(Prior prior, ToDoubleFunction<double[]> misfit) {
    if (prior.features().stream().noneMatch(feature -> feature.kind() == Kind.STEP)) {
      return prior;
    }
    return Sharpening.of(prior, solution(prior), fits.heights(prior), bins.axis(0).nodes(), misfit);
  }

  /** Returns the solutions of the priors that came near the best one. */
  Blend blend() {
    List<Prior> ranked =
        fits.tried().stream()
            .filter(prior -> Double.isFinite(prior.evidence()))
            .sorted(RANK)
            .limit(MOST_CONTENDERS)
            .toList();
    Stream<Contender> spaces =
        ranked.parallelStream()
            .filter(prior -> prior.evidence() > ranked.get(0).evidence() - CONTENDING_EVIDENCE)
            .map(this::contender);
    Stream<Contender> sources =
        settings.smoothness() == null
            ? fits.sources().stream().map(contender -> contender.favoured(SOURCE_ODDS))
            : Stream.empty();
    return new Blend(Stream.concat(spaces, sources).toList());
  }

  private Contender contender(Prior prior) {
    return fits.contender(prior)
        .favoured(prior.smoothness().envelope().equals(Envelope.FLAT) ? FLAT_ODDS : 1);
  }
}
