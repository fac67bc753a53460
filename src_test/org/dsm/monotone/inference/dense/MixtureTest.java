package org.dsm.monotone.inference.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.junit.jupiter.api.Test;

class MixtureTest {
  private static final Component PRECISE = component(0, 900, 1);
  private static final Component VAGUE = component(8, 900 + Math.log(2), 6);
  private static final Mixture MIXTURE = new Mixture(List.of(PRECISE, VAGUE), List.of());

  @Test
  void aSolutionCountsByItsOddsOverItsExpectedError() {
    assertEquals(2, MIXTURE.meanThat(values -> true).orElseThrow()[0], 1e-9);
    assertEquals(Optional.of(PRECISE.prior()), MIXTURE.leader().map(Component::prior));
  }

  @Test
  void aMeanThatDoesNotFitMovesOnlyAsFarAsItMust() {
    double moved = MIXTURE.meanThat(values -> values[0] >= 3).orElseThrow()[0];

    assertTrue(moved >= 3 && moved < 3.03, "moved to " + moved);
  }

  @Test
  void thereIsNoMeanIfNothingFits() {
    assertTrue(MIXTURE.meanThat(values -> values[0] > 9).isEmpty());
  }

  @Test
  void aSolutionWithoutAWeightIsLeftOut() {
    Component broken = component(Double.NaN, Double.NaN, 1);

    assertEquals(
        8,
        new Mixture(List.of(broken, VAGUE), List.of()).meanThat(values -> true).orElseThrow()[0]);
    assertTrue(new Mixture(List.of(broken), List.of()).meanThat(values -> true).isEmpty());
  }

  private static Component component(double value, double logOdds, double expectedError) {
    JointPrior prior =
        new JointPrior(
            List.of(new FittedPrior(Smoothness.NONE, value, List.of(), logOdds)), logOdds);
    double[] values = {value};
    return new Component(
        prior, prior, values, values, new double[1], logOdds, expectedError, expectedError);
  }
}
