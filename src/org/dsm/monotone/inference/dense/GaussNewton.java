package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Minimises ‖F(u) − f‖² + a‖u − start‖² in a prior's space and within the bounds, by Gauss–Newton
 * steps that are each solved directly in a {@link Projection}. The misfit is always that of the
 * full problem. A linearisation costs one F′* for each test vector, so it is kept while u moves
 * little.
 */
final class GaussNewton {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 12;
  private static final double STALE_AFTER = 0.03;

  private final Problem problem;
  private final Projection projection;
  private final Grid bins;
  private final Optional<Box> box;
  private final double sigma;
  private final Progress progress;
  private final double firstResidual;
  private final Minimum pilot;

  /** That of the point which was measured last. */
  private final double[] misfit;

  private Point point;
  private Tangent tangent;
  private Tangent newest;

  /**
   * A function with its misfit.
   *
   * @param coefficients the misfit's parts along the test vectors
   * @param squares the sum of the misfit's squares
   */
  record Point(
      DualPair estimate, double[] u, double[] coefficients, double squares, double residual) {
    /** Returns the part of the squares that the test vectors do not see. */
    double unseen() {
      return squares - Vectors.dot(coefficients, coefficients);
    }
  }

  /** F′ at some values on the bins, as one row for each test vector. */
  record Tangent(double[] at, double[][] rows) {}

  /**
   * Where a run of steps ended.
   *
   * @param evidence Laplace's approximation to the prior's log marginal likelihood under F itself
   * @param surprise how far that is from what the linearisation that chose the prior made of it
   */
  record Minimum(JointPrior prior, Point point, Tangent tangent, double evidence, double surprise) {
    double residual() {
      return point.residual();
    }

    double[] values() {
      return point.estimate().values();
    }

    /** Returns whether this point's norm is known in the space of another prior. */
    boolean isInSpaceOf(JointPrior other) {
      return Double.isFinite(evidence) && prior.sharesSpaceWith(other);
    }

    boolean beats(Minimum other) {
      return evidence > other.evidence || Double.isNaN(other.evidence);
    }
  }

  GaussNewton(Projection projection, double[] pilot, double sigma, Progress progress) {
    this.progress = progress;
    problem = projection.problem();
    this.projection = projection;
    this.sigma = sigma;
    bins = projection.bins().grid();
    box = projection.box();
    misfit = problem.misfit(problem.start());
    firstResidual = problem.norm().of(problem.range(), misfit);
    double[] change = Vectors.sum(pilot, -1, problem.start());
    point =
        measured(new DualPair(projection.bins().toBins(change), new double[bins.size()]), pilot);
    tangent = tangentHere();
    newest = tangent;
    this.pilot =
        new Minimum(JointChoice.none(bins.fields()), point, tangent, Double.NEGATIVE_INFINITY, 0);
  }

  /** Returns the pilot as if it were a minimum, with no evidence for it. */
  Minimum pilot() {
    return pilot;
  }

  /** Returns the linear model at a minimum. */
  LinearModel model(Minimum at) {
    return model(at.point(), at.tangent());
  }

  private LinearModel model(Point at, Tangent along) {
    return new LinearModel(
        bins,
        along.rows(),
        linearizedData(at, along),
        sigma,
        box,
        problem.operator()::checkCancelled);
  }

  /** Returns the minimum under a prior that steps reach from another. */
  Minimum minimum(JointPrior prior, Minimum from) {
    progress.began(Progress.Phase.SOLUTION);
    point = from.point();
    tangent = from.tangent();
    boolean isInSpace = from.isInSpaceOf(prior);
    GaussianPosterior linear = model(point, tangent).posterior(prior);
    for (int i = 0; i < MOST_STEPS; i++) {
      double before = isInSpace ? merit(point, prior) : Double.POSITIVE_INFINITY;
      double share =
          stepTowards(linear.mode(linearizedData(point, tangent)).point(), prior, before);
      isInSpace |= share == 1;
      boolean isSettled = share == 0 || before - merit(point, prior) < 0.01 * sigma * sigma;
      double allowed = isSettled ? STALE_AFTER / 10 : STALE_AFTER;
      if (!problem.operator().traits().linear() && drift(tangent) > allowed) {
        // Minima under different priors lie close together, and can share one.
        newest = drift(newest) > allowed ? tangentHere() : newest;
        tangent = newest;
        linear = model(point, tangent).posterior(prior);
      } else if (isSettled) {
        break;
      }
    }
    double fit = (point.squares() + penalty(point, prior)) / (2 * sigma * sigma);
    double evidence = isInSpace ? -fit - linear.complexity() : Double.NEGATIVE_INFINITY;
    double surprise = Math.abs(evidence + point.unseen() / (2 * sigma * sigma) - prior.evidence());
    return new Minimum(prior, point, tangent, evidence, surprise);
  }

  /**
   * Returns a minimum with the evidence of the projected model, for which all data beyond the test
   * vectors is noise. A formula that cannot fit the data drives u wild, and what that does beyond
   * them would drown the differences between two such formulas.
   */
  Minimum judgedAsProjected(Minimum found) {
    double added = found.point().unseen() - at(new double[bins.size()]).unseen();
    double evidence = found.evidence() + added / (2 * sigma * sigma);
    return new Minimum(found.prior(), found.point(), found.tangent(), evidence, found.surprise());
  }

  /** Returns the point with some values on the bins. */
  Point at(double[] values) {
    return at(new DualPair(values, new double[values.length]));
  }

  /** Returns the squared norm of a point in its prior's space. */
  double squaredSize(Point of) {
    return Math.max(0, bins.dot(of.estimate().dual(), of.estimate().values()));
  }

  /**
   * Returns the share of the step that was taken. A point from another space has no merit in this
   * one, so any sound step from it will do.
   */
  private double stepTowards(DualPair target, JointPrior prior, double before) {
    double sound = Math.max(3 * point.residual(), firstResidual / 3);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double share = Math.scalb(1.0, -halvings);
      Point trial = at(point.estimate().towards(target, share));
      if (Double.isFinite(before)
          ? merit(trial, prior) <= before + 1e-6 * sigma * sigma
          : trial.residual() <= sound
              || (problem.operator().traits().linear() && Double.isFinite(trial.residual()))) {
        point = trial;
        progress.reached(trial.u(), misfit);
        return share;
      }
    }
    return 0;
  }

  private double merit(Point of, JointPrior prior) {
    return Vectors.dot(of.coefficients(), of.coefficients()) + penalty(of, prior);
  }

  private double penalty(Point of, JointPrior prior) {
    return prior.penalty() * squaredSize(of);
  }

  private Point at(DualPair estimate) {
    double[] u = projection.bins().fromBins(estimate.values());
    Vectors.addScaled(u, 1, problem.start(), u);
    // Only rounding, and interpolation between the bins, can have left the bounds.
    problem.bounds().clip(u, u);
    return measured(estimate, u);
  }

  private Point measured(DualPair estimate, double[] u) {
    Vectors.addScaled(problem.operator().linearize(u).value(), -1, problem.data(), misfit);
    return new Point(
        estimate,
        u,
        projection.tests().coefficients(misfit),
        Vectors.dot(misfit, misfit),
        problem.norm().of(problem.range(), misfit));
  }

  private double drift(Tangent from) {
    double[] values = point.estimate().values();
    return bins.distance(values, from.at()) / bins.norm(values);
  }

  private Tangent tangentHere() {
    return new Tangent(
        point.estimate().values(), projection.rows(problem.operator().linearize(point.u())));
  }

  private double[] linearizedData(Point at, Tangent along) {
    double[] data = new double[along.rows().length];
    Arrays.setAll(
        data, k -> bins.dot(along.rows()[k], at.estimate().values()) - at.coefficients()[k]);
    return data;
  }
}
