package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.operator.Parallel;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;

/**
 * The passes over memory that every step makes, fused and spread over the cores. Where F is cheap
 * they cost more than F does.
 */
final class Passes {
  private final double[] weights;
  private final double[] data;
  private final double[] sums;
  private final boolean isWeighted;

  Passes(Problem problem) {
    weights = problem.range().weights();
    data = problem.data();
    sums = new double[Parallel.parts(2L * data.length)];
    isWeighted =
        problem.norm() == Norm.L2 && Arrays.stream(weights).anyMatch(weight -> weight != 1);
  }

  /** Saves a point in the anchor, and then moves it along a direction. */
  void leave(double[] point, double length, double[] direction, double[] anchor) {
    sum(
        point.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            anchor[i] = point[i];
            point[i] += length * direction[i];
          }
          return 0;
        });
  }

  /** Sets the misfit to value − f, and returns its norm. */
  double misfit(double[] value, double[] misfit) {
    double square =
        sum(
            data.length,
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
    return sum(data.length, (from, to) -> dot(x, y, from, to));
  }

  private double dot(double[] x, double[] y, int from, int to) {
    return isWeighted ? Vectors.dot(weights, x, y, from, to) : Vectors.dot(x, y, from, to);
  }

  private double sum(int length, Stretch stretch) {
    if (sums.length == 1) {
      return stretch.run(0, length);
    }
    Parallel.run(
        sums.length,
        part ->
            sums[part] =
                stretch.run(
                    Parallel.start(length, part, sums.length),
                    Parallel.start(length, part + 1, sums.length)));
    return Arrays.stream(sums).sum();
  }

  private interface Stretch {
    double run(int from, int to);
  }
}
