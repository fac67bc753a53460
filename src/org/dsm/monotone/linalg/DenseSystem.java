package org.dsm.monotone.linalg;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/** A full matrix, built from n products with it and factorised in O(n³). */
public final class DenseSystem {
  private final DMatrixRMaj entries;
  private final DMatrixRMaj shifted;
  private final double[] rowScales;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final boolean isConstant;
  private boolean isBuilt;
  private boolean isFactorised;

  public DenseSystem(int size, boolean isConstant) {
    this.isConstant = isConstant;
    entries = new DMatrixRMaj(size, size);
    shifted = new DMatrixRMaj(size, size);
    rowScales = new double[size];
    solver = LinearSolverFactory_DDRM.lu(size);
  }

  /** Factorises A + a·L, where L is the identity if it is null. */
  public void set(BiConsumer<double[], double[]> map, double a, @Nullable SparseRows regulariser) {
    int size = rowScales.length;
    if (!isBuilt) {
      double[] unit = new double[size];
      double[] image = new double[size];
      for (int column = 0; column < size; column++) {
        unit[column] = 1;
        map.accept(unit, image);
        unit[column] = 0;
        for (int row = 0; row < size; row++) {
          entries.set(row, column, image[row]);
        }
      }
      isBuilt = isConstant;
    }
    // EJML may overwrite both the matrix and the right-hand side, so it gets copies.
    shifted.setTo(entries);
    for (int row = 0; row < size; row++) {
      if (regulariser == null) {
        shifted.add(row, row, a);
      } else {
        for (int k = regulariser.starts[row]; k < regulariser.starts[row + 1]; k++) {
          shifted.add(row, regulariser.columns[k], a * regulariser.values[k]);
        }
      }
      equilibrate(row);
    }
    isFactorised = solver.setA(shifted);
  }

  /** Keeps an equation's unit from choosing the pivots. A power of two rounds nothing. */
  private void equilibrate(int row) {
    int from = row * rowScales.length;
    double largest = 0;
    for (int k = from; k < from + rowScales.length; k++) {
      largest = Math.max(largest, Math.abs(shifted.data[k]));
    }
    rowScales[row] = Math.scalb(1.0, -Math.getExponent(largest));
    for (int k = from; k < from + rowScales.length; k++) {
      shifted.data[k] *= rowScales[row];
    }
  }

  /** Sets x, which is not finite if a pivot is zero. */
  public void solve(double[] r, double[] x) {
    if (isFactorised) {
      DMatrixRMaj scaled = new DMatrixRMaj(r.length, 1);
      Vectors.multiply(rowScales, r, scaled.data);
      solver.solve(scaled, DMatrixRMaj.wrap(x.length, 1, x));
    } else {
      Arrays.fill(x, Double.NaN);
    }
  }
}
