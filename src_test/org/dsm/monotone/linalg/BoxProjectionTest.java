package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxProjectionTest {
  private static final int SIZE = 25;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void thePointMeetsTheConditionsOfAMinimumFromAnyStart(long seed) {
    double[] centre = new Random(seed).doubles(SIZE, -3, 3).toArray();
    BoxProjection.Nearest nearest =
        new BoxProjection(
                BoxProjectionTest::column,
                Vectors.filled(SIZE, 1),
                Vectors.filled(SIZE, -1),
                Vectors.filled(SIZE, 2))
            .of(
                centre,
                new Random(seed).doubles(SIZE, -1, 1).map(force -> force * (seed % 2)).toArray());

    for (int i = 0; i < SIZE; i++) {
      double value = nearest.point()[i];
      double force = nearest.multipliers()[i];
      assertEquals(centre[i] + Vectors.dot(column(i), nearest.multipliers()), value, 1e-9);
      assertEquals(force > 0 ? -1 : force < 0 ? 2 : Math.max(-1, Math.min(2, value)), value, 1e-4);
    }
  }

  private static double[] column(int node) {
    return IntStream.range(0, SIZE).mapToDouble(i -> Math.exp(-Math.abs(i - node) / 4.0)).toArray();
  }
}
