package org.dsm.monotone.solver.smooth;

import java.util.Arrays;
import org.dsm.monotone.space.Covariance;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Smoothness;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The linear model cₖ = ⟨ρₖ, u⟩ + noise under one covariance P, through its Gram matrix Gⱼₖ = ⟨ρⱼ,
 * Pρₖ⟩. The coefficients c then have the covariance σ²(I + G/a). For m rows on n nodes it costs
 * O(m²n + m³).
 */
final class GaussianModel {
  /** Below this share of G's trace, G + aI is no longer positive in floating point. */
  private static final double LEAST_PENALTY = 1e-14;

  private final Grid grid;
  private final Smoothness smoothness;
  private final double[][] rows;
  private final double[][] lifted;
  private final DMatrixRMaj gram;
  private final double trace;

  GaussianModel(Grid grid, Smoothness smoothness, double[][] rows) {
    this.grid = grid;
    this.smoothness = smoothness;
    this.rows = rows;
    Covariance covariance = new Covariance(grid, smoothness);
    lifted = new double[rows.length][grid.size()];
    gram = new DMatrixRMaj(rows.length, rows.length);
    double[] weighted = new double[grid.size()];
    for (int j = 0; j < rows.length; j++) {
      covariance.apply(rows[j], lifted[j]);
      Vectors.multiply(lifted[j], grid.weights(), weighted);
      for (int k = 0; k <= j; k++) {
        double entry = Vectors.dot(weighted, rows[k]);
        gram.set(j, k, entry);
        gram.set(k, j, entry);
      }
    }
    trace = CommonOps_DDRM.trace(gram);
  }

  /**
   * Returns this covariance with its most probable scale. Tridiagonalising G bordered by c turns c
   * into the first unit vector, after which each scale costs one continued fraction.
   */
  Prior fit(double[] coefficients, double sigma) {
    int size = rows.length;
    double length = Math.sqrt(Vectors.dot(coefficients, coefficients));
    DMatrixRMaj bordered = new DMatrixRMaj(size + 1, size + 1);
    CommonOps_DDRM.insert(gram, bordered, 1, 1);
    CommonOps_DDRM.divide(bordered, trace);
    for (int k = 0; k < size; k++) {
      bordered.set(0, k + 1, coefficients[k] / length);
      bordered.set(k + 1, 0, coefficients[k] / length);
    }
    TridiagonalDecompositionHouseholder_DDRM reduction =
        new TridiagonalDecompositionHouseholder_DDRM();
    reduction.decompose(bordered);
    double[] diagonal = new double[size + 1];
    double[] beside = new double[size + 1];
    reduction.getDiagonal(diagonal, beside);
    return Prior.bestBetween(
        smoothness,
        LEAST_PENALTY * trace,
        10 * trace,
        penalty -> evidence(diagonal, beside, trace / penalty, length / sigma));
  }

  private static double evidence(double[] diagonal, double[] beside, double scale, double length) {
    double logDeterminant = 0;
    double pivot = Double.POSITIVE_INFINITY;
    for (int k = diagonal.length - 1; k >= 1; k--) {
      double coupling = scale * beside[k];
      pivot = 1 + scale * diagonal[k] - coupling * coupling / pivot;
      logDeterminant += Math.log(pivot);
    }
    return -(logDeterminant + length * length / pivot) / 2;
  }

  /** Returns the most probable function for these coefficients. */
  Estimate solve(double[] coefficients, double penalty) {
    int size = rows.length;
    DMatrixRMaj shifted = gram.copy();
    for (int k = 0; k < size; k++) {
      shifted.add(k, k, Math.max(penalty, LEAST_PENALTY * trace));
    }
    DMatrixRMaj weights = new DMatrixRMaj(size, 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
    if (solver.setA(shifted)) {
      solver.solve(new DMatrixRMaj(coefficients), weights);
    }
    double[] values = new double[grid.size()];
    double[] dual = new double[grid.size()];
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(values, weights.get(k), lifted[k], values);
      Vectors.addScaled(dual, weights.get(k), rows[k], dual);
    }
    return new Estimate(values, dual);
  }

  /** A function, and the z of which it is Pz, so that ⟨z, values⟩ is its squared norm. */
  record Estimate(double[] values, double[] dual) {
    Estimate towards(Estimate target, double share) {
      return new Estimate(mix(values, target.values, share), mix(dual, target.dual, share));
    }

    private static double[] mix(double[] from, double[] to, double share) {
      double[] mixed = new double[from.length];
      Arrays.setAll(mixed, i -> from[i] + share * (to[i] - from[i]));
      return mixed;
    }
  }
}
