package org.dsm.monotone.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;

class NoiseModelTest {
  private static final int SIZE = 20_000;

  private final Random random = new Random(1);

  private static NoiseModel model(double correlation) {
    double[] deviations = IntStream.range(0, SIZE).mapToDouble(i -> 1 + i % 7).toArray();
    BitSet missing = new BitSet();
    IntStream.range(0, SIZE).filter(i -> i % 5 == 3).forEach(missing::set);
    return new NoiseModel(
        Samples.atNodes(Grid.of(Axis.even("x", 0, 1, SIZE)), 1),
        deviations,
        List.of(NoiseShape.WHITE.correlated(correlation)),
        missing,
        new BitSet());
  }

  @Test
  void whiteningLeavesUnrelatedDrawsOfOneSizeAcrossGaps() {
    NoiseModel model = model(0.8);
    double[] noise = new double[SIZE];
    double state = 0;
    for (int i = 0; i < SIZE; i++) {
      state = 0.8 * state + 0.6 * random.nextGaussian();
      noise[i] = model.missing().get(i) ? Double.NaN : state * model.deviation(i);
    }
    double[] white = model.series(0).pick(model.whitened(noise));
    double squares = Vectors.dot(white, white);

    assertEquals(model.sigma(), Math.sqrt(squares / model.count()), 0.02 * model.sigma());
    assertEquals(
        0,
        IntStream.range(1, white.length).mapToDouble(k -> white[k] * white[k - 1]).sum() / squares,
        0.02);
  }

  @Test
  void theWhitenerHasItsTransposeAndItsInverse() {
    NoiseModel model = model(0.5);
    double[] x = random.doubles(SIZE).toArray();
    double[] y = random.doubles(SIZE).toArray();
    double[] transposed = new double[SIZE];
    model.whitener().applyTransposed(y, transposed);
    Series used = model.series(0);

    assertEquals(Vectors.dot(model.whitened(x), y), Vectors.dot(x, transposed), 1e-7);
    assertArrayEquals(used.pick(x), used.pick(model.coloured(model.whitened(x))), 1e-10);
  }

  @Test
  void aLoneStrayIsAnOutlierButASharedMisfitIsNot() {
    NoiseModel model = model(0).with(1);
    double[] misfit = new double[SIZE];
    Arrays.setAll(misfit, i -> random.nextGaussian() + (i >= 500 && i < 520 ? 30 : 0));
    misfit[100] = 12;

    assertEquals("{100}", Outliers.by(misfit, model).toString());
  }
}
