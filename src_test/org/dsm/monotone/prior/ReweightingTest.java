package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReweightingTest {
  private static final double RATE = 3;

  @ParameterizedTest
  @CsvSource({"edges,1,9", "edges,5,7", "sparse,1,9", "sparse,5,7", "matern,1,9", "matern,5,7"})
  void gradientAndSlopeAreThoseOfTheValue(String name, int rows, int columns) {
    Grid grid = grid(rows, columns);
    Random random = new Random(1);
    double[] u = random.doubles(grid.size()).toArray();
    double[] direction = random.doubles(grid.size(), -1, 1).toArray();
    Reweighting prior = prior(name).on(grid);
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
    assertTrue(there <= here + 0.3 * slope + 0.09 * prior.curvature(direction) / 2 + 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"edges,1,9", "edges,5,7", "sparse,5,7", "matern,1,9", "matern,5,7"})
  void perturbationsHaveTheCurvatureAsTheirVariance(String name, int rows, int columns) {
    Grid grid = grid(rows, columns);
    Random random = new Random(1);
    double[] direction = random.doubles(grid.size(), -1, 1).toArray();
    Reweighting prior = prior(name).on(grid);
    prior.moveTo(RATE, random.doubles(grid.size()).toArray());
    double variance = 0;
    for (int draw = 0; draw < 4000; draw++) {
      double[] force = new double[grid.size()];
      prior.addPerturbation(random, force);
      variance += Math.pow(Vectors.dot(force, direction), 2) / 4000;
    }
    assertEquals(1, variance / prior.curvature(direction), 0.07);
  }

  @Test
  void edgesAlongBothDiagonalsCostTheSame() {
    Reweighting prior = SparsePriors.EDGES.on(grid(9, 9));
    double[] falling = new double[81];
    double[] rising = new double[81];
    for (int k = 2; k < 7; k++) {
      Arrays.fill(falling, 9 * k + 2, 9 * k + k + 1, 1);
      Arrays.fill(rising, 9 * k + 8 - k, 9 * k + 7, 1);
    }
    assertEquals(prior.moveTo(RATE, falling), prior.moveTo(RATE, rising), 1e-12);
  }

  private static Grid grid(int rows, int columns) {
    Axis across = Axis.even("j", 0, 1, columns);
    return rows == 1 ? Grid.of(across) : Grid.of(Axis.even("i", 0, 1, rows), across);
  }

  private static Prior prior(String name) {
    return name.equals("matern")
        ? new Smoothness(1.5, 0.3, Envelope.FLAT)
        : SparsePriors.named(name).orElseThrow();
  }
}
