package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;

class DominanceTest {
  /** Returns the matrix of a ring of five, whose rows add up to the diagonal less two. */
  private static RowSource ring(double diagonal) {
    return () ->
        (row, out) -> {
          out.add(row, diagonal);
          out.add((row + 1) % 5, -1);
          out.add((row + 4) % 5, -1);
        };
  }

  @Test
  void theBoundIsReachedByAConstant() {
    assertEquals(6, Dominance.bound(ring(2.5), Vectors.filled(5, -3), () -> {}));
  }

  @Test
  void aMatrixThatMayBeSingularHasNoBound() {
    assertEquals(Double.POSITIVE_INFINITY, Dominance.bound(ring(2), new double[5], () -> {}));
  }
}
