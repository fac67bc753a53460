package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GramTest {
  private static final int NODES = 41;

  @ParameterizedTest
  @CsvSource({"0.5, true", "2.5, true", "8.5, true", "1.5, false", "8.5, false"})
  void isTheInnerProductUnderTheCovariance(double order, boolean isEven) {
    Random random = new Random(1);
    Grid grid =
        Grid.of(
            isEven
                ? Axis.even("x", 1, 4, NODES)
                : Axis.uneven("x", random.doubles(NODES).sorted().toArray()));
    Smoothness smoothness = new Smoothness(order, 0.2, new Envelope(Envelope.Form.DECAYING));
    double[][] rows = new double[5][NODES];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> i < 7 || i > 35 ? 0 : random.nextGaussian());
    }
    double[][] gram = Gram.of(grid, smoothness, rows, () -> {});

    double[] lifted = new double[NODES];
    for (int j = 0; j < rows.length; j++) {
      new Covariance(grid, smoothness).apply(rows[j], lifted);
      for (int k = 0; k < rows.length; k++) {
        assertEquals(grid.dot(lifted, rows[k]), gram[j][k], 1e-12 * gram[0][0]);
      }
    }
  }
}
