package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
  private static final Axis AXIS = Axis.even("x", 10, 30, 401);

  private static Optional<Envelope> pulseOf(DoubleUnaryOperator function) {
    return Envelope.pulseAround(AXIS, Arrays.stream(AXIS.nodes()).map(function).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1e-200, 1e200})
  void aPulseHasTheMeanAndSpreadOfTheEnergyInAnyUnits(double height) {
    Envelope pulse = pulseOf(x -> height * Math.exp(-Math.pow((x - 16) / 2, 2))).orElseThrow();

    assertEquals(0.3, pulse.centre(), 1e-6);
    assertEquals(0.05, pulse.width(), 1e-6);
  }

  @Test
  void aDecayFromOneEndIsNoPulse() {
    assertEquals(Optional.empty(), pulseOf(x -> Math.exp((10 - x) / 4)));
    assertEquals(Optional.empty(), pulseOf(x -> Math.exp((x - 30) / 4)));
  }

  @Test
  void neitherAWaveNorASpikeNorZeroIsAPulse() {
    assertEquals(Optional.empty(), pulseOf(Math::sin));
    assertEquals(Optional.empty(), pulseOf(x -> Math.abs(x - 20) < 0.01 ? 1 : 0));
    assertEquals(Optional.empty(), pulseOf(x -> 0));
  }
}
