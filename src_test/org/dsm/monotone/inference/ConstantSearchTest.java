package org.dsm.monotone.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.operator.Constant;
import org.junit.jupiter.api.Test;

class ConstantSearchTest {
  private static Constant between(double lower, double upper) {
    return new Constant("c", 1, lower, upper);
  }

  private static ConstantSearch search(Constant constant, ToDoubleFunction<double[]> evidence) {
    return new ConstantSearch(List.of(constant), new int[] {0}, new double[] {1}, evidence);
  }

  @Test
  void theIntervalOfAGaussianIsItsOwn() {
    ConstantSearch search = search(between(0, 100), c -> -Math.pow((c[0] - 37) / 0.01, 2) / 2);

    assertEquals(37, search.climb()[0], 1e-3);
    assertEquals(37 - 0.0196, search.reaches().get(0).get(0).values()[0], 1e-3);
    assertEquals(37 + 0.0196, search.reaches().get(0).get(1).values()[0], 1e-3);
  }

  @Test
  void followsANarrowValleyBetweenTwoConstants() {
    ConstantSearch search =
        new ConstantSearch(
            List.of(between(-50, 50), between(-50, 50)),
            new int[] {0, 1},
            new double[] {1, 1},
            c -> -Math.pow(100 * (c[0] - 2 * c[1]), 2) - Math.pow(c[0] + c[1] - 9, 2));

    assertArrayEquals(new double[] {6, 3}, search.climb(), 0.1);
  }

  @Test
  void keepsWithinTheLimitsAndAwayFromWhereFFails() {
    assertEquals(2, search(between(0, 2), c -> 100 * c[0]).climb()[0]);
    assertEquals(3, search(between(0, 9), c -> c[0] > 3 ? Double.NaN : 10 * c[0]).climb()[0], 0.5);
  }

  @Test
  void movesAgainAfterTheEvidenceHasBecomeFarBroader() {
    double[] peak = {2, 1e-5};
    ConstantSearch search = search(between(0, 9), c -> -Math.pow((c[0] - peak[0]) / peak[1], 2));
    search.climb();
    peak[0] = 3;
    peak[1] = 0.1;

    assertEquals(3, search.climb()[0], 0.02);
  }
}
