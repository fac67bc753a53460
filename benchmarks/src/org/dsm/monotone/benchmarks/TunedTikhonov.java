package org.dsm.monotone.benchmarks;

import java.util.Objects;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The least error of any L² or H¹ Tikhonov solution in 1-D, picked with the true solution in hand.
 * Each is found by Gauss–Newton steps from the one for the next larger parameter.
 */
final class TunedTikhonov {
  private static final int PER_DECADE = 8;
  private static final int DECADES = 18;
  private static final int MOST_STEPS = 8;

  private final Inputs inputs;
  private final Grid grid;
  private final Operator operator;
  private final DMatrixRMaj penalty;
  private double[] u;
  private DMatrixRMaj normal;

  private TunedTikhonov(Inputs inputs, Operator operator, boolean penalisesSlope) {
    this.inputs = inputs;
    this.operator = operator;
    grid = inputs.grid();
    penalty = penalty(penalisesSlope);
    u = new double[grid.size()];
    normal = normalMatrix();
  }

  /** Returns the error on the problem and the noisy data of a run. */
  static double error(Result run) {
    Source source = run.source();
    Operator operator =
        new Model(Program.parse(source.text()), source.directory(), () -> false)
            .equation()
            .operator();
    return Math.min(
        new TunedTikhonov(run.inputs(), operator, false).leastError(),
        new TunedTikhonov(run.inputs(), operator, true).leastError());
  }

  private double leastError() {
    double[] exact = Objects.requireNonNull(inputs.exact());
    double largest = CommonOps_DDRM.trace(normal);
    double least = Double.POSITIVE_INFINITY;
    double error = 0;
    for (int k = 0; k <= PER_DECADE * DECADES && error < 2 * least; k++) {
      minimise(largest / grid.weights()[1] * Math.pow(10, -(double) k / PER_DECADE));
      error = grid.distance(u, exact) / grid.norm(exact);
      least = Math.min(least, error);
    }
    return least;
  }

  private void minimise(double alpha) {
    boolean isLinear = operator.traits().linear();
    for (int i = 0; i < (isLinear ? 1 : MOST_STEPS); i++) {
      normal = isLinear ? normal : normalMatrix();
      double before = objective(u, alpha);
      double[] step = step(alpha);
      double[] next = new double[u.length];
      for (double length = 1; length > 1e-3; length /= 2) {
        Vectors.addScaled(u, -length, step, next);
        if (objective(next, alpha) < before) {
          u = next;
          break;
        }
      }
      if (objective(u, alpha) > before * (1 - 1e-4)) {
        return;
      }
    }
  }

  private double[] step(double alpha) {
    Linearization at = operator.linearize(u);
    double[] misfit = new double[u.length];
    Vectors.addScaled(at.value(), -1, inputs.data(), misfit);
    DMatrixRMaj gradient = new DMatrixRMaj(weightedAdjoint(at, misfit));
    CommonOps_DDRM.multAdd(alpha, penalty, new DMatrixRMaj(u), gradient);
    DMatrixRMaj matrix = normal.createLike();
    CommonOps_DDRM.add(normal, alpha, penalty, matrix);
    DMatrixRMaj step = gradient.createLike();
    CommonOps_DDRM.solveSPD(matrix, gradient, step);
    return step.getData();
  }

  private double objective(double[] v, double alpha) {
    DMatrixRMaj column = new DMatrixRMaj(v);
    return Math.pow(grid.distance(operator.linearize(v).value(), inputs.data()), 2)
        + alpha * CommonOps_DDRM.dot(column, CommonOps_DDRM.mult(penalty, column, null));
  }

  private DMatrixRMaj normalMatrix() {
    Linearization at = operator.linearize(u);
    double[][] rows = new double[u.length][];
    double[] image = new double[u.length];
    for (int j = 0; j < u.length; j++) {
      double[] unit = new double[u.length];
      unit[j] = 1;
      at.apply(unit, image);
      rows[j] = weightedAdjoint(at, image);
    }
    return new DMatrixRMaj(rows);
  }

  private double[] weightedAdjoint(Linearization at, double[] r) {
    double[] image = new double[r.length];
    at.applyAdjoint(r, image);
    Vectors.multiply(grid.weights(), image, image);
    return image;
  }

  /** Returns the matrix of ∫u², or of ∫(u² + u′²). */
  private DMatrixRMaj penalty(boolean withSlope) {
    DMatrixRMaj penalty = CommonOps_DDRM.diag(grid.weights());
    double[] nodes = grid.axis(0).nodes();
    for (int i = 1; withSlope && i < nodes.length; i++) {
      double stiffness = 1 / (nodes[i] - nodes[i - 1]);
      penalty.add(i, i, stiffness);
      penalty.add(i - 1, i - 1, stiffness);
      penalty.add(i, i - 1, -stiffness);
      penalty.add(i - 1, i, -stiffness);
    }
    return penalty;
  }
}
