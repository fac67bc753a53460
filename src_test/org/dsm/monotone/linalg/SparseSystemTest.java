package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;

class SparseSystemTest {
  @Test
  void factorisesMatricesOfAnyPatternAndRowScale() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      int size = 2 + random.nextInt(300);
      DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size);
      for (int row = 0; row < size; row++) {
        double scale = Math.pow(10, random.nextInt(-20, 20));
        for (int k = 0; k < 2; k++) {
          matrix.set(row, random.nextInt(size), scale * random.nextDouble(-1, 1));
        }
        matrix.set(row, (row + round % 3) % size, 3 * scale);
      }
      SparseSystem system = new SparseSystem(Grid.of(Axis.index("i", size)), () -> {});
      system.set(rowsOf(matrix));
      assertRecovers(system, random.doubles(size, -1, 1).toArray());
    }
  }

  /** The coefficient of a degenerate equation falls through many decades. */
  @Test
  void staysStableAcrossAVanishingCoefficient() {
    int size = 1000;
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size);
    for (int face = 0; face <= size; face++) {
      double conductance = 1e-3 + Math.pow(2.0 * face / size - 1, 8);
      for (int row = Math.max(0, face - 1); row <= Math.min(face, size - 1); row++) {
        for (int column = Math.max(0, face - 1); column <= Math.min(face, size - 1); column++) {
          matrix.set(row, column, matrix.get(row, column) + (row == column ? 1 : -1) * conductance);
        }
      }
    }
    SparseSystem system = new SparseSystem(Grid.of(Axis.index("i", size)), () -> {});
    system.set(rowsOf(matrix));
    assertRecovers(system, new SplittableRandom(1).doubles(size, -1, 1).toArray());
  }

  private static RowSource rowsOf(DMatrixSparseCSC matrix) {
    SparseRows rows = new SparseRows(matrix).transpose();
    return () -> (row, out) -> rows.addRow(row, 1, out);
  }

  private static void assertRecovers(SparseSystem system, double[] known) {
    double[] image = new double[known.length];
    double[] found = new double[known.length];
    system.apply(known, image);
    system.solve(image, found);
    assertArrayEquals(known, found, 1e-7);
  }
}
