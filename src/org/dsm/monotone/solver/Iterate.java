package org.dsm.monotone.solver;

import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The point that a method moves, with F's value and derivative there. Its coordinates are u itself
 * in plain L², and z with u = start + Pz in a smooth space, so that P is never inverted.
 */
public final class Iterate {
  private final Problem problem;
  private final Operator operator;
  private final Covariance covariance;
  private final boolean isBounded;
  private final boolean isProjected;
  private final double[] u;
  private final double[] coordinates;
  private final double[] anchor;
  private final Passes passes;
  private final double[] clipped;
  private double[] misfit;
  private Linearization at;
  private double residual;
  private boolean isExtrapolated;

  public Iterate(Problem problem, Smoothness smoothness) {
    this(problem, new Covariance(problem.grid(), smoothness));
  }

  public Iterate(Problem problem, Covariance covariance) {
    this.problem = problem;
    this.covariance = covariance;
    operator = problem.operator();
    isBounded = !problem.bounds().isNone();
    isProjected = covariance.isIdentity() && isBounded;
    u = problem.start().clone();
    coordinates = covariance.isIdentity() ? u : problem.newVector();
    anchor = problem.newVector();
    misfit = problem.newData();
    passes = new Passes(problem);
    clipped = mayLeaveBounds() ? problem.newVector() : u;
    at = operator.linearize(u);
    measure();
  }

  public Problem problem() {
    return problem;
  }

  /** Returns u, which in a smooth space may lie a little outside the bounds. */
  public double[] u() {
    return u;
  }

  /** Returns u within the bounds, which the caller must not change. */
  public double[] solution() {
    if (mayLeaveBounds()) {
      problem.bounds().clip(u, clipped);
    }
    return clipped;
  }

  /** Returns ‖F(u) − f‖ in the problem's norm. */
  public double residual() {
    return residual;
  }

  public Linearization at() {
    return at;
  }

  /** Returns F(u) − f. */
  public double[] misfit() {
    return misfit;
  }

  /** Moves to the given coordinates. */
  public void moveTo(double[] target) {
    Vectors.copy(target, coordinates);
    evaluate();
  }

  Grid grid() {
    return problem.grid();
  }

  Samples range() {
    return problem.range();
  }

  /** Returns whether there are bounds that steps are not projected onto. */
  boolean mayLeaveBounds() {
    return !isPlain() && isBounded;
  }

  double[] coordinates() {
    return coordinates;
  }

  public boolean isPlain() {
    return covariance.isIdentity();
  }

  /** Returns whether every step is projected onto bounds. */
  boolean isProjected() {
    return isProjected;
  }

  /** Returns whether the functionals are quadratic in the coordinates. */
  boolean isLinear() {
    return operator.traits().linear() && !isBounded;
  }

  /** Returns the squared norm of the solution in its space. */
  public double squaredSize() {
    double product = grid().dot(coordinates, u);
    return isPlain() ? product : Math.max(0, product - grid().dot(coordinates, problem.start()));
  }

  Direction newDirection() {
    double[] dual = problem.newVector();
    return new Direction(dual, isPlain() ? dual : problem.newVector(), covariance, grid());
  }

  /** Drops what the bounds forbid from a direction that is followed with the given sign. */
  void keepFeasible(double sign, double[] direction) {
    if (isProjected) {
      problem.bounds().block(u, sign, direction);
    }
  }

  /** Zeroes a vector at the nodes that lie on a bound. */
  void keepInterior(double[] vector) {
    keepFeasible(1, vector);
    keepFeasible(-1, vector);
  }

  /** Takes a step, and keeps the point that it left as the anchor. */
  void step(double length, double[] direction) {
    passes.leave(coordinates, length, direction, anchor);
    evaluate();
  }

  /** Hands over the misfit's array in return for a spare one, which the next step fills. */
  double[] tradeMisfit(double[] spare) {
    double[] traded = misfit;
    misfit = spare;
    return traded;
  }

  /** Returns the misfit's inner product with a vector, in the residual's norm. */
  double overlap(double[] vector) {
    return passes.dot(misfit, vector);
  }

  /** Replaces the last step by one of another length. */
  void retry(double length, double[] direction) {
    Vectors.addScaled(anchor, length, direction, coordinates);
    evaluate();
  }

  /** Returns the shortest step from the anchor that rounding does not swallow. */
  double shortestStep(double[] direction) {
    return 1e-15 * Vectors.maxAbs(anchor) / Vectors.maxAbs(direction);
  }

  void returnToAnchor() {
    moveTo(anchor);
  }

  /** Steps without applying a linear F, given the image F′·direction. */
  void stepLinearly(double length, Direction direction, double[] image) {
    Vectors.addScaled(u, length, direction.primal(), u);
    if (!isPlain()) {
      Vectors.addScaled(coordinates, length, direction.dual(), coordinates);
    }
    Vectors.addScaled(misfit, length, image, misfit);
    residual = problem.norm().of(range(), misfit);
    isExtrapolated = true;
  }

  /** Returns the residual of {@link #solution}, free of the rounding that linear steps gather. */
  public double confirm() {
    if (mayLeaveBounds()) {
      double within = problem.norm().of(range(), problem.misfit(solution()));
      evaluate();
      return within;
    }
    if (isExtrapolated) {
      evaluate();
    }
    return residual;
  }

  /** Applies F afresh, as is needed after anyone else has used the operator. */
  void evaluate() {
    if (!isPlain()) {
      covariance.apply(coordinates, u);
      Vectors.addScaled(u, 1, problem.start(), u);
    } else if (isProjected) {
      problem.bounds().clip(u, u);
    }
    at = operator.linearize(u);
    measure();
  }

  private void measure() {
    isExtrapolated = false;
    residual = passes.misfit(at.value(), misfit);
  }
}
