package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class TicksTest {
  private static List<String> labels(List<Ticks.Tick> ticks) {
    return ticks.stream().map(Ticks.Tick::label).toList();
  }

  @Test
  void labelsCarryNoRoundingNoise() {
    assertEquals(
        List.of("−0.1", "0", "0.1", "0.2", "0.3"), labels(Ticks.linear(-0.1, 0.3, 5, false)));
  }

  @Test
  void tinyAndHugeUnitsKeepTheirDigits() {
    assertEquals(List.of("0", "5e−10", "1e−9"), labels(Ticks.linear(0, 1e-9, 3, false)));
    assertEquals(List.of("1e12", "1.5e12", "2e12"), labels(Ticks.linear(1e12, 2e12, 3, false)));
  }

  @Test
  void aShortAxisHasAtLeastTwoLabels() {
    assertEquals(List.of("20", "40", "60"), labels(Ticks.linear(12, 76, 3, false)));
  }

  @Test
  void iterationsAreWhole() {
    assertEquals(List.of("0", "1", "2"), labels(Ticks.linear(0, 2, 10, true)));
  }

  @Test
  void aLogAxisSkipsDecadesToFit() {
    assertEquals(List.of("10⁻¹²", "10⁻⁸", "10⁻⁴", "10⁰"), labels(Ticks.logarithmic(1e-13, 2, 3)));
  }

  @Test
  void countsOnALogAxisAreWrittenOut() {
    assertEquals(List.of("1", "10", "100"), labels(Ticks.logarithmic(0.8, 400, 5)));
  }

  @Test
  void minorMarksStayInTheRange() {
    assertArrayEquals(new double[] {8, 9, 10, 20}, Ticks.minor(7.5, 25).toArray());
  }

  @Test
  void aNarrowLogAxisStillHasLabels() {
    assertEquals(List.of("0.05", "0.1", "0.2"), labels(Ticks.logarithmic(0.03, 0.4, 5)));
    assertEquals(List.of("2", "2.5", "3"), labels(Ticks.logarithmic(2, 3, 3)));
  }
}
