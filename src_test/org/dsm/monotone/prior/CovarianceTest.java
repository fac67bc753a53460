package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
  private static final double[] NODES =
      new SplittableRandom(1).doubles(40, 2, 5).sorted().toArray();

  @Test
  void sweepsEqualTheKernelOnEvenAndUnevenNodes() {
    for (Axis axis : List.of(Axis.uneven("x", NODES), Axis.even("x", 2, 5, 40))) {
      double[] unit = new double[40];
      unit[17] = 1;
      double[] column = new double[40];
      new Covariance(Grid.of(axis), new Smoothness(2.5, 0.2, Envelope.FLAT)).apply(unit, column);

      for (int i = 0; i < 40; i++) {
        double r =
            Math.sqrt(5) * Math.abs(axis.nodes()[i] - axis.nodes()[17]) / (0.2 * axis.extent());
        assertEquals((1 + r + r * r / 3) * Math.exp(-r), column[i] / column[17], 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 6})
  void theHighestOrderKeepsItsDigitsOnAnEvenAxis(double length) {
    Axis axis = Axis.even("x", 0, 1, 400);
    double[] unit = new double[400];
    unit[17] = 1;
    double[] column = new double[400];
    new Covariance(Grid.of(axis), new Smoothness(8.5, length, Envelope.FLAT)).apply(unit, column);
    double[] besselPolynomial = {2027025, 2027025, 945945, 270270, 51975, 6930, 630, 36, 1};

    for (int i = 0; i < 400; i++) {
      double r = Math.sqrt(17) * Math.abs(i - 17) / 399 / length;
      double sum =
          IntStream.range(0, 9).mapToDouble(k -> besselPolynomial[k] * Math.pow(r, k)).sum();
      assertEquals(sum / besselPolynomial[0] * Math.exp(-r), column[i] / column[17], 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.5, 8.5})
  void isSelfAdjointAndPositiveOnAPlane(double order) {
    Grid grid = Grid.of(Axis.uneven("x", NODES), Axis.midpoints("y", 0, 1, 13));
    Covariance covariance =
        new Covariance(grid, new Smoothness(order, 0.1, new Envelope(Envelope.Form.ARCH)));
    double[] u = new SplittableRandom(2).doubles(grid.size(), -1, 1).toArray();
    double[] v = new SplittableRandom(3).doubles(grid.size(), -1, 1).toArray();
    double[] imageOfU = new double[u.length];
    double[] imageOfV = new double[u.length];
    covariance.apply(u, imageOfU);
    covariance.apply(v, imageOfV);

    assertEquals(grid.dot(imageOfU, v), grid.dot(u, imageOfV), 1e-14);
    assertTrue(grid.dot(imageOfU, u) > 0);
  }

  @Test
  void theResponseIsTheGainOnAWave() {
    Axis axis = Axis.even("x", 0, 1, 2001);
    Smoothness smoothness = new Smoothness(1.5, 0.02, Envelope.FLAT);
    double[] wave = IntStream.range(0, 2001).mapToDouble(i -> Math.cos(0.1 * (i - 1000))).toArray();
    double[] image = new double[2001];
    new Covariance(Grid.of(axis), smoothness).apply(wave, image);

    assertEquals(1, image[1000] / smoothness.response(2000, 0.1), 0.01);
  }
}
