package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.AccuracyCase.assertRatios;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  private static final String TIKHONOV = "best_tikhonov_error";
  private static final List<AccuracyCase> REFERENCE = AccuracyCase.reference();

  static Stream<Named<List<AccuracyCase>>> sets() {
    return Stream.of(
        Named.of("reference", REFERENCE),
        Named.of("development", AccuracyCase.madeUp("development")),
        Named.of("assorted", AccuracyCase.madeUp("assorted")));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void beatsHandTunedTikhonovWithNoSettings(List<AccuracyCase> cases) {
    assertRatios(cases, one -> one.errorOver(TIKHONOV), 0.75, 2);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void staysCloseWithAnEstimatedNoiseLevel(List<AccuracyCase> cases) {
    assertRatios(cases, one -> one.errorOver(TIKHONOV, "noise = estimate"), 1, 4);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void conjugateIsAsGoodAndAsCheapAsTheReference(List<AccuracyCase> cases) {
    assertRatios(cases, one -> one.errorOver("plain_error", "method = conjugate"), 1.5, 1.5);
    double[] costs = cases.stream().mapToDouble(AccuracyCase::conjugateCost).toArray();
    assertTrue(Cases.geometricMean(costs) <= 2, Arrays.toString(costs));
  }

  @Test
  void theReferenceCasesKeepTheirLead() {
    assertRatios(REFERENCE, one -> one.errorOver(TIKHONOV), 0.4, 2);
  }

  @Test
  void everyVerdictIsRight() {
    for (NamedCsvRecord row : Cases.rows("accuracy", "expected")) {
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
    assertRatios(REFERENCE, one -> one.errorOver("plain_error", "method = newton"), 2, 4);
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
}
