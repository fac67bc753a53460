package org.dsm.monotone.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalesTest {
  @ParameterizedTest
  @CsvSource({
    "u^3, 16, 2, 15",
    "u^3, 1.6e-29, 2e-10, 20",
    "u^3 + u^5, 80, 2, 60",
    "'max(0, u - 3)', 2, 4, 115"
  })
  void whereTheSlopeVanishesTheReachGivesHalfTheMisfit(
      String formula, double data, double reach, int mostProbes) {
    Problem problem =
        Cases.inference("x = grid(0, 1, 9)\nF(u) = " + formula + "\nf = " + data)
            .whitened()
            .problem();

    assertEquals(reach, Scales.reach(new Iterate(problem, Smoothness.NONE)), 1e-12 * reach);
    long probes = problem.operator().applications();
    assertTrue(probes <= mostProbes, probes + " applications");
  }
}
