package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.solver.Status;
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
        "if(x < 0.403, 0, 1) + sin(3 * x) | STEP | 0.403",
        "exp(-((x - 0.605) / 0.03)^2) + x | PEAK | 0.605",
        "abs(x - 0.35) + 1 | CORNER | 0.35",
        "sqrt(abs(x - 0.424)) | CUSP | 0.424",
        "sqrt(max(0, x - 0.555)) + 1 | CUSP | 0.555",
        "sqrt(max(0, 0.555 - x)) + 1 | CUSP | 0.555"
      })
  void aLocalFeatureIsUsedButNotClaimed(String exact, Feature.Kind kind, double place) {
    Result auto = Cases.solve(BLUR, "exact = " + exact);
    Result plain = Cases.solve(BLUR, "exact = " + exact, "method = conjugate");

    assertTrue(
        Cases.features(BLUR, "exact = " + exact).stream()
            .anyMatch(found -> found.kind() == kind && Math.abs(found.position() - place) < 0.005));
    assertFalse(auto.approach().reason().contains("near x"), auto.approach().reason());
    assertTrue(auto.last().relativeError() < plain.last().relativeError() / 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.301, 0.3037, 0.3052})
  void aCornerBetweenTwoNodesIsOneCorner(double place) {
    List<Feature> found =
        Cases.features(BLUR, "exact = max(0, x - " + place + ")", "noise = simulate(0.001%)");

    assertEquals(List.of(Feature.Kind.CORNER), found.stream().map(Feature::kind).toList());
    assertEquals(place, found.get(0).position(), 2e-4);
  }

  /** The limit is the error of the best Tikhonov solution. */
  @Test
  void theTipOfACuspIsFoundWhereTheDerivativeVanishes() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 161)
            F(u) = integral(exp(-2.6331 * abs(x - y)) * u(y), y) + 0.7801 * u^3
            exact = sqrt(abs(x - 0.6874))
            noise = simulate(0.01%, seed = 743264)
            """);

    assertEquals(1.0, result.approach().parameters().get("features"), result.approach().reason());
    assertTrue(result.last().relativeError() < 0.000495, "error " + result.last().relativeError());
  }

  /** The limit is the error of the best Tikhonov solution. */
  @Test
  void theCornersOfATrapezoidAreNotTakenForSteps() {
    String trapezoid =
        """
            x = grid(0, 1, 151)
            F(u) = 1 - exp(-3.0968 * integral(u(y) / (1 + ((x - y) / 0.0386)^2), y))
            exact = min(1, max(0, (0.3834 - abs(x - 0.4460)) / 0.1061))
            noise = simulate(0.1%, seed = 803677)
            """;
    Result result = Cases.solve(trapezoid);

    assertTrue(
        Cases.features(trapezoid).stream().noneMatch(one -> one.kind() == Feature.Kind.STEP));
    assertTrue(result.last().relativeError() < 0.00725, "error " + result.last().relativeError());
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

  @ParameterizedTest
  @ValueSource(ints = {139226, 1, 2, 3, 4, 5})
  void aChanceWaveInTheNoiseIsNotBlownUpIntoTheSolution(int seed) {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 200)\nF(u) = integral(u(y) / (1 + x + y), y)\nexact = 1 / (1 + x)",
            "noise = simulate(5%, seed = " + seed + ")");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 0.2, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aTransientIsRecoveredFromItsLaplaceTransform(int seed) {
    Result result =
        Cases.solve(
            "x = grid(0, 5, 200)\nF(u) = integral(exp(-x * y) * u(y), y)\nexact = x * exp(-x)",
            "noise = simulate(0.1%, seed = " + seed + ")");

    assertTrue(result.last().relativeError() < 0.02, "error " + result.last().relativeError());
  }

  /** Each limit is the error of the best Tikhonov solution. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "95 | 0.0419 | 0.1586 | 0.2371 + exp(-((x - 0.5318) / 0.0913)^2) | 0.01%, seed = 126460 | 0.00053",
        "197 | 0.0717 | 0.1352 | tanh((x - 0.4221) / 0.1675) + 0.6704 | 0.1%, seed = 637939 | 0.003"
      })
  void noiseInThePilotIsNotBorneOutWhereTheDerivativeVanishes(
      int nodes, double width, double gain, String exact, String noise, double limit) {
    Result result =
        Cases.solve(
            "F(u) = integral(exp(-((x - y) / width)^2) * u(y), y) + gain * u^5",
            "x = grid(0, 1, " + nodes + ")",
            "width = " + width,
            "gain = " + gain,
            "exact = " + exact,
            "noise = simulate(" + noise + ")");

    assertTrue(result.last().relativeError() < limit, "error " + result.last().relativeError());
  }

  @Test
  void aPriorTooStiffToMeetTheThresholdGivesWayToOthers() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 104)
            F(u) = integral(exp(0.5718 * u(y)), y, 0, x)
            exact = exp(-((x - 0.3407) / 0.0515)^2) + 0.5751 * exp(-((x - 0.6425) / 0.0984)^2)
            noise = simulate(5%, seed = 672615)
            """);

    assertEquals(Status.CONVERGED, result.status(), result.message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exp(-5 * x) * cos(25 * x) | decaying | that decay",
        "exp(5 * x) * cos(25 * x) | growing | that grow",
        "exp(-((x - 0.3) / 0.08)^2) * cos(70 * x) | local | in proportion to their size"
      })
  void anEnvelopeIsFoundAndNamed(String exact, String envelope, String named) {
    Result result = Cases.solve(BLUR, "exact = " + exact);

    assertEquals(envelope, result.approach().parameters().get("envelope"));
    assertTrue(result.approach().reason().contains(named), result.approach().reason());
  }

  @ParameterizedTest
  @ValueSource(ints = {160, 450, 1500})
  void aNamedMethodTakesALocalEnvelopeOnAnyNumberOfNodes(int nodes) {
    Result result =
        Cases.solve(
            BLUR,
            "x = grid(0, 1, " + nodes + ")",
            "exact = exp(-((x - 0.3) / 0.04)^2) * cos(70 * x)",
            "noise = simulate(3%)",
            "method = conjugate",
            "smoothness = auto");

    assertEquals("local", result.approach().parameters().get("envelope"));
    assertTrue(result.last().relativeError() < 0.06, "error " + result.last().relativeError());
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
