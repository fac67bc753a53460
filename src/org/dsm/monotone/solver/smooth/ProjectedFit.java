package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.solver.ClippedOperator;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution of a 1-D problem whose data a few hundred modes describe.
 *
 * <p>It minimises ‖F(u) − f‖² + a‖u − start‖² in the chosen space by Gauss–Newton steps, each
 * solved directly in a {@link Projection}. The misfit is always that of the full problem. A
 * linearisation costs one F′* for each mode, so it is kept while u moves little.
 */
final class ProjectedFit {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 12;
  private static final double STALE_AFTER = 0.03;
  private static final double NEAR_GOAL = 1.05;
  private static final int MOST_LOWERINGS = 5;
  private static final int LANDING_STEPS = 14;

  private final Problem problem;
  private final Operator operator;
  private final Projection projection;
  private final Grid bins;
  private final Aim aim;
  private final double[][] rows;
  private final double[] misfit;
  private final double firstResidual;
  private final Estimate plain;
  private final boolean isPilotSound;
  private double[] u;
  private double[] projectedMisfit;
  private double[] linearizedAt;
  private Estimate estimate;
  private boolean isInSpace;
  private boolean isSharpened;

  ProjectedFit(Iterate pilot, double firstResidual, Projection projection, int modes, Aim aim) {
    problem = pilot.problem();
    operator = ClippedOperator.of(problem);
    this.firstResidual = firstResidual;
    this.projection = projection;
    this.aim = aim;
    bins = projection.bins();
    rows = new double[modes][];
    u = pilot.u();
    misfit = pilot.misfit().clone();
    projectedMisfit = projection.coefficients(misfit, modes);
    double[] change = problem.newVector();
    Vectors.addScaled(u, -1, problem.start(), change);
    estimate = new Estimate(projection.toBins(change), new double[bins.size()]);
    linearizedAt = estimate.values();
    plain = estimate;
    isPilotSound = pilot.residual() <= aim.goal();
  }

  Fit run() {
    linearize();
    PriorChoice choice = choice();
    Fit fit = settle(choose(choice, List.of()));
    if (!operator.traits().linear()) {
      linearize();
      Fit first = fit;
      choice = choice();
      fit = settle(choose(choice, first.prior().features()));
      if (first.residual() <= aim.goal() && fit.residual() > NEAR_GOAL * aim.goal()) {
        return first;
      }
    }
    if (fit.residual() > aim.goal()) {
      return lower(fit);
    }
    if (aim.lands()) {
      return land(fit);
    }
    return isSharpened ? fit : averaged(fit, choice);
  }

  /**
   * Where the data hardly tells priors apart, the mean of their solutions errs less than any one.
   */
  private Fit averaged(Fit best, PriorChoice choice) {
    double[] mean = estimate.values().clone();
    Vectors.addScaled(mean, -1, choice.solution(best.prior()), mean);
    choice
        .contenders()
        .forEach((prior, weight) -> Vectors.addScaled(mean, weight, choice.solution(prior), mean));
    Estimate smooth = new Estimate(mean, estimate.dual());
    moveTo(isPilotSound ? smooth.towards(plain, choice.doubt(best.prior())) : smooth);
    return residual() <= aim.goal() ? new Fit(best.prior(), u, residual()) : best;
  }

  /** Trusts the data a little more, as long as that leaves the solution recognisable. */
  private Fit lower(Fit probable) {
    Fit fit = probable;
    for (int i = 0; i < MOST_LOWERINGS && fit.residual() > aim.goal(); i++) {
      fit = settle(fit.prior(), 0.25);
    }
    return fit.residual() <= aim.goal() && fit.isNear(probable, problem.grid()) ? fit : probable;
  }

  private Fit land(Fit probable) {
    Fit inside = probable;
    double factor = 100;
    for (int halvings = 0, i = 0; halvings < LANDING_STEPS && i < 2 * LANDING_STEPS; i++) {
      Fit trial = settle(inside.prior(), factor);
      inside = trial.residual() <= aim.goal() ? trial : inside;
      if (halvings > 0 || trial.residual() > aim.goal()) {
        factor = Math.sqrt(factor);
        halvings++;
      }
    }
    return inside;
  }

  private PriorChoice choice() {
    return new PriorChoice(bins, rows, linearizedData(), aim, problem.operator()::checkCancelled);
  }

  private Prior choose(PriorChoice choice, List<Feature> earlier) {
    isInSpace = false;
    Prior best = choice.best(Vectors.maxAbs(estimate.values()), earlier);
    Prior placed =
        problem.operator().traits().linear() ? best : choice.sharpened(best, this::misfitAt);
    isSharpened = !placed.equals(best);
    return placed;
  }

  private double misfitAt(double[] values) {
    double[] trial = projection.fromBins(values);
    Vectors.addScaled(trial, 1, problem.start(), trial);
    double[] error = problem.newVector();
    Vectors.addScaled(operator.linearize(trial).value(), -1, problem.data(), error);
    return Vectors.dot(error, error) / (aim.sigma() * aim.sigma());
  }

  private Fit settle(Prior prior, double factor) {
    return settle(prior.stiffened(factor));
  }

  private Fit settle(Prior prior) {
    GaussianModel model = new GaussianModel(bins, prior.smoothness(), rows, aim.sigma());
    for (int i = 0; i < MOST_STEPS; i++) {
      double before = merit(prior);
      boolean moved = stepTowards(model.solve(linearizedData(), prior), prior, before);
      boolean isSettled = !moved || before - merit(prior) < 0.01 * aim.sigma() * aim.sigma();
      double drift = bins.distance(estimate.values(), linearizedAt) / bins.norm(estimate.values());
      if (!operator.traits().linear() && drift > (isSettled ? STALE_AFTER / 10 : STALE_AFTER)) {
        linearize();
        model = new GaussianModel(bins, prior.smoothness(), rows, aim.sigma());
      } else if (isSettled) {
        break;
      }
    }
    return new Fit(prior, u, residual());
  }

  /** A point from another space has no norm in this one, so any sound step from it is taken. */
  private boolean stepTowards(Estimate target, Prior prior, double before) {
    Estimate from = estimate;
    double sound = Math.max(3 * residual(), firstResidual / 3);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      moveTo(from.towards(target, Math.scalb(1.0, -halvings)));
      if (isInSpace
          ? merit(prior) <= before + 1e-6 * aim.sigma() * aim.sigma()
          : residual() <= sound) {
        isInSpace |= halvings == 0;
        return true;
      }
    }
    moveTo(from);
    return false;
  }

  private double merit(Prior prior) {
    return isInSpace
        ? Vectors.dot(projectedMisfit, projectedMisfit)
            + prior.penalty() * bins.dot(estimate.dual(), estimate.values())
        : Double.POSITIVE_INFINITY;
  }

  private double residual() {
    return problem.norm().of(problem.grid(), misfit);
  }

  private void moveTo(Estimate next) {
    estimate = next;
    u = projection.fromBins(next.values());
    Vectors.addScaled(u, 1, problem.start(), u);
    Vectors.addScaled(operator.linearize(u).value(), -1, problem.data(), misfit);
    projectedMisfit = projection.coefficients(misfit, rows.length);
  }

  private void linearize() {
    Linearization at = operator.linearize(u);
    Arrays.setAll(rows, k -> projection.row(at, k));
    linearizedAt = estimate.values();
  }

  private double[] linearizedData() {
    double[] data = new double[rows.length];
    Arrays.setAll(data, k -> bins.dot(rows[k], estimate.values()) - projectedMisfit[k]);
    return data;
  }
}
