package org.dsm.monotone.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScatterTest {
  private static final Grid GRID = Grid.of(Axis.even("x", 0, 1, 1000));

  private static double[] samples(Grid grid, DoubleUnaryOperator signal, double sigma) {
    Random random = new Random(5);
    return Arrays.stream(grid.axis(0).nodes())
        .map(x -> signal.applyAsDouble(x) + sigma * random.nextGaussian())
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-7})
  void findsTheNoiseBesideJumpsAndOnUnevenNodes(double sigma) {
    Grid uneven =
        Grid.of(Axis.uneven("x", new SplittableRandom(1).doubles(1000).sorted().toArray()));
    for (Grid grid : List.of(GRID, uneven)) {
      Scatter scatter =
          Scatter.of(grid, samples(grid, x -> Math.sin(20 * x) + (x > 0.313 ? 3 : 0), sigma))
              .orElseThrow();

      assertEquals(sigma, scatter.sigma(), 0.07 * sigma);
      assertTrue(scatter.isWhite());
    }
  }

  @ParameterizedTest
  @CsvSource({"110, 1e-2", "110, 1e-4", "200, 1e-2", "400, 1e-4"})
  void findsTheNoiseWhenMostOrAllRunsHoldJumps(double rate, double sigma) {
    double[] square = samples(GRID, x -> x + Math.signum(Math.sin(rate * x + 1)), sigma);

    assertEquals(sigma, Scatter.of(GRID, square).orElseThrow().sigma(), 0.15 * sigma);
  }

  @Test
  void theStairsOfRoundedDataAreNoise() {
    double[] rounded = samples(GRID, x -> Math.round(40 * x) / 100.0, 0);

    assertEquals(
        0, Math.log(Scatter.of(GRID, rounded).orElseThrow().sigma() / 0.0029), Math.log(4));
  }

  @Test
  void anUnresolvedSignalIsNotWhite() {
    assertFalse(
        Scatter.of(GRID, samples(GRID, x -> Math.signum(Math.sin(200 * x)), 0))
            .orElseThrow()
            .isWhite());
    assertFalse(
        Scatter.of(GRID, samples(GRID, x -> Math.sin(2500 * x), 0)).orElseThrow().isWhite());
  }

  @Test
  void aFewSamplesGiveNoEstimate() {
    assertEquals(Optional.empty(), Scatter.of(Grid.of(Axis.even("x", 0, 1, 5)), new double[5]));
  }
}
