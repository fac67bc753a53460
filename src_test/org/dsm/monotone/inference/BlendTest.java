package org.dsm.monotone.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.junit.jupiter.api.Test;

class BlendTest {
  private static final Contender PRECISE = contender(0, 900, 1);
  private static final Contender VAGUE = contender(8, 900 + Math.log(2), 6);
  private static final Blend BLEND = new Blend(List.of(PRECISE, VAGUE));

  @Test
  void aSolutionCountsByItsOddsOverItsExpectedError() {
    assertEquals(2, BLEND.meanThat(values -> true).orElseThrow()[0], 1e-9);
    assertEquals(Optional.of(PRECISE.prior()), BLEND.majority());
  }

  @Test
  void aMeanThatDoesNotFitMovesOnlyAsFarAsItMust() {
    double moved = BLEND.meanThat(values -> values[0] >= 3).orElseThrow()[0];

    assertTrue(moved >= 3 && moved < 3.03, "moved to " + moved);
  }

  @Test
  void thereIsNoMeanIfNothingFits() {
    assertTrue(BLEND.meanThat(values -> values[0] > 9).isEmpty());
  }

  @Test
  void aSolutionWithoutAWeightIsLeftOut() {
    Contender broken = contender(Double.NaN, Double.NaN, 1);

    assertEquals(8, new Blend(List.of(broken, VAGUE)).meanThat(values -> true).orElseThrow()[0]);
    assertTrue(new Blend(List.of(broken)).meanThat(values -> true).isEmpty());
  }

  @Test
  void noPriorSpeaksForAnEvenBlend() {
    assertTrue(new Blend(List.of(PRECISE, contender(1, 900, 1))).majority().isEmpty());
  }

  private static Contender contender(double value, double logOdds, double expectedError) {
    Prior prior = new Prior(Smoothness.NONE, value, List.of(), logOdds);
    return new Contender(
        prior, new double[] {value}, logOdds, expectedError, new double[] {expectedError});
  }
}
