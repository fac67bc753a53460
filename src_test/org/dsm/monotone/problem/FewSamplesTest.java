package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a few dozen samples, the scatter alone takes a signal's detail for noise. */
class FewSamplesTest {
  private static final String BLUR = "integral(exp(-((x - y) / 0.09)^2) * u(y), y)";
  private static final String PACKET = "exp(-((x - 0.5) / 0.2)^2) * cos(20 * x)";

  private static Result simulated(int nodes, String operator, String exact, String level) {
    return Cases.solve(
        "x = grid(0, 1, " + nodes + ")",
        "F(u) = " + operator,
        "exact = " + exact,
        "noise = simulate(" + level + ")");
  }

  private static Result again(Result simulated, String noise) {
    return Cases.solve(Cases.measured(simulated, noise));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "30 | " + BLUR + " | " + PACKET + " | 0.1%",
        "24 | " + BLUR + " | max(0, 1 - abs(x - 0.45) / 0.2) | 0.2%",
        "30 | tanh(6 * " + BLUR + ") | " + PACKET + " | 0.3%",
        "20 | integral(u(y), y, 0, x) + u | if(x < 0.4, 0, 1) | 0.1%",
        "36 | integral(u(y), y, 0, x) | " + PACKET + " | 0.1%"
      })
  void anEstimateLeavesOutTheDetailThatFExplains(
      int nodes, String operator, String exact, String level) {
    Result informed = simulated(nodes, operator, exact, level);

    Result result = again(informed, "estimate");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(0, Math.log(result.inputs().delta() / informed.inputs().delta()), Math.log(2));
    assertTrue(result.last().relativeError() < 2 * informed.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 14, 16, 18, 20, 25})
  void aTrueLevelIsNotCalledTooSmall(int nodes) {
    String exact = "if(x < 0.4, 0, 1) + sin(6 * x) / 2";
    Result informed = simulated(nodes, "integral(u(y) / sqrt(x - y), y, 0, x)", exact, "2%");

    Result result = again(informed, "absolute(" + informed.inputs().delta() + ")");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aLevelThatIsFarTooSmallIsFoundOutBeneathTheDetail() {
    Result informed = simulated(30, BLUR, PACKET, "1%");

    Result result = again(informed, "0.01%");

    assertEquals(Status.STALLED, result.status());
    assertTrue(result.message().contains("too small"), result.message());
    assertTrue(result.last().relativeError() < 2 * informed.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 42, 52})
  void anOperatorThatSaturatesDoesNotExplainTheNoiseAway(int seed) {
    String limiter = "integral(exp(-8 * abs(x - y)) * tanh(u(y)), y)";
    Result informed = simulated(90, limiter, "x^2", "1%, seed = " + seed);
    double delta = informed.inputs().delta();

    assertEquals(1, again(informed, "estimate").inputs().delta() / delta, 0.12);
    assertEquals(Status.STALLED, again(informed, "absolute(" + 0.7 * delta + ")").status());
  }

  @Test
  void roughDataOfAWellPosedEquationIsTakenAtItsWord() {
    String alternating = Arrays.toString(IntStream.range(0, 100).map(i -> i % 2).toArray());

    Result result =
        Cases.solve(
            "x = grid(0, 1, 100)\nF(u) = log(u)\nstart = 1\nnoise = 1e-4%", "f = " + alternating);

    assertEquals(Status.CONVERGED, result.status(), result.message());
  }

  @Test
  void dataThatOnlyBoundsItsNoiseSaysSo() {
    Result informed = simulated(20, "integral(u(y), y, 0, x) + u", "abs(sin(9 * x))", "0.1%");

    Result result = again(informed, "estimate");

    assertEquals(Code.NOISE_LEVEL, result.warnings().get(0).code());
    assertTrue(result.last().relativeError() < 0.02, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-9", "1e9"})
  void theEstimateFollowsTheUnits(String unit) {
    Result plain = again(simulated(30, BLUR, PACKET, "0.1%"), "estimate");

    Result scaled = again(simulated(30, unit + " * " + BLUR, PACKET, "0.1%"), "estimate");

    assertEquals(
        1, scaled.inputs().delta() / plain.inputs().delta() / Double.parseDouble(unit), 1e-3);
  }
}
