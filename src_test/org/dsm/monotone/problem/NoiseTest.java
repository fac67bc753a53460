package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Norm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
  private static final double GRAVITY_DELTA = 0.004675978155307271;

  @ParameterizedTest
  @ValueSource(strings = {"l2", "euclidean"})
  void simulatedNoiseHasExactlyItsNorm(String norm) {
    Inputs inputs =
        Cases.solve("x = grid(0, 2, 50)\nF(u) = u\nf = 3\nnoise = simulate(2%)", "norm = " + norm)
            .inputs();
    Norm measure = Norm.valueOf(norm.toUpperCase(Locale.ROOT));
    double[] noise = Arrays.stream(inputs.data()).map(value -> value - 3).toArray();

    assertEquals(0.06 * measure.ofOne(inputs.grid()), inputs.delta(), 1e-12);
    assertEquals(inputs.delta(), measure.of(inputs.grid(), noise), 1e-12);
  }

  @Test
  void theEstimateIsNearTheTruthOnEveryCase() {
    Cases.rows("accuracy", "expected").stream()
        .map(row -> row.getField("case"))
        .forEach(
            name -> {
              double stated =
                  Cases.solve(Cases.accuracy(name, "stop = discrepancy(limit = 0)"))
                      .inputs()
                      .delta();
              Source estimated =
                  Cases.accuracy(name, "noise = estimate", "stop = discrepancy(limit = 0)");
              assertEquals(1, Cases.solve(estimated).inputs().delta() / stated, 0.15, name);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "conjugate", "gradient", "newton"})
  void aLevelThatIsTooSmallStopsAtTheEstimate(String method) {
    Result result =
        Cases.solve(Cases.accuracy("abel", "noise = relative(0.1%)", "method = " + method));

    assertEquals(Status.STALLED, result.status());
    assertTrue(result.message().contains("too small"), result.message());
    Result informed = Cases.solve(Cases.accuracy("abel", "method = " + method));
    assertTrue(
        result.last().relativeError() < 2 * informed.last().relativeError(),
        "error " + result.last().relativeError());
    assertEquals(Code.NOISE_LEVEL, result.warnings().get(0).code());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.9, 0.95, 0.98, 1.1, 1.4})
  void aLevelThatIsALittleOffNeverGivesNonsense(double factor) {
    Result result =
        Cases.solve(Cases.accuracy("gravity", "noise = absolute(" + factor * GRAVITY_DELTA + ")"));

    assertTrue(result.last().relativeError() < 0.02, result.message());
    assertEquals(
        result.status() == Status.CONVERGED, result.last().residual() <= result.last().threshold());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "110 | integral(exp(-2.1477 * abs(x - y)) * u(y), y) + 0.2909 * u^3 | min(0.5932, max(-0.7765, sin(6.1788 * x + 2.4473))) | 0.1%, seed = 930691",
        "119 | integral(if(abs(x - y) < 0.0797, 1, 0) * u(y), y) | sqrt(abs(x - 0.2285)) | 0.1%, seed = 310320"
      })
  void cornersDoNotCastDoubtOnATrueLevel(int nodes, String f, String exact, String noise) {
    Result simulated =
        Cases.solve(
            "x = grid(0, 1, " + nodes + ")",
            "F(u) = " + f,
            "exact = " + exact,
            "noise = simulate(" + noise + ")");

    Result result =
        Cases.solve(Cases.measured(simulated, "absolute(" + simulated.inputs().delta() + ")"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(
        List.of(),
        result.warnings().stream().filter(warning -> warning.code() == Code.NOISE_LEVEL).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "188 | if(abs(x - 0.33) < 0.055, 1, 0) + if(abs(x - 0.69) < 0.1, 0.54, 0)",
        "110 | if(sin(15.1 * x + 2) > 0, 1, 0)"
      })
  void jumpsInTheDataDoNotRaiseTheEstimate(int nodes, String exact) {
    Result simulated =
        Cases.solve(
            "x = grid(0, 1, " + nodes + ")",
            "F(u) = integral(exp(-2.6 * abs(x - y)) * u(y), y) + 0.64 * u^3",
            "exact = " + exact,
            "noise = simulate(0.3%)");
    Result result = Cases.solve(Cases.measured(simulated, "estimate"));

    assertEquals(1, result.inputs().delta() / simulated.inputs().delta(), 0.2);
  }

  @Test
  void sigmaAllowsForAnUnluckyDraw() {
    Result result =
        Cases.solve(Cases.accuracy("gravity", "noise = sigma(" + 0.93 * GRAVITY_DELTA + ")"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 0.01);
  }

  @Test
  void noiseThatIsNotWhiteIsNotTakenForSignal() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 200)
            F(u) = integral(u(y), y, 0, x)
            exact = cos(x)
            f = sin(x) + 0.01 * sin(60 * x)
            noise = absolute(0.0075)
            """);

    assertTrue(result.last().relativeError() < 0.15, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(strings = {"correlated", "outliers"})
  void noiseThatTheScatterUnderstatesIsNotFitted(String flaw) {
    String blur =
        """
        x = grid(0, 1, 200)
        F(u) = integral(exp(-((x - y) / 0.05)^2) * u(y), y)
        exact = sin(pi * x)^2 + x
        """;
    double[] data = Cases.solve(blur, "stop = tolerance(0.5)").inputs().data().clone();
    Random random = new Random(1);
    double error = 0;
    for (int i = 0; i < data.length; i++) {
      double draw = 3e-4 * random.nextGaussian();
      error = flaw.equals("correlated") ? 0.9 * error + draw : draw + (i % 70 == 30 ? 6e-3 : 0);
      data[i] += error;
    }

    Result result = Cases.solve(blur, "f = " + Arrays.toString(data), "noise = estimate");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(
        flaw.equals("correlated") ? 0.9 : 0,
        result.assessment().noise().get(0).correlation(),
        0.15);
    assertArrayEquals(
        flaw.equals("correlated") ? new int[0] : new int[] {30, 100, 170},
        result.assessment().outliers());
    assertTrue(result.last().relativeError() < 0.05, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "150 | exp(-integral(u(y), y, 0, x)) | x * sin(12 * x) | 1%",
        "158 | integral(min(x, y) * u(y), y) + 0.05 * sinh(u) | 0.56 - 0.8 * x + x^2 / 2 | 5%, seed = 960739",
        "211 | integral(min(x, y) * u(y), y) + 0.028 * sinh(u) | exp(-((x - 0.36) / 0.063)^2) + exp(-((x - 0.79) / 0.1)^2) / 2 | 2%, seed = 897992"
      })
  void aWeakSignalIsNotTakenForCorrelatedNoise(int nodes, String f, String exact, String noise) {
    String weak = "x = grid(0, 1, " + nodes + ")\nF(u) = " + f + "\nexact = " + exact;
    Inputs simulated = Cases.solve(weak, "noise = simulate(" + noise + ")").inputs();

    Result result =
        Cases.solve(weak, "f = " + Arrays.toString(simulated.data()), "noise = estimate");

    assertEquals(1, result.inputs().delta() / simulated.delta(), 0.15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cos(5 * x) | sin(5 * x) / 5 | 0.001",
        "if(x < 0.4037, 0, 1) | max(0, x - 0.4037) | 0.1"
      })
  void theQuadraturesErrorDoesNotRoughenTheSolutionOfFineData(
      String exact, String integral, double limit) {
    String text =
        "x = grid(0, 1, 120)\nF(u) = integral(u(y), y, 0, x)\nexact = "
            + exact
            + "\nf = "
            + integral;
    double[] data = Cases.solve(text, "noise = simulate(1e-7)").inputs().data();

    Result result = Cases.solve(text, "f = " + Arrays.toString(data), "noise = estimate");

    assertEquals(Status.CONVERGED, result.status(), result.message());

    assertTrue(result.last().relativeError() < limit, "error " + result.last().relativeError());
  }

  @Test
  void aBoxBlursCoarseQuadratureDoesNotHideItsNoise() {
    String blur =
        """
        x = grid(0, 1, 196)
        F(u) = integral(if(abs(x - y) < 0.0522, 1, 0) * u(y), y)
        exact = 0.93 - 0.7 * x^2
        """;
    double[] data = Cases.solve(blur, "noise = simulate(0.01%)").inputs().data();

    Result result = Cases.solve(blur, "f = " + Arrays.toString(data), "noise = estimate");

    assertTrue(result.last().relativeError() < 0.001, "error " + result.last().relativeError());
  }

  @Test
  void aStartThatMeetsTheThresholdIsSaidToDoSo() {
    Result result = Cases.solve(Cases.WIENER, "exact = 1", "noise = relative(100%)");

    assertEquals(0, result.last().iterations());
    assertTrue(result.message().contains("already meets"), result.message());
  }

  @Test
  void anExplicitSafetyFactorIsLandedOn() {
    Result result = Cases.solve(Cases.accuracy("gravity", "stop = discrepancy(C = 2)"));

    assertEquals(2 * GRAVITY_DELTA, result.last().residual(), 0.01 * GRAVITY_DELTA);
  }
}
