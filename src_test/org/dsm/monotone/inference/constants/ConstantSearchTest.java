package org.dsm.monotone.inference.constants;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;

class ConstantSearchTest {
  private static Constant between(double lower, double upper) {
    return new Constant("c", 1, lower, upper);
  }

  private static ConstantSearch search(Constant constant, ToDoubleFunction<double[]> evidence) {
    return new ConstantSearch(
        List.of(constant), new int[] {0}, new double[] {1}, differenced(evidence));
  }

  /** Returns an evidence whose quadratic model comes from differences. */
  private static ConstantSearch.Evidence differenced(ToDoubleFunction<double[]> function) {
    return new ConstantSearch.Evidence() {
      @Override
      public double at(double[] values) {
        return function.applyAsDouble(values);
      }

      @Override
      public ConstantSearch.Quadratic near(double[] values) {
        double[][] information = new double[values.length][];
        Arrays.setAll(
            information, k -> Vectors.sum(gradient(values), -1, gradient(moved(values, k, 1))));
        return new ConstantSearch.Quadratic(gradient(values), information);
      }

      private double[] gradient(double[] values) {
        return IntStream.range(0, values.length)
            .mapToDouble(k -> at(moved(values, k, 0.5)) - at(moved(values, k, -0.5)))
            .toArray();
      }
    };
  }

  private static double[] moved(double[] values, int index, double step) {
    double[] moved = values.clone();
    moved[index] += step;
    return moved;
  }

  @Test
  void theWorkGrowsAsTheNumberOfConstants() {
    int count = 30;
    int[] trials = {0};
    ToDoubleFunction<double[]> chain =
        c ->
            -1e4
                * IntStream.range(0, count)
                    .mapToDouble(k -> Math.pow(k == 0 ? c[0] - 2 : c[k] - c[k - 1], 2))
                    .sum();
    ConstantSearch.Evidence counted =
        new ConstantSearch.Evidence() {
          @Override
          public double at(double[] values) {
            trials[0]++;
            return chain.applyAsDouble(values);
          }

          @Override
          public ConstantSearch.Quadratic near(double[] values) {
            return differenced(chain).near(values);
          }
        };
    double[] best =
        new ConstantSearch(
                Collections.nCopies(count, between(0, 9)),
                IntStream.range(0, count).toArray(),
                Vectors.filled(count, 1),
                counted)
            .climb();
    assertArrayEquals(Vectors.filled(count, 2), best, 0.01);
    assertTrue(trials[0] < 5 * count, trials[0] + " trials");
  }

  @Test
  void theIntervalOfAGaussianIsItsOwn() {
    ConstantSearch search = search(between(0, 100), c -> -Math.pow((c[0] - 37) / 0.01, 2) / 2);

    assertEquals(37, search.climb()[0], 1e-3);
    assertEquals(37 - 0.0196, search.reaches().get(0).get(0).values()[0], 1e-3);
    assertEquals(37 + 0.0196, search.reaches().get(0).get(1).values()[0], 1e-3);
  }

  @Test
  void whatIsKnownBeforehandCountsAsAnotherMeasurement() {
    ConstantSearch search =
        search(new Constant("c", 1, -9, 9, 0.3), c -> -Math.pow((c[0] - 2) / 0.4, 2) / 2);
    assertEquals(1.36, search.climb()[0], 0.02);
    assertEquals(1.36 + 1.96 * 0.24, search.reaches().get(0).get(1).values()[0], 0.03);
  }

  @Test
  void followsANarrowValleyBetweenTwoConstants() {
    ConstantSearch search =
        new ConstantSearch(
            List.of(between(-50, 50), between(-50, 50)),
            new int[] {0, 1},
            new double[] {1, 1},
            differenced(c -> -Math.pow(100 * (c[0] - 2 * c[1]), 2) - Math.pow(c[0] + c[1] - 9, 2)));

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
