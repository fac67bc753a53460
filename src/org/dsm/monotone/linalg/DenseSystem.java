package org.dsm.monotone.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A + aI as a full matrix, built from n products with A and factorised in O(n³). */
public final class DenseSystem {
  private final DMatrixRMaj entries;
  private final DMatrixRMaj shifted;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final boolean isConstant;
  private boolean isBuilt;

  public DenseSystem(int size, boolean isConstant) {
    this.isConstant = isConstant;
    entries = new DMatrixRMaj(size, size);
    shifted = new DMatrixRMaj(size, size);
    solver = LinearSolverFactory_DDRM.lu(size);
  }

  public void solve(LinearMap map, double a, double[] r, double[] x) {
    int size = r.length;
    if (!isBuilt) {
      double[] unit = new double[size];
      for (int column = 0; column < size; column++) {
        unit[column] = 1;
        map.apply(unit, x);
        unit[column] = 0;
        for (int row = 0; row < size; row++) {
          entries.set(row, column, x[row]);
        }
      }
      isBuilt = isConstant;
    }
    // EJML may overwrite both the matrix and the right-hand side, so it gets copies.
    shifted.setTo(entries);
    for (int i = 0; i < size; i++) {
      shifted.add(i, i, a);
    }
    if (solver.setA(shifted)) {
      solver.solve(new DMatrixRMaj(r), DMatrixRMaj.wrap(size, 1, x));
    } else {
      Arrays.fill(x, Double.NaN);
    }
  }
}
