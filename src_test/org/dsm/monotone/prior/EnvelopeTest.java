package org.dsm.monotone.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
  private static final Grid LINE = Grid.of(Axis.even("x", 0, 400, 401));

  private static Envelope along(DoubleUnaryOperator function) {
    return Envelope.along(LINE, Arrays.stream(LINE.axis(0).nodes()).map(function).toArray(), 100);
  }

  private static double burst(double x) {
    return Math.exp(-Math.pow((x - 120) / 20, 2)) * Math.sin(Math.PI * (x - 120) / 6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1e-200, 1e200})
  void itBridgesTheZerosOfABurstAndFallsSilentBesideItInAnyUnits(double height) {
    double[] sizes = along(x -> height * burst(x)).sizes();

    assertEquals(1, sizes[120], 0.02);
    assertTrue(sizes[300] > 0 && sizes[300] < 1e-3, "size " + sizes[300]);
  }

  @Test
  void twoBurstsCostTwiceAsMuchAsOne() {
    double ofBoth = along(x -> burst(x) + burst(x - 160)).cost();

    assertEquals(2, ofBoth / along(EnvelopeTest::burst).cost(), 0.02);
  }

  @Test
  void zeroHasAFlatOne() {
    assertEquals(Envelope.FLAT, along(x -> 0));
  }

  @Test
  void theOccupancyIsTheShareOfValuesThatAreNotZero() {
    assertEquals(0.25, Envelope.occupancy(new double[] {0, -3, 0, 0, 3, 0, 0, 0}), 1e-12);
  }
}
