package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The equation F(u) = f, ready to solve.
 *
 * @param norm in which the residual is measured
 */
public record Problem(
    CountedOperator operator, double[] data, double[] start, Bounds bounds, Norm norm) {
  public Grid grid() {
    return operator.grid();
  }

  public Samples range() {
    return operator.range();
  }

  /** Returns whether F(u) + a·u has a meaning. If not, methods work on the normal equation. */
  public boolean isSquare() {
    return operator.isSquare();
  }

  /** Returns zeros at the nodes. */
  public double[] newVector() {
    return new double[start.length];
  }

  /** Returns zeros at the samples. */
  public double[] newData() {
    return new double[data.length];
  }

  /** Returns the equation W·F(u) = W·f, for a map that may leave out samples. */
  public Problem through(LinearMap weighting) {
    double[] weighted = newData();
    weighting.apply(data, weighted);
    return new Problem(operator.through(weighting), weighted, start, bounds, norm);
  }

  /** Returns the same data under another operator. */
  public Problem with(Operator other) {
    return new Problem(operator.countingToo(other), data, start, bounds, norm);
  }

  /** Returns the equation without bounds that stands for one between obstacles, or else this. */
  public Problem withObstacles() {
    if (!bounds.isObstacle()) {
      return this;
    }
    Problem free = new Problem(operator, data, start, Bounds.NONE, norm);
    Operator obstacle = new Obstacle(free, bounds);
    // The default start has been clipped, and its corners would stay in a continuation from it.
    double[] clipped = newVector();
    bounds.clip(clipped, clipped);
    boolean isDefault =
        Arrays.equals(start, clipped) && Vectors.firstNotFinite(misfit(newVector())) < 0;
    return free.with(obstacle).startingAt(isDefault ? newVector() : start);
  }

  /** Returns the equation before {@link #through}, given its data. */
  public Problem unweighted(double[] plainData) {
    return new Problem(operator.unweighted(), plainData, start, bounds, norm);
  }

  /** Brings a solution within the bounds, or onto the obstacles that it touches. */
  void land(double[] u) {
    bounds.clip(u, u);
    if (operator.uncounted() instanceof Obstacle obstacle) {
      obstacle.bounds().land(u, grid());
    }
  }

  /** Returns the same equation from another start. */
  public Problem startingAt(double[] u) {
    return new Problem(operator, data, u, bounds, norm);
  }

  /** Returns F(u) − f in a new array. */
  public double[] misfit(double[] u) {
    double[] misfit = newData();
    Vectors.addScaled(operator.linearize(u).value(), -1, data, misfit);
    return misfit;
  }

  /** Returns the function whose inner product with any h is Σ testᵢ·(F′h)ᵢ. */
  public double[] functional(Linearization at, double[] test) {
    double[] functional = newVector();
    functional(at, test, newData(), functional);
    return functional;
  }

  /** Does the same without allocating. The workspace may be the test itself. */
  public void functional(Linearization at, double[] test, double[] work, double[] out) {
    Vectors.divide(test, range().weights(), work);
    at.applyAdjoint(work, out);
  }

  /** Returns a level that is given in the residual's norm in the range's own norm. */
  double weighted(double level) {
    return level * Norm.L2.ofOne(range()) / norm.ofOne(range());
  }
}
