package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.dsm.monotone.operator.Linearization;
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

  private static final double BARELY_SEEN = 1e-6;
  private static final int MOST_STRIDES = 12;
  private static final int BISECTIONS = 5;

  /** A stride that lowers the score by less than this share has reached a level stretch. */
  private static final double LEVEL = 1e-4;

  private final Problem problem;
  private final FitSettings settings;
  private final double[] pilot;
  private final FreedomProbe probe;
  private final FilterModel filter;
  private final EdgeDescent descent;

  /** How far the solution for each shaken copy of the data lay from the last one. */
  private final double[][] responses;

  /** The solution for a rate λ. */
  private record Trial(double rate, double[] u, double[] misfit, double freedom) {}

  EdgeFit(
      Problem problem,
      double[] pilot,
      FitSettings settings,
      FilterModel filter,
      FreedomProbe probe) {
    this.problem = problem;
    this.pilot = pilot;
    this.settings = settings;
    this.filter = filter;
    this.probe = probe;
    descent = new EdgeDescent(problem, filter, settings.sigma());
    responses = new double[probe.shaken().size()][pilot.length];
  }

  Fit run() {
    double[] first = firstGuess();
    Trial start = new Trial(firstRate(first), first, new double[0], Double.NaN);
    Trial found;
    if (settings.penalty().isPresent()) {
      found = solved(settings.penalty().getAsDouble() / penaltyPerRate(), start);
    } else {
      found = settings.lands() ? solved(start.rate, start) : bestScored(start);
      found = settings.lands() || !meetsGoal(found) ? onGoal(found) : found;
    }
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
        spread(problem, settings.sigma(), rate, u));
  }

  /** It is static so that the band does not keep the search's workspace alive. */
  private static Supplier<Spread> spread(Problem problem, double sigma, double rate, double[] u) {
    return () -> new EdgeSpread(problem, sigma, rate, u).spread();
  }

  /** Returns the solution for a shaken copy of the data, given the one of {@link #run}. */
  double[] shaken(int index, double[] u) {
    double[] shaken = problem.newVector();
    Vectors.addScaled(u, 1, responses[index], shaken);
    return shaken;
  }

  /**
   * Returns at each node the level that explains the samples that see it, if F averages as a blur
   * does. Unlike the pilot that does not sink where data is missing, and such places are slow to
   * mend.
   */
  private double[] firstGuess() {
    if (!problem.operator().traits().linear()) {
      return pilot;
    }
    double[] misfit = problem.misfit(problem.start());
    Linearization at = problem.operator().linearize(pilot);
    double[] ofOne = problem.newData();
    at.apply(Vectors.filled(pilot.length, 1), ofOne);
    double[] seen = problem.functional(at, ofOne);
    double[] levels = problem.functional(at, misfit);
    double mean = Vectors.dot(ofOne, misfit) / Vectors.dot(ofOne, ofOne);
    double least = BARELY_SEEN * Vectors.maxAbs(seen);
    Arrays.setAll(levels, i -> problem.start()[i] - (levels[i] + least * mean) / (seen[i] + least));
    double[] left = problem.misfit(levels);
    return Vectors.dot(left, left) < Vectors.dot(misfit, misfit) / 4 ? levels : pilot;
  }

  /** The penalty multiplies ∫|∇u| beside ‖F(u) − f‖² in the norm of the range. */
  private double penaltyPerRate() {
    Samples range = problem.range();
    double variance = settings.sigma() * settings.sigma();
    return 2 * variance * range.volume() / range.size() / Variation.cellSide(problem.grid());
  }

  /**
   * Returns the rate at which each number that the data decides costs about 2, as it does at the
   * best rate for most signals.
   */
  private double firstRate(double[] u) {
    double total = new Variation(problem.grid()).total(change(u));
    double nodes = problem.grid().size();
    // However flat the first solution is, the noise could hide one step of this size.
    total += 1 / Math.sqrt(filter.strength() * nodes);
    double rate = nodes / total;
    for (int k = 0; k < BISECTIONS; k++) {
      rate = 2 * nodes * filter.resolved(rate * nodes / total) / total;
    }
    return rate > 0 && Double.isFinite(rate) ? rate : 1;
  }

  private double[] change(double[] u) {
    double[] change = problem.newVector();
    Vectors.addScaled(u, -1, problem.start(), change);
    return change;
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
    settings.progress().run();
    double[] u = from.u.clone();
    return new Trial(rate, u, descent.minimise(problem.data(), rate, u), Double.NaN);
  }

  private Trial counted(Trial trial) {
    double freedom =
        probe.freedom(
            trial.misfit,
            k -> {
              double[] u = responses[k];
              Vectors.addScaled(u, 1, trial.u, u);
              double[] misfit = descent.minimise(probe.shaken().get(k), trial.rate, u);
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
