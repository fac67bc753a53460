package org.dsm.monotone.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalarSearchTest {
  @ParameterizedTest
  @ValueSource(doubles = {-7.2, 0.1, 4.4})
  void aClimbBracketsThePeakInTheOrderOfItsStride(double peak) {
    ScalarSearch.Bracket<Double> found =
        ScalarSearch.climbEitherWay(
            0.0, 1, 20, Double::sum, (next, best) -> Math.abs(next - peak) < Math.abs(best - peak));
    assertEquals(
        new ScalarSearch.Bracket<>(Math.rint(peak) - 1, Math.rint(peak), Math.rint(peak) + 1),
        found);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-7.2, 0.1, 4.4})
  void theFurthestTrialIsJustInside(double limit) {
    assertEquals(
        limit - 0.001,
        ScalarSearch.furthest(0.0, 2, 9, 10, Double::sum, x -> x <= limit).orElseThrow(),
        0.001);
  }

  @Test
  void theStridesAreLimited() {
    assertEquals(Optional.of(6.0), ScalarSearch.furthest(0.0, 2, 3, 10, Double::sum, x -> true));
    assertEquals(Optional.empty(), ScalarSearch.furthest(0.0, 2, 3, 10, Double::sum, x -> false));
  }
}
