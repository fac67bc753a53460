package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariationTest {
  private static final double RATE = 3;

  @ParameterizedTest
  @CsvSource({"1,9", "5,7"})
  void gradientAndSlopeAreThoseOfTheValue(int rows, int columns) {
    Axis across = Axis.index("j", columns);
    Grid grid = rows == 1 ? Grid.of(across) : Grid.of(Axis.index("i", rows), across);
    Random random = new Random(1);
    double[] u = random.doubles(grid.size()).toArray();
    double[] direction = random.doubles(grid.size(), -1, 1).toArray();
    Variation variation = new Variation(grid);
    DoubleUnaryOperator along =
        length -> {
          double[] moved = new double[u.length];
          Vectors.addScaled(u, length, direction, moved);
          return variation.moveTo(RATE, moved);
        };
    double slope = (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6;
    double further = (along.applyAsDouble(0.3 + 1e-6) - along.applyAsDouble(0.3 - 1e-6)) / 2e-6;
    double there = along.applyAsDouble(0.3);
    double here = variation.moveTo(RATE, u);
    double[] gradient = new double[u.length];
    variation.addGradient(u, gradient);
    assertEquals(slope, Vectors.dot(gradient, direction), 1e-6);
    assertEquals(further, variation.slope(u, direction, 0.3), 1e-6);
    assertTrue(there <= here + 0.3 * slope + 0.09 * variation.curvature(direction) / 2);
  }
}
