package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Vectors;

/**
 * Fits the constants that are not additive, as those inside a kernel are not. Each of their values
 * is judged by the evidence of a quick fit, since the misfit alone would favour whichever value
 * lets u follow the noise.
 */
final class KernelConstants {
  private static final int MOST_SPACES = 3;

  private final ConstantSearch search;
  private final Map<List<Double>, Optional<Trial>> trials = new HashMap<>();
  private WhitenedProblem whitened;
  private FitSettings settings;
  private double[] pilot;

  /** A quick fit at some values of the constants. */
  record Trial(double[] u, double[] constants, double[] misfit, double evidence) {}

  KernelConstants(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this.whitened = whitened;
    this.pilot = pilot;
    this.settings = settings;
    ConstantTerms terms = whitened.terms();
    search =
        new ConstantSearch(
            terms.family().constants(),
            terms.others(),
            terms.values(),
            values -> trial(values).map(Trial::evidence).orElse(Double.NaN));
  }

  /** Returns the best values under some noise. The space is chosen again until it stays. */
  WhitenedProblem best(WhitenedProblem under, FitSettings open) {
    whitened = under;
    Smoothness space = null;
    for (int round = 0; round < MOST_SPACES; round++) {
      Fit fit = Fits.quick(whitened, pilot, open.plain(null));
      pilot = fit.u();
      open.progress().reached(pilot, whitened.problem().misfit(pilot));
      if (fit.prior().smoothness().equals(space)) {
        break;
      }
      space = fit.prior().smoothness();
      settings = open.plain(space);
      trials.clear();
      whitened = at(search.climb()).orElse(whitened);
    }
    return whitened;
  }

  /** Returns a rough solution at the best values. */
  double[] pilot() {
    return pilot;
  }

  /** Returns the best trial for the same problem with other data. */
  Optional<Trial> bestFor(WhitenedProblem other) {
    KernelConstants again = new KernelConstants(other, pilot, settings);
    return again.trial(again.search.climb());
  }

  List<List<ConstantSearch.Reach>> reaches() {
    return search.reaches();
  }

  /**
   * Returns whether the ends of an interval lose most of their evidence by fitting the data worse.
   * If u makes up for the constant instead, only the prior's taste has set its value.
   */
  boolean showsInFit(Trial centre, List<ConstantSearch.Reach> ends) {
    double byFit = 0;
    double loss = 0;
    for (ConstantSearch.Reach end : ends) {
      Trial there = end.isFound() ? trial(end.values()).orElse(null) : null;
      if (there != null) {
        double[] change = Vectors.sum(there.misfit(), -1, centre.misfit());
        byFit += Vectors.dot(change, change) / (2 * settings.sigma() * settings.sigma());
        loss += centre.evidence() - there.evidence();
      }
    }
    return byFit > loss / 2;
  }

  Optional<Trial> trial(double[] values) {
    return trials.computeIfAbsent(
        Arrays.stream(values).boxed().toList(),
        unused ->
            at(values)
                .map(
                    problem -> {
                      Fit fit = Fits.quick(problem, pilot, settings);
                      return new Trial(
                          fit.u(),
                          problem.constants(fit.u()),
                          problem.problem().misfit(fit.u()),
                          fit.evidence() + problem.evidenceOfConstants());
                    }));
  }

  private Optional<WhitenedProblem> at(double[] values) {
    return whitened
        .terms()
        .at(values)
        .filter(
            terms ->
                Vectors.firstNotFinite(terms.problem().operator().linearize(pilot).value()) < 0)
        .map(terms -> new WhitenedProblem(terms, whitened.noise()));
  }
}
