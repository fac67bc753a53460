package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.RATE;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.doubts;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A formula that does not suit the data is doubted, and the doubt leads the message. */
class FormulaCheckTest {
  private static final double[] TIMES = even(121);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "integral(u(y), y, 0, x) | 0.2 | cos(6 * x) * 6 | estimate | needs an offset",
        "integral(u(y), y, 0, x) | 0.2 | cos(6 * x) * 6 | sigma(0.002) | needs an offset",
        "integral((x - y) * u(y), y, 0, x) | 0 | -36 * sin(6 * x) | estimate | needs a drift"
      })
  void aMissingConstantIsNamedAndItsFixMendsTheSolution(
      String operator, double offset, String exact, String noise, String words) {
    Result result =
        Cases.solve(
            RATE,
            "F(u) = " + operator,
            "exact = " + exact,
            data(noisy(TIMES, t -> offset + Math.sin(6 * t), 0.002, 1)),
            "noise = " + noise);
    Diagnostic doubt =
        result.warnings().stream()
            .filter(one -> one.code() == Code.MISSING_CONSTANT)
            .findFirst()
            .orElseThrow();
    Result mended = Cases.solve(doubt.fixes().get(0).applyTo(result.source().text()));

    assertTrue(result.message().startsWith("The data " + words), result.message());
    assertEquals(List.of(), doubts(mended));
    assertTrue(mended.last().relativeError() < 0.1, "error " + mended.last().relativeError());
  }

  @Test
  void theQuadraturesErrorIsNotTakenForAMissingConstant() {
    String blur =
        "F(u) = integral(sinc((x - y) / 0.03)^2 * u(y), y)\nexact = max(0, sin(7 * x + 1))";
    double[] fine =
        Cases.solve(blur, "x = grid(0, 1, 961)", "stop = tolerance(0.9)").inputs().data();
    double[] values = IntStream.rangeClosed(0, 120).mapToDouble(i -> (float) fine[8 * i]).toArray();

    Result result = Cases.solve(blur, "x = grid(0, 1, 121)", data(values), "noise = estimate");

    assertEquals(List.of(), doubts(result));
    assertTrue(result.last().relativeError() < 0.025, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.2, true"})
  void aLongRecordIsCheckedToo(double offset, boolean isDoubted) {
    double[] values = noisy(even(10_000), t -> offset + Measurements.position(t), 0.005, 1);
    Result result = Cases.solve(RATE, "x = grid(0, 1, 10000)", data(values), "noise = estimate");

    assertEquals(isDoubted ? List.of(Code.MISSING_CONSTANT) : List.of(), doubts(result));
  }

  @Test
  void boundsThatTheDataContradictsLeaveAPattern() {
    Result result =
        Cases.solve(
            RATE,
            data(noisy(TIMES, Measurements::position, 0.002, 1)),
            "noise = sigma(0.002)",
            "bounds = between(0, inf)");

    assertEquals(Status.STALLED, result.status());
    assertEquals(List.of(Code.POOR_FIT), doubts(result));
    assertTrue(result.message().startsWith("The fit misses the data"), result.message());
    assertTrue(Vectors.maxAbs(result.last().solution()) < 3, "a missed threshold leaves no spikes");
  }

  @Test
  void anErrorPerSampleThatIsStatedAsANormGetsItsFix() {
    Result result =
        Cases.solve(
            RATE,
            "x = grid(0, 300, 121)",
            data(noisy(TIMES, t -> 300 * Measurements.position(t), 0.3, 1)),
            "noise = absolute(0.3)");
    Fix fix = result.warnings().get(0).fixes().get(0);

    assertEquals(Status.STALLED, result.status());
    assertEquals(Status.CONVERGED, Cases.solve(fix.applyTo(result.source().text())).status());
    assertTrue(fix.applyTo(result.source().text()).contains("sigma(0.3)"));
  }
}
