package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  private static final List<NamedCsvRecord> CASES = Cases.rows("accuracy", "expected");

  @Test
  void beatsHandTunedTikhonovWithNoSettings() {
    assertRatios(errorRatios("best_tikhonov_error"), 0.75, 2);
  }

  @Test
  void staysCloseWithAnEstimatedNoiseLevel() {
    assertRatios(errorRatios("best_tikhonov_error", "noise = estimate"), 1, 4);
  }

  @Test
  void conjugateIsAsGoodAndAsCheapAsTheReference() {
    assertRatios(errorRatios("plain_error", "method = conjugate"), 1.5, 1.5);
    double[] costs =
        CASES.stream()
            .mapToDouble(
                row ->
                    solve(row, "method = conjugate").applications()
                        / Cases.number(row, "plain_applications"))
            .toArray();
    assertTrue(Cases.geometricMean(costs) <= 2, Arrays.toString(costs));
  }

  @Test
  void everyVerdictIsRight() {
    for (NamedCsvRecord row : CASES) {
      Monotonicity.Verdict verdict =
          Equations.check(Cases.accuracy(row.getField("case")), () -> false)
              .monotonicity()
              .verdict();
      Set<Monotonicity.Verdict> right =
          Boolean.parseBoolean(row.getField("monotone"))
              ? Set.of(Monotonicity.Verdict.PROVED, Monotonicity.Verdict.LIKELY)
              : Set.of(Monotonicity.Verdict.VIOLATED);
      assertTrue(right.contains(verdict), row.getField("case") + " is " + verdict);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradient", "flow", "newton"})
  void thePapersMethodsSolveALinearOperatorThatIsNotMonotone(String method) {
    Result result = Cases.solve(Cases.accuracy("phillips", "method = " + method));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 0.03, "error " + result.last().relativeError());
  }

  @Test
  void newtonDoesNotPassNoiseOffAsASolution() {
    assertRatios(errorRatios("plain_error", "method = newton"), 2, 4);
  }

  @Test
  void theExactSolutionNeverSteers() {
    assertArrayEquals(
        Cases.solve(Cases.file("accuracy", "wiener-sinpi")).last().solution(),
        Cases.solve(Cases.accuracy("wiener-sinpi")).last().solution());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradient", "newton", "conjugate"})
  void aChosenSpaceHelpsANamedMethod(String method) {
    Result plain = Cases.solve(Cases.accuracy("abel", "method = " + method));
    Result smooth = Cases.solve(Cases.accuracy("abel", "method = " + method, "smoothness = auto"));

    assertEquals(Status.CONVERGED, smooth.status(), smooth.message());
    assertTrue(smooth.last().relativeError() < plain.last().relativeError());
  }

  private static double[] errorRatios(String reference, String... overrides) {
    return CASES.stream()
        .mapToDouble(
            row -> solve(row, overrides).last().relativeError() / Cases.number(row, reference))
        .toArray();
  }

  private static Result solve(NamedCsvRecord row, String... overrides) {
    Result result = Cases.solve(Cases.accuracy(row.getField("case"), overrides));
    assertEquals(Status.CONVERGED, result.status(), row.getField("case") + ": " + result.message());
    return result;
  }

  private static void assertRatios(double[] ratios, double mean, double worst) {
    assertTrue(Cases.geometricMean(ratios) <= mean, Arrays.toString(ratios));
    assertTrue(Vectors.maxAbs(ratios) <= worst, Arrays.toString(ratios));
  }
}
