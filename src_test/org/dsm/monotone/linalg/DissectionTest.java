package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DissectionTest {
  /** A search from a corner of a rectangle has lines + length − 1 levels. */
  @ParameterizedTest
  @CsvSource({
    "60, 60, 31, true",
    "60, 60, 30, false",
    "300, 300, 8, false",
    "5, 2000, 5, true",
    "2000, 5, 4, false"
  })
  void theWidthOfARectangleIsItsNodesForEachLevel(
      int lines, int length, double width, boolean isNarrower) {
    RowSource.Writer links =
        (row, out) -> {
          out.add(row % length == 0 ? row : row - 1, 1);
          out.add(row < length ? row : row - length, 1);
        };
    SparseRows matrix = SparseRows.of(() -> links, lines * length, lines * length, () -> {});

    assertEquals(isNarrower, new Dissection(matrix).isNarrowerThan(width));
  }
}
