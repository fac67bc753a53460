package org.dsm.monotone.operator.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

/** What the operators rely on in EJML, so that a new version cannot change it unnoticed. */
class EjmlAssumptionsTest {
  /** The square of this size is 0 as an int. */
  private static final int LARGE = 1 << 16;

  @Test
  void aProductTakesUnsortedRowsAndLeavesThemAlone() {
    SparseMatrix matrix = unsorted(LARGE);
    int[] order = matrix.transposed().nz_rows.clone();
    double[] values = matrix.transposed().nz_values.clone();
    SparseMatrix square = matrix.times(matrix);
    assertArrayEquals(order, matrix.transposed().nz_rows);
    assertArrayEquals(values, matrix.transposed().nz_values);
    assertEquals(
        List.of(4.0, 12.0, 9.0), List.of(square.get(5, 5), square.get(5, 6), square.get(5, 7)));
  }

  @Test
  void aTransposeIsSorted() {
    assertTrue(
        CommonOps_DSCC.checkIndicesSorted(
            CommonOps_DSCC.transpose(unsorted(LARGE).transposed(), null, null)));
  }

  @Test
  void aProductWithAVectorOverwritesItsOutput() {
    double[] out = Vectors.filled(3, Double.NaN);
    unsorted(3).applyTransposed(new double[] {1, 0, 0}, out);
    assertArrayEquals(new double[] {2, 3, 0}, out);
  }

  @Test
  void aProductKeepsItsZerosAndItsRoom() {
    DMatrixSparseCSC zeros = unsorted(LARGE).transposed();
    Arrays.fill(zeros.nz_values, 0);
    DMatrixSparseCSC result = new DMatrixSparseCSC(LARGE, LARGE, 4 * LARGE);
    double[] room = result.nz_values;
    CommonOps_DSCC.mult(zeros, zeros, result);
    assertEquals(3 * LARGE, result.nz_length);
    assertSame(room, result.nz_values);
  }

  @Test
  void choleskyFailsOnAMatrixThatIsNotDefinite() {
    for (double corner : new double[] {1, 0.999}) {
      DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{1, 1}, {1, corner}});
      assertFalse(DecompositionFactory_DDRM.chol(2, true).decompose(matrix));
    }
  }

  /** Returns 2 on the diagonal and 3 to its right, wrapping round, with the 3 stored first. */
  private static SparseMatrix unsorted(int size) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(size, size, 1);
    for (int row = 0; row < size; row++) {
      matrix.add((row + 1) % size, 3);
      matrix.add(row, 2);
      matrix.endRow();
    }
    return matrix.build();
  }
}
