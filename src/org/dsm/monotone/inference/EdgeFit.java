package org.dsm.monotone.inference;

import java.util.List;
import java.util.function.Supplier;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.Variation;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The solution under total variation. That prior has no evidence that could be computed, so its
 * weight is the one that best foretells samples that were left out, as generalised cross-validation
 * estimates it. This needs no noise level.
 */
final class EdgeFit {
  /** The factor between the rates that are tried. */
  private static final double STRIDE = 2;

  private static final int GLANCE_STEPS = 100;

  /** A goal further below the best residual than this could only be met by following the noise. */
  private static final double WITHIN_REACH = 1.1;

  private static final double USUAL_COST = 2;
  private static final int MOST_STRIDES = 12;
  private static final int BISECTIONS = 5;
  private static final int ROUNDS = 5;

  /** A stride that lowers the score by less than this share has reached a level stretch. */
  private static final double LEVEL = 1e-4;

  private final Problem problem;
  private final FitSettings settings;

  private final FreedomProbe probe;
  private final FilterModel filter;
  private final EdgeDescent descent;

  /** How far the solution for each shaken copy of the data lay from the last one. */
  private final double[][] responses;

  private int mostSteps = Integer.MAX_VALUE;

  /** The solution for a rate λ. */
  private record Trial(double rate, double[] u, double[] misfit, double freedom) {}

  EdgeFit(Problem problem, FitSettings settings, FilterModel filter, FreedomProbe probe) {
    this.problem = problem;

    this.settings = settings;
    this.filter = filter;
    this.probe = probe;
    descent = new EdgeDescent(problem, filter, settings.sigma());
    responses = new double[probe.shaken().size()][problem.grid().size()];
  }

  /** Returns the fit of one short solve, which shows whether a search can pay. */
  Fit glance(double[] first) {
    mostSteps = GLANCE_STEPS;
    Trial start = new Trial(firstRate(first), first, new double[0], Double.NaN);
    return asFit(counted(solved(start.rate, start)));
  }

  Fit run(double[] first) {
    Trial start = new Trial(firstRate(first), first, new double[0], Double.NaN);
    Trial found;
    if (settings.penalty().isPresent()) {
      found = solved(settings.penalty().getAsDouble() / penaltyPerRate(), start);
    } else {
      found = settings.lands() ? solved(start.rate, start) : bestScored(start);
      double excess = residual(found) / settings.goal();
      found = settings.lands() || (excess > 1 && excess < WITHIN_REACH) ? onGoal(found) : found;
    }
    return asFit(found);
  }

  private Fit asFit(Trial found) {
    double[] change = change(found.u);
    double rate = found.rate;
    double[] u = found.u;
    Prior prior = new Prior(Smoothness.EDGES, rate * penaltyPerRate(), List.of(), Double.NaN);
    return new Fit(
        prior,
        prior,
        u,
        residual(found),
        found.freedom,
        Double.NaN,
        Variation.cellSide(problem.grid()) * new Variation(problem.grid()).total(change),
        spread(problem, sigma(found), rate, u));
  }

  /** It is static so that the band does not keep the search's workspace alive. */
  private static Supplier<Spread> spread(Problem problem, double sigma, double rate, double[] u) {
    return () -> new EdgeSpread(problem, sigma, rate, u).spread();
  }

  /** Returns the solution for a shaken copy of the data, given the one of {@link #run}. */
  double[] shaken(int index, double[] u) {
    return Vectors.sum(u, 1, responses[index]);
  }

  /** Returns the noise for the band: that which the fit shows, if it is more than was stated. */
  private double sigma(Trial trial) {
    double shown = Math.sqrt(probe.variance(trial.misfit, trial.freedom));
    return shown > settings.sigma() ? shown : settings.sigma();
  }

  /** The penalty multiplies ∫|∇u| beside ‖F(u) − f‖² in the norm of the range. */
  private double penaltyPerRate() {
    Samples range = problem.range();
    double variance = settings.sigma() * settings.sigma();
    return 2 * variance * range.volume() / range.size() / Variation.cellSide(problem.grid());
  }

  /**
   * Returns the rate at which each number that the data decides costs what it does at the best rate
   * for most signals.
   */
  private double firstRate(double[] u) {
    double total = new Variation(problem.grid()).total(change(u));
    double nodes = problem.grid().size();
    // However flat the first solution is, the noise could hide one step of this size.
    total += 1 / Math.sqrt(filter.strength() * nodes);

    double rate = nodes / total;
    for (int k = 0; k < ROUNDS; k++) {
      rate = USUAL_COST * nodes * filter.resolved(rate * nodes / total) / total;
    }
    return rate > 0 && Double.isFinite(rate) ? rate : 1;
  }

  private double[] change(double[] u) {
    return Vectors.sum(u, -1, problem.start());
  }

  /** Strides downhill until the score rises, and ends at the vertex of the last three scores. */
  private Trial bestScored(Trial start) {
    Trial behind = counted(solved(start.rate, start));
    Trial best = counted(solved(start.rate / STRIDE, behind));
    if (score(behind) < score(best)) {
      Trial worse = best;
      best = behind;
      behind = worse;
    }
    for (int k = 0; k < MOST_STRIDES; k++) {
      double stride = best.rate / behind.rate;
      Trial ahead = counted(solved(best.rate * stride, best));
      if (!(score(ahead) < (1 - LEVEL) * score(best))) {
        double fall = score(behind) - score(best);
        double rise = score(ahead) - score(best);
        double shift = rise > 0 ? (fall - rise) / (2 * (fall + rise)) : 0;
        return counted(solved(best.rate * Math.pow(stride, shift), best));
      }
      behind = best;
      best = ahead;
    }
    return best;
  }

  /** Returns about the smoothest solution that meets the goal, or the first if none is found. */
  private Trial onGoal(Trial first) {
    boolean startsInside = meetsGoal(first);
    Trial near = first;
    Trial far = first;
    for (int k = 0; k < MOST_STRIDES && meetsGoal(far) == startsInside; k++) {
      near = far;
      far = solved(startsInside ? far.rate * STRIDE : far.rate / STRIDE, far);
    }
    if (meetsGoal(far) == startsInside) {
      return startsInside ? far : first;
    }
    Trial inside = startsInside ? near : far;
    double outside = (startsInside ? far : near).rate;
    for (int k = 0; k < BISECTIONS; k++) {
      Trial middle = solved(Math.sqrt(inside.rate * outside), inside);
      inside = meetsGoal(middle) ? middle : inside;
      outside = meetsGoal(middle) ? outside : middle.rate;
    }
    return settings.lands() ? inside : counted(inside);
  }

  private Trial solved(double rate, Trial from) {
    settings.progress().began(Progress.Phase.EDGES);
    double[] u = from.u.clone();
    double[] misfit = descent.minimise(problem.data(), rate, mostSteps, u, settings.progress());
    return new Trial(rate, u, misfit, Double.NaN);
  }

  private Trial counted(Trial trial) {
    double freedom =
        probe.freedom(
            trial.misfit,
            k -> {
              double[] u = responses[k];
              Vectors.addScaled(u, 1, trial.u, u);
              double[] misfit =
                  descent.minimise(
                      probe.shaken().get(k), trial.rate, mostSteps, u, Progress.UNHEARD);
              Vectors.addScaled(u, -1, trial.u, u);
              return misfit;
            });
    return new Trial(trial.rate, trial.u, trial.misfit, freedom);
  }

  private double score(Trial trial) {
    return probe.score(trial.misfit, trial.freedom);
  }

  private double residual(Trial trial) {
    return problem.norm().of(problem.range(), trial.misfit);
  }

  private boolean meetsGoal(Trial trial) {
    return residual(trial) <= settings.goal();
  }
}
