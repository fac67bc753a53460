package org.dsm.monotone.solver.linear;

import java.util.Arrays;
import org.dsm.monotone.operator.Linearization;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** F′ + aI as a full matrix, built from n applications of F′ and factorised in O(n³). */
final class DenseSystem {
  private final DMatrixRMaj derivative;
  private final DMatrixRMaj shifted;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final boolean isConstant;
  private boolean isBuilt;

  DenseSystem(int size, boolean isConstant) {
    this.isConstant = isConstant;
    derivative = new DMatrixRMaj(size, size);
    shifted = new DMatrixRMaj(size, size);
    solver = LinearSolverFactory_DDRM.lu(size);
  }

  void solve(Linearization at, double a, double[] r, double[] x) {
    int size = r.length;
    if (!isBuilt) {
      double[] unit = new double[size];
      for (int column = 0; column < size; column++) {
        unit[column] = 1;
        at.apply(unit, x);
        unit[column] = 0;
        for (int row = 0; row < size; row++) {
          derivative.set(row, column, x[row]);
        }
      }
      isBuilt = isConstant;
    }
    // EJML may overwrite both the matrix and the right-hand side, so it gets copies.
    shifted.setTo(derivative);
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
