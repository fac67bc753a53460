package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Html;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralFunctionsTest {
  private static final String PAIR =
      """
      x = grid(0, 1, 101)
      F(u, v) = [-diff(u, x, 2) + u^3 + v, -diff(v, x, 2) + v - u]
      boundary = dirichlet(0)
      exact = [sin(pi * x), x * (1 - x)]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = grid(0, 6, 601); F(p, q) = [diff(p, x) - q, diff(q, x) + p]; f = 0; boundary = [dirichlet(0, none), dirichlet(1, none)]; exact = [sin(x), cos(x)] | 1e-3",
        "x = grid(0, 1, 101); F(u, v) = [-diff(u, x, 2) + v, v - u^3]; boundary = dirichlet(1); exact = [1 + sin(pi * x), (1 + sin(pi * x))^3]; f = [pi^2 * sin(pi * x) + (1 + sin(pi * x))^3, 0] | 1e-3",
        "x = grid(0, 1, 101); F(u, v, w) = [-diff(u, x, 2) + w, 1e9 * (v - 1e-9 * u), -diff(w, x, 2) - 1e9 * v]; boundary = [dirichlet(0), none, neumann]; exact = [sin(pi * x), 1e-9 * x, x^2]; f = F(exact) | 1e-9",
        "x = grid(0, 1, 60); F(u, v) = [u + integral(exp(x * y) * v(y), y), v^3 + v - integral(u(y), y, 0, x)]; exact = [x, 1]; f = F(x, 1) | 1e-7",
        "x = grid(0, 0.05, 201); s(T) = 400 / (2.44e-8 * T); F(V, T) = [-diff(s(T) * diff(V, x), x), -400 * diff(T, x, 2) - s(T) * diff(V, x)^2]; boundary = [dirichlet(0, 0.2), dirichlet(300)]; exact = [4 * x, 300 + 1e5 * x * (0.05 - x)] | 1e-9",
        "i = index(3); F(u, v) = [u^3 + u + v, v - u(i - 1)]; exact = [[1, 2, 3], [4, 5, 6]] | 1e-9",
        "x = grid(0, 1, 50); F(u, v) = [log(u) + v, v - u]; exact = [1 + x, 2] | 1e-9",
        "x = grid(0, 1, 90); y = grid(0, 1, 90); F(u, v) = [-laplace(u) + 1e8 * v, -laplace(v) - 1e-6 * u]; boundary = dirichlet(0); s = sin(pi * x) * sin(pi * y); exact = [s, 1e-7 * s] | 1e-9",
        "x = grid(0, 1, 101); F(u, v) = [-diff(u, x, 2) + v, -diff(v, x, 2) - u]; boundary = dirichlet(0); exact = [sin(pi * x), x * (1 - x)]; noise = simulate(1%) | 0.01",
        "x = grid(0, 1, 101); F(u, v) = [integral(u(y) + v(y), y, 0, x), integral(v(y) - u(y), y, 0, x)]; exact = [sin(3 * x), 1 - x]; noise = simulate(1%) | 0.1",
        "x = grid(0, 1, 41); t = samples(grid(0, 1, 90)); F(u, v) = [u(t) + v(t), u(t) - v(t)]; exact = [sin(3 * x), 1 - x]; noise = simulate(1%) | 0.03"
      })
  void solves(String statements, double allowed) {
    Result result = Cases.solve(statements.replace("; ", "\n"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertFalse(DoubtCodes.isDoubtful(result));
    assertTrue(result.last().relativeError() <= allowed, "error " + result.last().relativeError());
  }

  @Test
  void eachEquationHasItsOwnNoise() {
    double[] data = Cases.solve(PAIR, "noise = simulate(1%)").inputs().data();
    String first = Arrays.toString(Arrays.copyOfRange(data, 0, 101));
    String second = Arrays.toString(Arrays.copyOfRange(data, 101, 202));
    for (String noise : List.of("estimate", "sigma([0.1, 0.05])", "1%")) {
      Result result = Cases.solve(PAIR, "f = [" + first + ", " + second + "]", "noise = " + noise);

      assertEquals(Status.CONVERGED, result.status(), result.message());
      assertEquals(2, result.assessment().noise().size());
      assertTrue(result.last().relativeError() < 0.01);
    }
  }

  @Test
  void exportsAndChartsHaveEachFunction() {
    Result result = Cases.solve(PAIR, "noise = simulate(1%)");
    List<String> rows = Csv.solution(result).text().lines().toList();
    List<String> ids = Charts.all(result).stream().map(Figure::id).toList();

    assertEquals("x,u,v", rows.get(0));
    assertEquals(102, rows.size());
    assertEquals(0.25, Double.parseDouble(rows.get(51).split(",", -1)[2]), 0.01);
    assertTrue(
        Csv.band(result)
            .orElseThrow()
            .text()
            .startsWith("x,u,v,u.lower,v.lower,u.upper,v.upper\n"));
    assertTrue(Csv.fit(result).text().startsWith("x,f1,fitted1,f2,fitted2,u.exact,v.exact\n"));
    assertTrue(ids.containsAll(List.of("solution-u1", "solution-u2")), ids.toString());
    assertEquals(ids.size(), Set.copyOf(ids).size());
    assertTrue(Html.report(result).text().contains("Solution v"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boundary = [neumann, neumann, periodic] | SIZE_MISMATCH | [neumann, neumann, periodic]",
        "start = [1, 2, 3] | SIZE_MISMATCH | [1, 2, 3]",
        "exact = [x] | SIZE_MISMATCH | [x]",
        "f = [x, x, x] | SIZE_MISMATCH | [x, x, x]",
        "f = x | SIZE_MISMATCH | x",
        "bounds = [between(0, 1)] | SIZE_MISMATCH | [between(0, 1)]",
        "bounds = [between(0, 1), obstacle(0, 1)] | UNSUPPORTED | [between(0, 1), obstacle(0, 1)]",
        "F(u, v) = [u, u^3] | INVALID_VALUE | v",
        "F(u, x) = u + x | PARAMETERS | x",
        "smoothness = [auto] | SIZE_MISMATCH | [auto]"
      })
  void aFaultIsLocated(String statement, Code code, String place) {
    Faults.assertError(Cases.source(PAIR, statement).text(), code, place);
  }
}
