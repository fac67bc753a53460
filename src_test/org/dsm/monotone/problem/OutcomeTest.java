package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutcomeTest {
  private static final String NOISY =
      Cases.WIENER + "exact = sin(2 * pi * x)\nnoise = simulate(1%)\n";

  @Test
  void aLimitIsNotSuccess() {
    Result result = Cases.solve(NOISY, "method = gradient", "stop = discrepancy(limit = 3)");

    assertEquals(Status.ITERATION_LIMIT, result.status());
    assertEquals(3, result.last().iterations());
    assertEquals(4, result.last().history().size());
  }

  @Test
  void aStepThatIsTooLongDivergesAndKeepsTheBestIterate() {
    Result result = Cases.solve(NOISY, "method = gradient(step = 500)");
    double least =
        Arrays.stream(result.last().history().residual())
            .filter(Double::isFinite)
            .min()
            .orElseThrow();

    assertEquals(Status.DIVERGED, result.status());
    assertTrue(result.last().iterations() < 20);
    assertEquals(least, result.last().residual(), 1e-12);
    assertTrue(result.message().contains("smaller step"), result.message());
    assertEquals(Code.OUTSIDE_THEOREM, result.warnings().get(0).code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "gradient", "flow", "newton", "conjugate", "spectral"})
  void anEquationWithNoSolutionStalls(String method) {
    Result result = Cases.solve(Cases.file("forms", "no-solution", "method = " + method));

    assertEquals(Status.STALLED, result.status(), result.message());
    assertEquals(-1, Vectors.firstNotFinite(result.last().solution()));
  }

  @Test
  void aCancelKeepsTheBestIterate() {
    AtomicBoolean started = new AtomicBoolean();
    AtomicInteger asked = new AtomicInteger();
    Result result =
        Equations.solve(
            Cases.source(NOISY, "method = gradient"),
            new RunListener() {
              @Override
              public boolean isCancelled() {
                return started.get() && asked.incrementAndGet() > 50;
              }

              @Override
              public void progressed(String activity, double fraction) {
                started.set(activity.startsWith("Iteration"));
              }
            });

    assertEquals(Status.CANCELLED, result.status());
    assertTrue(result.last().residual() < result.last().history().residual()[0]);
  }

  @Test
  void aCancelDuringSetUpGivesNoResult() {
    assertThrows(
        CancellationException.class, () -> Equations.check(Cases.source(NOISY), () -> true));
  }

  @Test
  void aLongRunKeepsABoundedRecord() {
    Result result =
        Cases.solve(
            "i = index(2)\nF(u) = u\nf = 1\nmethod = gradient(d = 1)\nstop = tolerance(1e-9, limit = 1e6)");
    History history = result.last().history();

    assertTrue(history.size() < 4000);
    assertEquals(1e6, history.position()[history.size() - 1]);
    assertTrue(result.frames().size() <= 65);
  }

  @Test
  void roundingEndsAFineBoundaryProblem() {
    Result result = Cases.solve(Cases.file("forms", "semilinear", "x = grid(0, 1, 20001)"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 1e-7);
  }

  @Test
  void aStartAtTheSolutionConverges() {
    assertEquals(
        Status.CONVERGED,
        Cases.solve(Cases.file("forms", "hammerstein", "start = exact")).status());
  }

  @Test
  void theSameFileGivesTheSameNumbers() {
    assertArrayEquals(Cases.solve(NOISY).last().solution(), Cases.solve(NOISY).last().solution());
  }
}
