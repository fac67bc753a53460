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

class ReweightingTest {
  private static final double RATE = 3;

  @ParameterizedTest
  @CsvSource({"edges,1,9", "edges,5,7", "sparse,1,9", "sparse,5,7"})
  void gradientAndSlopeAreThoseOfTheValue(String name, int rows, int columns) {
    Axis across = Axis.index("j", columns);
    Grid grid = rows == 1 ? Grid.of(across) : Grid.of(Axis.index("i", rows), across);
    Random random = new Random(1);
    double[] u = random.doubles(grid.size()).toArray();
    double[] direction = random.doubles(grid.size(), -1, 1).toArray();
    Reweighting prior = SparsePriors.named(name).orElseThrow().on(grid);
    DoubleUnaryOperator along =
        length -> {
          double[] moved = new double[u.length];
          Vectors.addScaled(u, length, direction, moved);
          return prior.moveTo(RATE, moved);
        };
    double slope = (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6;
    double further = (along.applyAsDouble(0.3 + 1e-6) - along.applyAsDouble(0.3 - 1e-6)) / 2e-6;
    double there = along.applyAsDouble(0.3);
    double here = prior.moveTo(RATE, u);
    double[] gradient = new double[u.length];
    prior.addGradient(u, gradient);
    assertEquals(slope, Vectors.dot(gradient, direction), 1e-6);
    assertEquals(further, prior.slope(u, direction, 0.3), 1e-6);
    assertTrue(there <= here + 0.3 * slope + 0.09 * prior.curvature(direction) / 2);
  }
}
