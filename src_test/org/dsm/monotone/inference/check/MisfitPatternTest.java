package org.dsm.monotone.inference.check;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.junit.jupiter.api.Test;

class MisfitPatternTest {
  @Test
  void aPatternCountsAtTheSizeOfTheNoiseAndNotFarBelowIt() {
    Samples samples = Samples.atNodes(Grid.of(Axis.even("x", 0, 1, 200)), 1);
    double[] wave = IntStream.range(0, 200).mapToDouble(i -> Math.sin(i / 10.0)).toArray();
    double[] none = new double[200];

    assertTrue(MisfitPattern.isIn(wave, none, NoiseModel.independent(samples, none, 1)));
    assertFalse(MisfitPattern.isIn(wave, none, NoiseModel.independent(samples, none, 1000)));
  }
}
