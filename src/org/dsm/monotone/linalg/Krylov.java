package org.dsm.monotone.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Preconditioned iterations in the grid's inner product, with workspace that is kept for a run. */
public final class Krylov {
  /** A cheap approximation to the inverse. */
  @FunctionalInterface
  public interface Preconditioner {
    void apply(double[] in, double[] out);
  }

  private static final int MOST_ITERATIONS = 3000;
  private static final long BASIS_NUMBERS =
      Math.min(10_000_000, Runtime.getRuntime().maxMemory() / Double.BYTES / 10);

  private final Grid grid;
  private final List<double[]> vectors = new ArrayList<>();
  private final int restart;

  public Krylov(Grid grid) {
    this.grid = grid;
    restart = Math.max(6, (int) Math.min(100, BASIS_NUMBERS / grid.size()));
  }

  private double[] vector(int index) {
    while (vectors.size() <= index) {
      vectors.add(new double[grid.size()]);
    }
    return vectors.get(index);
  }

  /** Solves a self-adjoint system, or returns false on finding that it is not positive. */
  public boolean conjugateGradients(
      LinearMap matrix, Preconditioner preconditioner, double[] b, double tolerance, double[] x) {
    return conjugateGradients(matrix, preconditioner, grid::dot, b, tolerance, MOST_ITERATIONS, x);
  }

  /** Does the same in another inner product, and with at most so many steps. */
  public boolean conjugateGradients(
      LinearMap matrix,
      Preconditioner preconditioner,
      ToDoubleBiFunction<double[], double[]> inner,
      double[] b,
      double tolerance,
      int most,
      double[] x) {
    double[] residual = vector(0);
    double[] direction = vector(1);
    double[] work = vector(2);
    Arrays.fill(x, 0);
    Arrays.fill(direction, 0);
    Vectors.copy(b, residual);
    double goal = tolerance * grid.norm(b);
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < most && grid.norm(residual) > goal; i++) {
      preconditioner.apply(residual, work);
      double product = inner.applyAsDouble(residual, work);
      Vectors.addScaled(work, product / previous, direction, direction);
      previous = product;
      matrix.apply(direction, work);
      double curvature = inner.applyAsDouble(direction, work);
      if (!(curvature > 0 && product > 0)) {
        return false;
      }
      Vectors.addScaled(x, product / curvature, direction, x);
      Vectors.addScaled(residual, -product / curvature, work, residual);
    }
    return true;
  }

  /**
   * Solves any system by restarted GMRES, or comes as near as the restarts still make progress.
   * Returns the number of iterations, which is the most allowed if it fell short.
   */
  public int gmres(
      LinearMap matrix,
      Preconditioner preconditioner,
      double[] b,
      double tolerance,
      int most,
      double[] x) {
    Arrays.fill(x, 0);
    Vectors.copy(b, vector(1));
    double residual = grid.norm(b);
    double goal = tolerance * residual;
    int done = 0;
    while (done < most && residual > goal) {
      int room = Math.min(restart, most - done);
      double[] weights = cycle(matrix, preconditioner, residual, goal, room);
      done += weights.length;
      Vectors.scale(weights[0], vector(1), vector(1));
      for (int j = 1; j < weights.length; j++) {
        Vectors.addScaled(vector(1), weights[j], vector(j + 1), vector(1));
      }
      preconditioner.apply(vector(1), vector(0));
      Vectors.addScaled(x, 1, vector(0), x);
      if (weights.length < room) {
        return Vectors.firstNotFinite(x) < 0 ? done : most;
      }
      matrix.apply(x, vector(0));
      Vectors.addScaled(b, -1, vector(0), vector(1));
      double before = residual;
      residual = grid.norm(vector(1));
      if (residual > 0.99 * before) {
        return most;
      }
    }
    return residual <= goal ? Math.min(done, most - 1) : most;
  }

  /** Builds a basis from the residual in vector 1, and returns the best combination of it. */
  private double[] cycle(
      LinearMap matrix, Preconditioner preconditioner, double residual, double goal, int room) {
    double[][] columns = new double[restart][];
    double[] cosines = new double[restart];
    double[] sines = new double[restart];
    double[] weights = new double[restart + 1];
    weights[0] = residual;
    Vectors.scale(1 / residual, vector(1), vector(1));
    int size = 0;
    for (; size < room && Math.abs(weights[size]) > goal; size++) {
      preconditioner.apply(vector(size + 1), vector(0));
      matrix.apply(vector(0), vector(size + 2));
      double[] column = orthonormalise(size + 1);
      for (int j = 0; j < size; j++) {
        rotate(cosines[j], sines[j], j, column);
      }
      double radius = Math.hypot(column[size], column[size + 1]);
      cosines[size] = column[size] / radius;
      sines[size] = column[size + 1] / radius;
      rotate(cosines[size], sines[size], size, column);
      rotate(cosines[size], sines[size], size, weights);
      columns[size] = column;
    }
    for (int j = size - 1; j >= 0; j--) {
      weights[j] /= columns[j][j];
      for (int i = 0; i < j; i++) {
        weights[i] -= columns[j][i] * weights[j];
      }
    }
    return Arrays.copyOf(weights, size);
  }

  private double[] orthonormalise(int known) {
    double[] next = vector(known + 1);
    double[] column = new double[known + 1];
    for (int j = 0; j < known; j++) {
      column[j] = grid.dot(next, vector(j + 1));
      Vectors.addScaled(next, -column[j], vector(j + 1), next);
    }
    column[known] = grid.norm(next);
    Vectors.scale(1 / column[known], next, next);
    return column;
  }

  private static void rotate(double cosine, double sine, int at, double[] values) {
    double first = cosine * values[at] + sine * values[at + 1];
    values[at + 1] = cosine * values[at + 1] - sine * values[at];
    values[at] = first;
  }
}
