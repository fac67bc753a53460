package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChosenSpaceTest {
  private static final String BLUR =
      """
      x = grid(0, 1, 160)
      F(u) = integral(exp(-30 * abs(x - y)) * u(y), y)
      noise = simulate(0.1%)
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if(x < 0.403, 0, 1) + sin(3 * x) | a step near x = 0.40",
        "exp(-((x - 0.605) / 0.03)^2) + x | a peak near x = 0.60",
        "abs(x - 0.35) + 1 | a corner near x = 0.3"
      })
  void aLocalFeatureIsFoundAndNamed(String exact, String named) {
    Result auto = Cases.solve(BLUR, "exact = " + exact);
    Result plain = Cases.solve(BLUR, "exact = " + exact, "method = conjugate");

    assertTrue(auto.approach().reason().contains(named), auto.approach().reason());
    assertTrue(auto.last().relativeError() < plain.last().relativeError() / 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 12})
  void stepsArePlacedWhereTheDerivativeVanishes(int seed) {
    String gap =
        """
        x = grid(0, 1, 130)
        F(u) = integral(exp(-abs(x - y)) * u(y), y) + atan(u)^3
        exact = if(abs(x - 0.45) < 0.2, 0, 1)
        """;
    String noise = "noise = simulate(0.5%, seed = " + seed + ")";
    double auto = Cases.solve(gap, noise).last().relativeError();
    double plain = Cases.solve(gap, noise, "method = conjugate").last().relativeError();

    assertTrue(auto < plain, auto + " against " + plain);
  }

  @ParameterizedTest
  @ValueSource(ints = {171, 471, 871, 1271})
  void whereFLetsAlmostNothingThroughTheChoiceDoesLittleHarm(int seed) {
    String severe =
        """
        x = midpoints(0, 1, 150)
        F(u) = integral(sqrt(x^2 + y^2) * u(y), y)
        exact = x
        """;
    String noise = "noise = simulate(1%, seed = " + seed + ")";
    double auto = Cases.solve(severe, noise).last().relativeError();
    double plain = Cases.solve(severe, noise, "method = conjugate").last().relativeError();

    assertTrue(auto < 2 * plain, auto + " against " + plain);
  }

  @Test
  void aBaselineIsNotPulledToZeroWhereTheDataSaysLittle() {
    double[] u =
        Cases.solve(
                """
                t = grid(0, 80, 81)
                F(u) = 293 + integral(exp(-(t - s) / 1.6) / 1.6 * (u(s) - 293), s, 0, t)
                exact = 293 + if(abs(t - 35) < 15, sin(pi * (t - 20) / 30)^2, 0)
                noise = simulate(3e-5)
                """)
            .last()
            .solution();

    assertEquals(293, u[0], 0.05);
    assertEquals(293, u[80], 0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void noiseIsNotTakenForAFeature(int seed) {
    Result result =
        Cases.solve(BLUR, "exact = cos(7 * x)", "noise = simulate(3%, seed = " + seed + ")");

    assertNull(result.approach().parameters().get("features"), result.approach().reason());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(5 * x) * cos(3 * y) + 0.5 | 0.3",
        "exp(-((x - 0.3)^2 + (y - 0.6)^2) / 0.003) | 1.1",
        "if((x - 0.5)^2 + (y - 0.4)^2 < 0.08, 1, 0) | 1.1"
      })
  void onAnImageTheChosenSpaceHelpsOrDoesNoHarm(String exact, double allowed) {
    String image =
        """
        x = grid(0, 1, 64)
        y = grid(0, 1, 64)
        F(u) = integral(exp(-((x - s)^2 + (y - t)^2) / 0.002) * u(s, t), s, t)
        noise = simulate(1%)
        """;
    double auto = Cases.solve(image, "exact = " + exact).last().relativeError();
    double plain =
        Cases.solve(image, "exact = " + exact, "method = conjugate").last().relativeError();

    assertTrue(auto < allowed * plain, auto + " against " + plain);
  }
}
