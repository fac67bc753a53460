package org.dsm.monotone.solver;

import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * The passes over memory that every step makes, fused and spread over the cores. Where F is cheap
 * they cost more than F does.
 */
final class Passes {
  private final double[] weights;
  private final double[] data;
  private final boolean isWeighted;

  Passes(Problem problem) {
    weights = problem.range().weights();
    data = problem.data();
    boolean areOnes = problem.range().volume() == weights.length && Vectors.maxAbs(weights) == 1;
    isWeighted = problem.norm() == Norm.L2 && !areOnes;
  }

  /** Saves a point in the anchor, and then moves it along a direction. */
  void leave(double[] point, double length, double[] direction, double[] anchor) {
    Parallel.over(
        point.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            anchor[i] = point[i];
            point[i] += length * direction[i];
          }
        });
  }

  /** Sets the misfit to value − f, and returns its norm. */
  double misfit(double[] value, double[] misfit) {
    double square =
        Parallel.reduce(
            data.length,
            Double::sum,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                misfit[i] = value[i] - data[i];
              }
              return dot(misfit, misfit, from, to);
            });
    return Vectors.root(square, misfit, this::dot);
  }

  /** Returns the inner product that belongs to the residual's norm. */
  double dot(double[] x, double[] y) {
    return Parallel.reduce(data.length, Double::sum, (from, to) -> dot(x, y, from, to));
  }

  private double dot(double[] x, double[] y, int from, int to) {
    return isWeighted ? Vectors.dot(weights, x, y, from, to) : Vectors.dot(x, y, from, to);
  }
}
