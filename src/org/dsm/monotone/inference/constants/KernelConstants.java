package org.dsm.monotone.inference.constants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.inference.Backend;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.ConstantTerms;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Fits the constants that are not additive, as those inside a kernel are not. Each of their values
 * is judged by the evidence of a quick fit, since the misfit alone would favour whichever value
 * lets u follow the noise.
 */
public final class KernelConstants implements ConstantSearch.Evidence {
  private static final int MOST_SPACES = 3;

  private final ConstantSearch search;
  private final Map<List<Double>, Optional<Trial>> trials = new HashMap<>();
  private WhitenedProblem whitened;
  private FitSettings settings;
  private double[] solution;

  /** A trial's evidence depends on it, so it stays for as long as the trials do. */
  private double[] pilot;

  private @Nullable Backend latest;

  /** A quick fit at some values of the constants. */
  public record Trial(double[] u, double[] constants, double[] misfit, double evidence) {}

  public KernelConstants(WhitenedProblem whitened, double[] pilot, FitSettings settings) {
    this.whitened = whitened;
    this.pilot = pilot;
    solution = pilot;
    this.settings = settings;
    ConstantTerms terms = whitened.terms();
    search = new ConstantSearch(terms.family().constants(), terms.others(), terms.values(), this);
  }

  /** Returns the best values under some noise. The space is chosen again until it stays. */
  public WhitenedProblem best(WhitenedProblem under, FitSettings open) {
    whitened = under;
    pilot = solution;
    List<Prior> spaces = List.of();
    for (int round = 0; round < MOST_SPACES; round++) {
      Fit fit = fit(whitened, open.quick());
      solution = fit.u();
      open.progress().reached(solution, whitened.problem().misfit(solution));
      List<Prior> chosen = fit.priors().stream().map(ChosenPrior::prior).toList();
      if (chosen.equals(spaces)) {
        break;
      }
      spaces = chosen;
      pilot = solution;
      settings = open.quickLike(fit);
      trials.clear();
      whitened = problemAt(search.climb()).orElse(whitened);
    }
    return whitened;
  }

  @Override
  public double at(double[] values) {
    return trial(values).map(Trial::evidence).orElse(Double.NEGATIVE_INFINITY);
  }

  /** Of the slope of F by each constant, only what u cannot make up for tells its value. */
  @Override
  public ConstantSearch.Quadratic near(double[] values) {
    WhitenedProblem there = problemAt(values).orElseThrow();
    Problem problem = there.problem();
    Fit fit = fit(there, settings);
    Posterior posterior = fit.posterior().get();
    List<double[]> slopes = new ArrayList<>();
    // The additive constants stand at their starts, but the slopes may depend on them.
    ConstantTerms terms = there.terms().at(there.constants(fit.u())).orElse(there.terms());
    for (int index : terms.others()) {
      double[] slope = there.weighted(terms.slope(index, fit.u()).orElseGet(problem::newData));
      Vectors.scale(1 / settings.sigma(), slope, slope);
      slopes.add(slope);
    }
    double[] misfit = problem.misfit(fit.u());
    double[][] information = new double[slopes.size()][];
    for (int k = 0; k < information.length; k++) {
      double[] response = posterior.response(slopes.get(k));
      double[] left = problem.newData();
      problem.operator().linearize(fit.u()).apply(response, left);
      Vectors.addScaled(slopes.get(k), -1, left, left);
      information[k] = slopes.stream().mapToDouble(slope -> Vectors.dot(slope, left)).toArray();
    }
    return new ConstantSearch.Quadratic(
        slopes.stream()
            .mapToDouble(slope -> -Vectors.dot(slope, misfit) / settings.sigma())
            .toArray(),
        information);
  }

  /** Returns a rough solution at the best values. */
  public double[] pilot() {
    return solution;
  }

  /** Returns the best trial for the same problem with other data. */
  public Optional<Trial> bestFor(WhitenedProblem other) {
    KernelConstants again = new KernelConstants(other, pilot, settings);
    again.latest = latest;
    return again.trial(again.search.climb());
  }

  public List<List<ConstantSearch.Reach>> reaches() {
    return search.reaches();
  }

  /**
   * Returns whether the ends of an interval lose most of their evidence by fitting the data worse.
   * If u makes up for the constant instead, only the prior's taste has set its value.
   */
  public boolean showsInFit(Trial centre, List<ConstantSearch.Reach> ends) {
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

  public Optional<Trial> trial(double[] values) {
    return trials.computeIfAbsent(
        Arrays.stream(values).boxed().toList(),
        unused ->
            problemAt(values)
                .map(
                    problem -> {
                      Fit fit = fit(problem, settings);
                      return new Trial(
                          fit.u(),
                          problem.constants(fit.u()),
                          problem.problem().misfit(fit.u()),
                          fit.evidence().orElseThrow() + problem.evidenceOfConstants());
                    }));
  }

  private Fit fit(WhitenedProblem problem, FitSettings how) {
    latest = latest == null ? Backend.of(problem, pilot, how) : latest.next(problem, pilot, how);
    return latest.fit();
  }

  private Optional<WhitenedProblem> problemAt(double[] values) {
    return whitened
        .terms()
        .at(values)
        .filter(
            terms ->
                Vectors.firstNotFinite(terms.problem().operator().linearize(pilot).value()) < 0)
        .map(terms -> new WhitenedProblem(terms, whitened.noise()));
  }
}
