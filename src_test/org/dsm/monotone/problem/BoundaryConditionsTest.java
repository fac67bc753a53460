package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryConditionsTest {
  private static final String ROD = "x = grid(0, 1, 41)\nF(u) = -diff(u, x, 2)\nf = 1\n";
  private static final String PLATE =
      "x = grid(0, 1, 9)\ny = grid(0, 1, 9)\nF(u) = -laplace(u)\nf = 1\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = grid(0, 1, n); F(u) = -diff(u, x, 2); f = -exp(x); exact = exp(x); boundary = sides(left = neumann(-u^3), right = neumann(2 * e - u))",
        "x = midpoints(0, 1, n); F(u) = -diff(u, x, 2); f = -exp(x); exact = exp(x); boundary = sides(neumann(-u^3), neumann(2 * e - u))",
        "x = loggrid(1, 3, n); F(u) = -diff(x * diff(u, x), x); f = 0; exact = log(x); boundary = dirichlet(0, neumann(1 / 3))",
        "x = grid(0, 1, n); F(u) = -diff(u * diff(u, x), x); f = -2 * exp(2 * x); exact = exp(x); boundary = dirichlet(1, neumann(e^2 / u))",
        "x = grid(0, 1, n); F(u) = -diff(u^2, x, 2) + diff(u, x); f = exp(x) - 4 * exp(2 * x); exact = exp(x); boundary = dirichlet(1, neumann(e^2 / u))",
        "x = grid(0, 1, n); y = grid(0, 2, n); F(u) = -laplace(u) + u; exact = exp(x) * cos(y); f = exact; boundary = sides(neumann(-u), neumann(2 * exact - u), neumann, neumann(-exp(x) * sin(y)))",
        "x = midpoints(0, 1, n); y = midpoints(0, 1, n); F(u) = -laplace(u); exact = exp(x) * sin(y); f = 0; boundary = sides(dirichlet(exact), neumann(2 * exact - u), neumann(-exp(x)), dirichlet(exact))",
        "x = grid(0, 2 * pi, n); y = grid(0, 1, n); F(u) = -laplace(u); exact = sin(x) * exp(-y); f = 0; boundary = sides(periodic, periodic, dirichlet(sin(x)), neumann(-u))",
        "x = grid(0, 1, n); F(u, v) = [-diff(u, x, 2) + v, -diff(v, x, 2) + u]; f = [exp(-x) - exp(x), exp(x) - exp(-x)]; exact = [exp(x), exp(-x)]; boundary = [dirichlet(1, neumann(1 / v)), dirichlet(neumann(u), 1 / e)]; start = 1"
      })
  void areOfSecondOrder(String statements) {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      Result result = Cases.solve("n = " + (32 << k) + "\n" + statements.replace("; ", "\n"));
      assertEquals(Status.CONVERGED, result.status(), result.message());
      assertFalse(DoubtCodes.isDoubtful(result));
      errors[k] = result.last().relativeError();
    }

    assertTrue(errors[1] < 1e-2 && errors[1] < errors[0] / 3.5, Arrays.toString(errors));
  }

  @Test
  void coolingIsProvedMonotoneAndHeatingIsNot() {
    assertEquals(
        Monotonicity.Verdict.PROVED,
        Cases.check(ROD, "boundary = neumann(-u^3 - (u - 20))").monotonicity().verdict());
    assertEquals(
        Monotonicity.Verdict.VIOLATED,
        Cases.check(ROD, "boundary = neumann(50 * u)").monotonicity().verdict());
  }

  @Test
  void aValueWinsInACorner() {
    Result result =
        Cases.solve(PLATE, "boundary = sides(dirichlet(3), neumann, neumann(5), neumann(5))");

    assertEquals(3, result.last().solution()[0], 1e-12);
    assertEquals(3, result.last().solution()[8], 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "F(u) = -diff(u, x, 2) + u; boundary = dirichlet(1, none) | true",
        "F(u) = diff(u, x) + u; boundary = dirichlet(none, none) | true",
        "F(u) = -diff(u, x, 2); f = cos(pi * x); boundary = neumann | true",
        "F(u) = -diff(u, x, 2); f = sin(2 * pi * x); boundary = periodic | true",
        "F(u) = -diff(abs(diff(u, x)) * diff(u, x), x); f = cos(pi * x); boundary = neumann | true",
        "F(u) = -diff(u, x, 2) + u^3; f = 0; boundary = neumann | false",
        "F(u) = diff(u, x) + u; boundary = dirichlet(1, none) | false",
        "F(u) = if(x == 1, diff(u, x) + u, -diff(u, x, 2)); boundary = dirichlet(1, none) | false",
        "F(u) = -diff(x * diff(u, x), x); boundary = dirichlet(none, 1) | false"
      })
  void tooFewConditionsAreInDoubt(String statements, boolean isTooFew) {
    Result result = Cases.solve(ROD, statements.split("; "));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(
        isTooFew,
        result.warnings().stream().anyMatch(found -> found.code() == Code.UNDERDETERMINED));
  }

  @Test
  void dataThatAnInsulatedRodCannotBalanceHasNoSolution() {
    assertEquals(Status.STALLED, Cases.solve(ROD, "boundary = neumann").status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | sides(left = neumann, left = dirichlet(0)) | ARGUMENT_NAME | left",
        "1 | sides(left = neumann) | ARGUMENT_COUNT | sides(left = neumann)",
        "1 | sides(neumann, neumann, top = dirichlet(1)) | ARGUMENT_NAME | dirichlet(1)",
        "1 | sides(periodic, dirichlet(1)) | INVALID_VALUE | dirichlet(1)",
        "1 | sides(dirichlet(1, 2), neumann) | ARGUMENT_COUNT | dirichlet(1, 2)",
        "1 | neumann(diff(u, x)) | UNSUPPORTED | diff(u, x)",
        "1 | neumann(1 / x) | NOT_FINITE | neumann(1 / x)",
        "1 | dirichlet(u) | UNKNOWN_OUTSIDE_OPERATOR | u",
        "2 | sides(neumann, dirichlet(0), top = neumann) | ARGUMENT_COUNT | sides(neumann, dirichlet(0), top = neumann)",
        "2 | dirichlet(0, neumann) | ARGUMENT_COUNT | dirichlet(0, neumann)"
      })
  void aFaultIsLocatedAndItsFixMendsIt(int dimensions, String boundary, Code code, String place) {
    Faults.assertError((dimensions == 1 ? ROD : PLATE) + "boundary = " + boundary, code, place);
  }
}
