package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InitialValueTest {
  private static Result solve(String statements) {
    return Cases.solve(statements.replace("; ", "\n"));
  }

  /** Forced Lotka–Volterra systems with friction, against Runge and Kutta in tiny steps. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void agreesWithAnIndependentIntegrator(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] c = random.doubles(7, 0.1, 2).toArray();
    double stiffness = seed % 3 == 0 ? 500 : 1;
    int cells = 4 + random.nextInt(60);
    Result result =
        solve(
            ("t = grid(0, 12, %s); boundary = [initial(%s), initial(%s), initial(0, 1)]; f = [0, 0, sin(%s * t)]; "
                    + "F(u, v, w) = [diff(u, t) - u * (%s - v), diff(v, t) - %s * v * (u - 1 - w^2 / 9), diff(w, t, 2) + %s * diff(w, t) + %s * sin(w)]")
                .formatted(
                    cells + 1,
                    c[0],
                    c[1],
                    c[2],
                    c[3],
                    c[4],
                    stiffness * c[5] / 4,
                    stiffness * c[6]));
    assertEquals(List.of(), result.warnings());
    UnaryOperator<double[]> rates =
        y ->
            new double[] {
              y[0] * (c[3] - y[1]),
              c[4] * y[1] * (y[0] - 1 - y[2] * y[2] / 9),
              y[3],
              Math.sin(c[2] * y[4]) - stiffness * (c[5] / 4 * y[3] + c[6] * Math.sin(y[2])),
              1
            };
    double[] y = {c[0], c[1], 0, 1, 0};
    int steps = 60_000 / cells;
    for (int node = 0; node <= cells; node++) {
      for (int k = 0; k < 3; k++) {
        assertEquals(
            y[k], result.last().solution()[k * (cells + 1) + node], 1e-6 * (1 + Math.abs(y[k])));
      }
      for (int step = 0; step < steps; step++) {
        y = rungeKutta(rates, y, 12.0 / cells / steps);
      }
    }
  }

  private static double[] rungeKutta(UnaryOperator<double[]> rates, double[] y, double h) {
    double[] first = rates.apply(y);
    double[] second = rates.apply(Vectors.sum(y, h / 2, first));
    double[] third = rates.apply(Vectors.sum(y, h / 2, second));
    double[] fourth = rates.apply(Vectors.sum(y, h, third));
    return Vectors.sum(
        Vectors.sum(y, h / 6, Vectors.sum(first, 1, fourth)), h / 3, Vectors.sum(second, 1, third));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid(0, 200, 11)           | diff(u, t) - u                      | initial(1)         | 0 | exp(t)
          grid(0, 10, 101)           | diff(u, t) - u * (1 - u)            | dirichlet(0.01, none) | 0 | 1 / (1 + 99 * exp(-t))
          grid(0, 3, 7)              | diff(u, t) + 1e6 * (u - cos(t))     | initial(1)         | -sin(t) | cos(t)
          midpoints(0, 60, 30)       | diff(u, t, 2) + u                   | initial(1, 2)      | 0 | cos(t) + 2 * sin(t)
          grid(0, 5, 11)             | diff(u, t) + u                      | dirichlet(none, 1) | 0 | exp(5 - t)
          grid(0, 3, 7)              | diff(t^2 * diff(u, t), t) + t^2 * u^5 | initial(1, 0)    | 0 | 1 / sqrt(1 + t^2 / 3)
          loggrid(1e-3, 1e3, 7)      | diff(u, t) + u^2                    | initial(1 / 1.001) | 0 | 1 / (1 + t)
          grid(1.7e9, 1.7e9 + 9, 10) | diff(u, t) + u                      | initial(1)         | 0 | exp(1.7e9 - t)
          grid(0, 20, 21)            | diff(u, t) + integral(u(s), s, 0, t) | initial(0)        | 1 | sin(t)
          grid(0, 5, 6)              | diff(u, t) | initial(0) | if(t > 1.2 and t < 1.25, 20, 0) | if(t > 1.5, 1, 0)
          grid(0, 5, 6)              | diff(u, t, 2) + u | initial(0, 0) | if(t >= 1, 1, 0) | if(t > 1, 1 - cos(t - 1), 0)
          grid(0, 500, 11)           | diff(u, t, 2) + diff(u, t) + 0.3 * u | initial(1 / 3, 0) | 0.1 | 1 / 3
          """)
  void isAsGoodOnAnyGrid(String grid, String formula, String start, String f, String exact) {
    Result result =
        solve(
            "t = %s; F(u) = %s; boundary = %s; f = %s; exact = %s"
                .formatted(grid, formula, start, f, exact));
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(List.of(), result.warnings());
    assertEquals(0, result.last().relativeError(), 1e-6);
    assertArrayEquals(
        result.inputs().data(),
        result.last().fitted(),
        1e-9 * Vectors.maxAbs(result.last().solution()));
  }

  /** Robertson's reactions, with the values of SciPy's LSODA at a tolerance of 10⁻¹². */
  @Test
  void aStiffSystemMayHoldAnAlgebraicEquation() {
    Result result =
        solve(
            "t = grid(0, 40, 5); F(a, b, c) = [diff(a, t) + 0.04 * a - 1e4 * b * c, diff(b, t) - 0.04 * a + 1e4 * b * c + 3e7 * b^2, a + b + c - 1]; boundary = [initial(1), initial(0), none]; f = 0");
    assertEquals(0.7158271, result.last().solution()[4], 1e-7);
    assertEquals(9.185535e-6, result.last().solution()[9], 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t = grid(0, 3, %s); F(u) = diff(u, t) + if(t < 1, 1, u(t - 1)); boundary = initial(1); exact = 1 - t + max(t - 1, 0)^2 / 2 - max(t - 2, 0)^3 / 6
          t = grid(0, 3, %s); F(u) = diff(u, t, 2) - integral((t - s) * u(s), s, 0, t); boundary = initial(1, 1); exact = (cosh(t) + cos(t) + sinh(t) + sin(t)) / 2
          t = midpoints(0, 3, %s); F(u) = diff(u, t, 2) - integral((t - s) * u(s), s, 0, t); boundary = initial(1, 1); exact = (cosh(t) + cos(t) + sinh(t) + sin(t)) / 2
          t = grid(0, 12, %s); x = grid(0, 1, 5); F(u) = diff(u, t) - diff(u, x, 2) - u * (1 - u); boundary = sides(left = 0.01, right = none, bottom = neumann, top = neumann); exact = 1 / (1 + 99 * exp(-t))
          x = grid(0, 1, 5); t = grid(0, 3, %s); F(u) = diff(u, t, 2) - diff(u, x, 2) + u; boundary = sides(left = neumann, right = neumann, bottom = initial(0, 1), top = none); exact = sin(t)
          """)
  void withMemoryOrOnAPlaneItIsOfSecondOrder(String text) {
    double coarse = solve(text.formatted(61) + "; f = 0").last().relativeError();
    double fine = solve(text.formatted(241) + "; f = 0").last().relativeError();
    assertTrue(fine < 1e-3 && fine < coarse / 12, coarse + " falls to " + fine);
  }

  @ParameterizedTest
  @ValueSource(strings = {"u * (1 - u)", "1.8 * u * (1 - if(t < 1, 0.1, u(t - 1)))"})
  void noValueDependsOnWhatComesLater(String rate) {
    String text = "t = grid(0, 16, 801); boundary = initial(0.1); F(u) = diff(u, t) - " + rate;
    Result quiet = solve(text + "; f = 0");
    Result pushed = solve(text + "; f = if(t > 12, 0.2, 0)");
    assertEquals(Status.CONVERGED, quiet.status());
    assertArrayEquals(
        Arrays.copyOf(quiet.last().solution(), 600),
        Arrays.copyOf(pushed.last().solution(), 600),
        1e-8);
    assertTrue(Math.abs(quiet.last().solution()[800] - pushed.last().solution()[800]) > 0.01);
  }

  @Test
  void aPoleIsNamedAndWhatLiesBeforeItIsKept() {
    Result result =
        solve("t = grid(0, 3, 5); F(u) = diff(u, t) - u^2; boundary = initial(0); f = 1");
    assertEquals(Status.DIVERGED, result.status());
    assertTrue(result.message().contains("t = 1.571"), result.message());
    assertEquals(Math.tan(1.5), result.last().solution()[2], 1e-6);
  }

  @Test
  void chaosIsDoubted() {
    Result result =
        solve(
            "t = grid(0, 60, 61); F(x, y, z) = [diff(x, t) - 10 * (y - x), diff(y, t) - x * (28 - z) + y, diff(z, t) - x * y + 8 / 3 * z]; boundary = initial(1); f = 0");
    assertTrue(DoubtCodes.isDoubtful(result));
    assertTrue(result.message().startsWith("The solution is too sensitive"), result.message());
  }

  @Test
  void aMissingSlopeIsOfferedAndASpareOneRefused() {
    String text = "t = grid(0, 1, 9)\nf = 0\nboundary = initial(1)\nF(u) = diff(u, t, 2) + u";
    List<Fix> fixes = Cases.check(text).diagnostics().get(0).fixes();
    assertEquals(Math.cos(1), Cases.solve(fixes.get(0).applyTo(text)).last().solution()[8], 1e-8);
    Faults.assertError(
        text.replace("(1)", "(1, 0)").replace("t, 2", "t"), Code.UNSUPPORTED, "initial(1, 0)");
  }
}
