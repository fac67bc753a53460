package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TridiagonalTest {
  @Test
  void manyPenaltiesAtOnceGiveWhatEachDoesAlone() {
    int size = 40;
    double[][] gram = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(gram[i], j -> Math.exp(-Math.abs(row - j) / 7.0));
    }
    Tridiagonal reduced = new Tridiagonal(gram, size, () -> {});
    double[] data = reduced.rotated(new Random(1).doubles(size).toArray());
    double[] penalties = {1e-9, 1e-3, 1, 1e4};
    Tridiagonal.Terms[] together = reduced.at(penalties, data);

    for (int k = 0; k < penalties.length; k++) {
      Tridiagonal.Terms alone = reduced.at(penalties[k], data, List.of());
      assertEquals(alone.logDeterminant(), together[k].logDeterminant(), 1e-9);
      assertEquals(alone.squares(), together[k].squares(), 1e-10 * alone.squares());
    }
  }
}
