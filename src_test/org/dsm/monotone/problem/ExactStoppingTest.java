package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactStoppingTest {
  private static final String CUBE = "i = index(1)\nF(u) = u^3\nf = 8\nstart = 1e4\n";

  @Test
  void aGivenToleranceKeepsItsMeaningButWarnsIfTheSolutionStillMoves() {
    String text = CUBE + "stop = tolerance(1e-10)";
    Result early = Cases.solve(text);
    Result mended = Cases.solve(Faults.mended(text, Faults.warning(early, Code.STILL_MOVING)));

    assertTrue(DoubtCodes.isDoubtful(early));
    assertEquals(100, early.last().threshold(), 1e-6);
    assertEquals(2, mended.last().solution()[0], 1e-9);
    assertFalse(DoubtCodes.isDoubtful(Cases.solve(text, "start = 3")));
    assertFalse(DoubtCodes.isDoubtful(Cases.solve(text, "f = 0", "stop = tolerance(1e-20)")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newton", "conjugate", "gradient", "flow", "spectral"})
  void aNamedMethodSucceedsOnlyAtTheRoot(String method) {
    Result far = Cases.solve(CUBE, "method = " + method, "stop = tolerance(limit = 20000)");
    Result none =
        Cases.solve(
            CUBE,
            "method = " + method,
            "F(u) = exp(u)",
            "f = -1",
            "start = 30",
            "stop = tolerance(limit = 2000)");

    assertEquals(
        Math.abs(far.last().solution()[0] - 2) < 1e-7,
        far.status() == Status.CONVERGED,
        far.message());
    assertNotEquals(Status.CONVERGED, none.status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = grid(0, 1, 21); F(u) = log(u); exact = 1 + x",
        "x = grid(0, 1, 21); F(u) = log(-5 - u); exact = -6 - x",
        "x = grid(0, 1, 21); F(u) = log(u / (1 - u)); exact = 0.1 + 0.8 * x",
        "x = grid(0, 1, 101); F(u) = -diff(u, x, 2) + log(u - 400); boundary = dirichlet(410, 420); exact = 410 + 10 * x^2",
        "x = grid(0, 1, 301); F(u) = -diff(abs(diff(u, x))^8 * diff(u, x), x); boundary = dirichlet(0); exact = 9 * sin(pi * x)",
        "x = grid(0, 1, 301); F(u) = -diff(u^3, x, 2); boundary = dirichlet(0); exact = sin(pi * x)",
        "x = grid(0, 1, 201); F(u) = -diff(u, x, 2) + 100 * sqrt(max(u, 0)); boundary = dirichlet(1, 0); exact = max(0, 1 - 3 * x)^4",
        "x = grid(0, 1, 300); F(u) = -diff(max(u - 1, 0) + min(u, 0), x, 2) + u; boundary = dirichlet(0); exact = 3 * sin(2 * pi * x)",
        "i = index(10); F(u) = if(i < 10, u + sum(u(j), j), prod(u(j), j)); exact = 1; start = 0.99",
        "i = index(6); F(u) = prod(1 + u(j), j, 1, i); exact = 1 / i"
      })
  void findsTheSolutionWithNoHelp(String statements) {
    Result result = Cases.solve(statements.replace("; ", "\n"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 1e-7, "error " + result.last().relativeError());
  }

  @Test
  void aMatrixThatIsAllButSingularGetsTheSolutionOfLeastNorm() {
    Result result = Cases.solve("i = index(50)\nF(u) = sum(u(j) / (i + j - 1), j)\nexact = 1");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 1e-4);
  }

  @Test
  void aGivenToleranceIsMetEvenBelowWhatSolvesTheEquation() {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 80)\ny = grid(0, 1, 80)\nF(u) = -laplace(u) + 10 * exp(u)\nboundary = dirichlet(0)\nf = 0",
            "stop = tolerance(1e-12)");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().residual() <= 1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "conjugate", "gradient", "newton"})
  void aRootAtZeroIsFound(String method) {
    Result result =
        Cases.solve(
            Cases.WIENER,
            "F(u) = u + integral(u(y), y)",
            "f = 0",
            "start = 1 + x",
            "method = " + method);

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(0, Vectors.maxAbs(result.last().solution()));
  }

  @Test
  void aProductHasItsValueAndItsLimits() {
    Result result =
        Cases.solve("i = index(5)\nF(u) = u\nf = prod(j, j, 1, i) + prod(2, j) + prod(j, j, 3, 2)");

    assertArrayEquals(new double[] {34, 35, 39, 57, 153}, result.last().solution(), 1e-9);
    Faults.assertError(
        "x = grid(0, 1, 9)\nF(u) = prod(u(j), j)\nf = 1", Code.WRONG_KIND, "prod(u(j), j)");
    Faults.assertError(
        "i = index(900)\nF(u) = u + prod(u(j), j)\nf = 1", Code.TOO_LARGE, "prod(u(j), j)");
  }

  @Test
  void onlyAnOperatorThatLevelsOffIsSaidToHaveNoSolution() {
    String jump = "i = index(1)\nF(u) = u + floor(u)\nf = 1.5";

    assertTrue(Cases.solve(jump).message().contains("a jump in F"));
    assertFalse(Cases.solve(jump).message().contains("may have no solution"));
    assertTrue(Cases.solve(jump, "F(u) = tanh(u)").message().contains("may have no solution"));
  }
}
