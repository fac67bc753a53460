package org.dsm.monotone.operator.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CyclicFilterTest {
  @ParameterizedTest
  @CsvSource({"1,1", "1,50", "2,3", "7,8", "35,26", "70,33", "320,330"})
  void gainsActAsTheirStencil(int rows, int columns) {
    double[] picture = new Random(rows).doubles((long) rows * columns).toArray();
    CyclicFilter filter = new CyclicFilter(rows, columns, 1, 1);
    double[] filtered = new double[picture.length];
    double[] gains = filter.tabulate((down, across) -> 3 + 2 * Math.cos(down + across));
    filter.scale(gains, picture, filtered);
    filter.scale(gains, picture, filtered);
    double[] expected = new double[picture.length];
    for (int i = 0; i < picture.length; i++) {
      boolean hasBefore = i >= columns && i % columns > 0;
      boolean hasAfter = i + columns < picture.length && i % columns < columns - 1;
      expected[i] =
          3 * picture[i]
              + (hasBefore ? picture[i - columns - 1] : 0)
              + (hasAfter ? picture[i + columns + 1] : 0);
    }
    assertArrayEquals(expected, filtered, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1,27", "9,16", "40,41"})
  void theBinsHoldAllThePower(int rows, int columns) {
    double[] picture = new Random(rows).doubles((long) rows * columns).toArray();
    CyclicFilter filter = new CyclicFilter(rows, columns, 0, 0);
    double[] spectrum = filter.powers(picture);
    double power =
        IntStream.range(0, spectrum.length).mapToDouble(k -> filter.share(k) * spectrum[k]).sum();
    assertEquals(Vectors.dot(picture, picture), power, 1e-10);
  }
}
