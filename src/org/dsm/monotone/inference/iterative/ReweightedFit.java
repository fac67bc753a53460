package org.dsm.monotone.inference.iterative;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The solution under a {@link SparsePrior}. That has no evidence that could be computed, so its
 * weight is the one that best foretells samples that were left out, as generalised cross-validation
 * estimates it. This needs no noise level.
 */
final class ReweightedFit {
  /** The logarithm of the factor between the rates that are tried. */
  private static final double STRIDE = Math.log(2);

  /** A goal further below the best residual than this could only be met by following the noise. */
  private static final double WITHIN_REACH = 1.1;

  private static final double USUAL_COST = 2;
  private static final int MOST_STRIDES = 12;
  private static final int BISECTIONS = 5;
  private static final int ROUNDS = 5;

  /** A stride that lowers the score by less than this share has reached a level stretch. */
  private static final double LEVEL = 1e-4;

  private final Problem problem;
  private final SparsePrior prior;
  private final FitSettings settings;

  private final CrossValidation validation;
  private final FilterModel filter;
  private final ReweightedDescent descent;

  /** How far the solution for each perturbed copy of the data lay from the last one. */
  private final double[][] responses;

  private final double cell;

  /** The solution for a rate λ. */
  private record Trial(double rate, double[] u, double[] misfit, OptionalDouble freedom) {}

  ReweightedFit(
      Problem problem,
      SparsePrior prior,
      FilterModel filter,
      FitSettings settings,
      CrossValidation validation) {
    this.problem = problem;
    this.prior = prior;
    this.settings = settings;
    this.filter = filter;
    this.validation = validation;
    descent = new ReweightedDescent(problem, prior, filter, settings.sigma());
    responses = new double[validation.perturbed().size()][problem.grid().size()];
    cell = prior.on(problem.grid()).cell();
  }

  Fit run(double[] first) {
    Trial start = new Trial(firstRate(first), first, new double[0], OptionalDouble.empty());
    Trial found;
    OptionalDouble penalty = settings.priors().get(0).penalty();
    if (penalty.isPresent()) {
      found = solved(penalty.getAsDouble() / penaltyPerRate(), start);
    } else {
      found = settings.usesDiscrepancy() ? solved(start.rate, start) : bestScored(start);
      double excess = residual(found) / settings.goal();
      found =
          settings.usesDiscrepancy() || (excess > 1 && excess < WITHIN_REACH)
              ? onGoal(found)
              : found;
    }
    return asFit(found);
  }

  private Fit asFit(Trial found) {
    return new Fit(
        List.of(ChosenPrior.of(prior, found.rate * penaltyPerRate(), true)),
        found.u,
        residual(found),
        found.freedom,
        OptionalDouble.empty(),
        cell * total(found.u),
        posterior(problem, prior, sigma(found), found.rate, found.u));
  }

  /** It is static so that the band does not keep the search's workspace alive. */
  private static Supplier<Posterior> posterior(
      Problem problem, SparsePrior prior, double sigma, double rate, double[] u) {
    return () -> new ReweightedPosterior(problem, prior, sigma, rate, u);
  }

  /** Returns the noise for the band: that which the fit shows, if it is more than was stated. */
  private double sigma(Trial trial) {
    return Math.max(
        settings.sigma(),
        trial.freedom.stream()
            .map(freedom -> Math.sqrt(validation.variance(trial.misfit, freedom)))
            .sum());
  }

  /** The penalty multiplies ∫|Du| beside ‖F(u) − f‖² in the norm of the range. */
  private double penaltyPerRate() {
    Samples range = problem.range();
    double variance = settings.sigma() * settings.sigma();
    return 2 * variance * range.volume() / range.size() / cell;
  }

  /**
   * Returns the rate at which each number that the data decides costs what it does at the best rate
   * for most signals.
   */
  private double firstRate(double[] u) {
    double total = total(u);
    double nodes = problem.grid().size();
    // However flat the first solution is, the noise could hide one term of this size.
    total += 1 / Math.sqrt(filter.strength() * nodes);

    double rate = nodes / total;
    for (int k = 0; k < ROUNDS; k++) {
      rate = USUAL_COST * nodes * filter.resolved(rate * nodes / total) / total;
    }
    return rate > 0 && Double.isFinite(rate) ? rate : 1;
  }

  private double total(double[] u) {
    return prior.on(problem.grid()).total(Vectors.sum(u, -1, problem.start()));
  }

  /** Strides downhill until the score rises, and ends at the vertex of the last three scores. */
  private Trial bestScored(Trial start) {
    ScalarSearch.Bracket<Trial> found =
        ScalarSearch.climbEitherWay(
            counted(moved(start, 0)),
            -STRIDE,
            MOST_STRIDES,
            (from, step) -> counted(moved(from, step)),
            (next, best) -> score(next) < (1 - LEVEL) * score(best));
    double fall = score(found.behind()) - score(found.best());
    double rise = score(found.ahead()) - score(found.best());
    return fall > 0 && rise > 0
        ? counted(moved(found.best(), -STRIDE * (fall - rise) / (2 * (fall + rise))))
        : found.best();
  }

  /** Returns about the smoothest solution that meets the goal, or the first if none is found. */
  private Trial onGoal(Trial first) {
    return ScalarSearch.furthest(
            first, STRIDE, MOST_STRIDES, BISECTIONS, this::moved, this::meetsGoal)
        .map(inside -> settings.usesDiscrepancy() ? inside : counted(inside))
        .orElse(first);
  }

  private Trial moved(Trial from, double logFactor) {
    return solved(from.rate * Math.exp(logFactor), from);
  }

  private Trial solved(double rate, Trial from) {
    settings.progress().began(Progress.Phase.EDGES);
    double[] u = from.u.clone();
    double[] misfit = descent.minimise(problem.data(), rate, u, settings.progress());
    return new Trial(rate, u, misfit, OptionalDouble.empty());
  }

  private Trial counted(Trial trial) {
    double freedom =
        validation.freedom(
            trial.misfit,
            k -> {
              double[] u = responses[k];
              Vectors.addScaled(u, 1, trial.u, u);
              double[] misfit =
                  descent.minimise(validation.perturbed().get(k), trial.rate, u, Progress.UNHEARD);
              Vectors.addScaled(u, -1, trial.u, u);
              return misfit;
            });
    return new Trial(trial.rate, trial.u, trial.misfit, OptionalDouble.of(freedom));
  }

  private double score(Trial trial) {
    return validation.score(trial.misfit, trial.freedom.orElseThrow());
  }

  private double residual(Trial trial) {
    return problem.norm().of(problem.range(), trial.misfit);
  }

  private boolean meetsGoal(Trial trial) {
    return residual(trial) <= settings.goal();
  }
}
