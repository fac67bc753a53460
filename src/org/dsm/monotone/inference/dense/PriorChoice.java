package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.constants.ConstantSearch;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Envelope.Form;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.space.Grid;

/**
 * Chooses the prior of one function in a linear model: a covariance, its scale and any features.
 */
final class PriorChoice {
  private static final List<Envelope> TAPERS =
      List.of(new Envelope(Form.ARCH), new Envelope(Form.BELL));
  private static final List<Envelope> ENVELOPES =
      Stream.of(Form.ARCH, Form.BELL, Form.DECAYING, Form.GROWING).map(Envelope::new).toList();

  /** Twice the two that fix its place and its height. */
  private static final double FREEDOM_PER_ATOM = 4;

  /** Where the data allows every length, going further would make any band useless. */
  private static final int SHORTER_OCTAVES = 2;

  private final Grid bins;
  private final FitSettings settings;
  private final PriorRequest request;
  private final PriorFits fits;
  private final List<FittedPrior> rivals = new ArrayList<>();
  private final Map<FittedPrior, SparsePrior> sparse = new HashMap<>();

  PriorChoice(LinearModel model, PriorRequest request, FitSettings settings) {
    this.request = request;
    this.settings = settings;
    bins = model.grid();
    fits = new PriorFits(model, request);
  }

  PriorFits fits() {
    return fits;
  }

  /**
   * Returns the most probable prior.
   *
   * @param size about the solution's largest value
   * @param earlier the features of an earlier choice, which are worth trying again
   */
  FittedPrior best(double size, List<Feature> earlier) {
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    if (settings.effort() == FitSettings.Effort.QUICK) {
      return plain();
    }
    FittedPrior named =
        request.sparse().map(prior -> ofAtoms(prior, size, bins.size())).orElse(FittedPrior.NONE);
    if (Double.isFinite(named.evidence())) {
      return named;
    }
    boolean isOpen = request.smoothness().isEmpty() && settings.effort().hasFeatures();
    FittedPrior best =
        isLine()
            ? onLine(isOpen, size, earlier)
            : isOpen && bins.isContinuous() ? LocalEnvelope.or(plain(), fits) : plain();
    // Many atoms pass for a rough covariance, or use up the features.
    if (isOpen
        && settings.effort() == FitSettings.Effort.ALL
        && (best.isRough() || best.features().size() > 2)
        && (isLine() || !bins.isContinuous() || LocalEnvelope.isConfined(best, fits))) {
      double wanted = mostAtoms();
      // A few on a line are among its features.
      int least = isLine() ? FeatureSearch.MOST_FEATURES : 0;
      for (SparsePrior prior : least < wanted ? SparsePriors.ALL : List.<SparsePrior>of()) {
        FittedPrior found = ofAtoms(prior, size, wanted);
        int count = found.features().size();
        if (count > least && count < wanted) {
          best = best.or(found);
          rivals.add(found);
        }
      }
    }
    return best;
  }

  private FittedPrior onLine(boolean isOpen, double size, List<Feature> earlier) {
    if (request.penalty().isPresent()) {
      return plain();
    }
    // Only in a mixture do the lopsided envelopes gain more than they risk.
    FittedPrior wide = fits.best(List.of(), settings.usesDiscrepancy() ? TAPERS : ENVELOPES);
    FittedPrior local =
        settings.usesDiscrepancy() || request.smoothness().isPresent()
            ? wide
            : LocalEnvelope.orOnLine(wide, fits);
    if (!isOpen) {
      return local;
    }
    settings.progress().began(Progress.Phase.FEATURES);
    FittedPrior best =
        new FeatureSearch(fits, bins, TAPERS, settings.sigma(), size).best(wide, local, earlier);
    if (!best.features().isEmpty()) {
      // Some background always gains a little from the noise, though there may be none.
      rivals.add(fits.alone(best.features()));
    }
    return best;
  }

  private FittedPrior ofAtoms(SparsePrior prior, double size, double wanted) {
    FittedPrior found =
        prior
            .atoms(bins)
            .map(atoms -> AtomSearch.best(fits, atoms, size, wanted))
            .orElse(FittedPrior.NONE);
    sparse.put(found, prior);
    return found;
  }

  /** Half as many atoms as the data has degrees of freedom can imitate any solution. */
  private double mostAtoms() {
    GaussianPosterior posterior = fits.posterior(rough());
    return posterior.freedom(posterior.mean(fits.model().data())) / FREEDOM_PER_ATOM;
  }

  private boolean isLine() {
    return bins.dimensions() == 1 && bins.isContinuous();
  }

  /** Returns the sparse prior that a result of {@link #best} stands for, if any. */
  Optional<SparsePrior> sparseOf(FittedPrior prior) {
    return Optional.ofNullable(sparse.get(prior)).filter(unused -> !prior.features().isEmpty());
  }

  /** Returns the priors that have competed for {@link #best}. */
  Stream<FittedPrior> rivals() {
    return request.sparse().isPresent()
        ? Stream.empty()
        : Stream.concat(fits.tried().stream(), rivals.stream());
  }

  /** Returns the best prior without an envelope or features. */
  FittedPrior plain() {
    return fits.best(List.of(), List.of());
  }

  /** Returns the best prior with no features and at most one derivative. */
  private FittedPrior rough() {
    return fits.best(PriorSearch.upTo(1.5, bins), List.of());
  }

  /** Returns a prior that assumes little: a rough one, somewhat shorter if the data allows. */
  FittedPrior defensive() {
    FittedPrior best = rough();
    if (best.smoothness().isNone() || request.smoothness().isPresent()) {
      return best;
    }
    return ScalarSearch.climb(
            best,
            0.5,
            SHORTER_OCTAVES,
            (from, factor) ->
                fits.fit(
                    new Smoothness(
                        from.smoothness().order(),
                        factor * from.smoothness().length(),
                        Envelope.FLAT),
                    List.of()),
            (next, last) -> next.evidence() > best.evidence() - ConstantSearch.EDGE)
        .best();
  }

  /** Returns a prior that was tried with its steps placed by the misfit of F itself. */
  FittedPrior sharpened(FittedPrior prior, ToDoubleFunction<double[]> misfit) {
    if (prior.features().stream().noneMatch(feature -> feature.kind() == Feature.Kind.STEP)) {
      return prior;
    }
    DualPair solution = fits.solution(prior);
    return Sharpening.of(
        prior,
        solution.values(),
        fits.posterior(prior).heights(solution.dual()),
        bins.axis(0).nodes(),
        misfit);
  }
}
