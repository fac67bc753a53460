package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.RATE;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.doubts;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FittedConstantsTest {
  private static final double[] TIMES = even(121);

  private static void assertHolds(Result result, double value, double widest) {
    Assessment.FittedConstant constant = result.assessment().constants().get(0);
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), doubts(result));
    assertTrue(constant.lower() <= value && value <= constant.upper(), constant.toString());
    assertTrue(constant.upper() - constant.lower() < widest, constant.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 1e4})
  void anOffsetOfAnySizeIsFitted(double offset) {
    double[] values = noisy(TIMES, t -> offset + Measurements.position(t), 0.002, 1);
    Result result =
        Cases.solve(
            RATE,
            "c = unknown",
            "F(u) = c + integral(u(y), y, 0, x)",
            data(values),
            "noise = estimate");

    assertHolds(result, offset, 0.008);
    assertTrue(result.last().relativeError() < 0.04, "error " + result.last().relativeError());
  }

  /** At the lower noise, the quadrature's error moves the constant more than the noise does. */
  @ParameterizedTest
  @CsvSource({"0.02, 0.01", "0.9, 0.01", "0.05, 0.001", "0.9, 0.001"})
  void aTimeConstantIsFoundFromAFarStart(double start, double sigma) {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 121)
            k(s, tau) = exp(-s / tau) / tau
            F(u) = [integral(k(x - y, 0.04) * u(y), y, 0, x), integral(k(x - y, slow) * u(y), y, 0, x)]
            exact = sin(9 * x)
            noise = estimate
            """,
            "slow = unknown(" + start + ", 0.01, 1)",
            "a = " + Arrays.toString(noisy(TIMES, t -> Measurements.lagged(t, 0.04), sigma, 1)),
            "b = " + Arrays.toString(noisy(TIMES, t -> Measurements.lagged(t, 0.2), sigma, 2)),
            "f = [a, b]");

    assertHolds(result, 0.2, 0.01);
    assertTrue(Measurements.cover(result) > 0.88, "cover " + Measurements.cover(result));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.001})
  void oneSensorCannotTellItsOwnTimeConstant(double sigma) {
    Result result =
        Cases.solve(
            RATE,
            "tau = unknown(0.1, 0.01, 1)",
            "F(u) = integral(exp((y - x) / tau) / tau * u(y), y, 0, x)",
            data(noisy(TIMES, t -> Measurements.lagged(t, 0.2), sigma, 1)),
            "noise = estimate");

    assertEquals(List.of(Code.UNDERDETERMINED), doubts(result));
  }

  @ParameterizedTest
  @ValueSource(strings = {"c * integral(u(y), y, 0, x)", "c * x + integral(u(y), y, 0, x)"})
  void aConstantThatTheSolutionCanImitateIsUnderdetermined(String operator) {
    Result result =
        Cases.solve(
            RATE,
            "c = unknown(1)",
            "F(u) = " + operator,
            data(noisy(TIMES, Measurements::position, 0.002, 1)),
            "noise = estimate");

    assertEquals(List.of(Code.UNDERDETERMINED), doubts(result));
    assertTrue(
        result.message().startsWith("The data cannot fix the constant 'c'."), result.message());
  }
}
