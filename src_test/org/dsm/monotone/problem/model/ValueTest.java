package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.linear.DenseMatrix;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what terms compute to values known in closed form. */
class ValueTest {
  @Test
  void thePapersOperatorIsTheTrapezoidalRule() {
    Operator operator =
        Models.equation(
                "x = grid(0, 1, 100); F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6")
            .operator();
    double[] u = Models.random(100, 1);
    double[] expected = new double[100];
    for (int i = 0; i < 100; i++) {
      expected[i] = Math.pow(u[i], 3) / 6;
      for (int j = 0; j < 100; j++) {
        expected[i] += (j % 99 == 0 ? 0.5 : 1) / 99 * Math.exp(-Math.abs(i - j) / 99.0) * u[j];
      }
    }
    Models.assertClose(expected, Models.value(operator, u), 1e-14);
  }

  /** Product integration is exact for a linear function, whatever the nodes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      integral(u(y) / sqrt(x - y), y, 0, x)              | x | 4 / 3 * x^1.5
      integral(u(y) * (x - y)^(-0.9), y, 0, x)           | 1 | 10 * x^0.1
      integral(if(y < x, u(y) / sqrt(x - y), 0), y)      | 1 | 2 * sqrt(x)
      integral(u(y) / sqrt(abs(x - y)), y)               | 1 | 2 * sqrt(x) + 2 * sqrt(1 - x)
      integral(log(abs(x - y)) * u(y), y)                | 1 | if(x > 0, x * log(x), 0) + if(x < 1, (1 - x) * log(1 - x), 0) - 1
      integral(u(r) * r / sqrt(r^2 - x^2), r, x, 1)      | 1 | sqrt(1 - x^2)
      integral(u(y) / sqrt(x^2 - y^2), y, 0, x)          | 1 | pi / 2
      integral(u(y) / sqrt(y * (1 - y)), y)              | x | pi / 2
      integral(u(x - y) / sqrt(y), y, 0, x)              | x | 4 / 3 * x^1.5
      integral(u(y) / x, y, 0, x)                        | 1 | 1
      integral((1 + x * y) * u(y) / sqrt(x - y), y, 0, x) | 1 | 2 * sqrt(x) + 4 / 3 * x^2.5
      integral(sqrt((3 + u(y)^2) / (x - y)), y, 0, x)    | 1 | 4 * sqrt(x)
      integral(exp(u(y) - log(x - y) / 2), y, 0, x)      | 1 | 2 * e * sqrt(x)
      integral(u(y), y, max(0, x - 0.1), min(1, x + 0.1)) | 1 | min(1, x + 0.1) - max(0, x - 0.1)
      integral(u(y), y, x - 0.1, x + 1.2); boundary = periodic | 1 | 1.3
      u * integral(diff(u, x)^2, x); boundary = dirichlet(0, 2) | 2 * x | 8 * x
      integral(u(y), y, x, x / 3)                        | 1 | -2 * x / 3
      integral(u(y), y, 0.123, x^2)                      | x | (x^4 - 0.123^2) / 2
      integral(u, x) + u(x / 2)                          | x | (1 + x) / 2
      integral(u(y) * integral(2, z, y, x), y, 0, x)     | 1 | x^2
      diff(u, x) + diff(x^3, x); boundary = dirichlet(0, 1) | x | if(x > 0 and x < 1, 1 + 3 * x^2, 0)
      """)
  void exactForLinearFunctions(String operator, String argument, String image) {
    for (String grid : List.of("grid(0, 1, 50)", "nodes([0, 1e-4, 0.3, 0.31, 0.7, 0.95, 1])")) {
      assertTrue(error("x = " + grid, operator, argument, image) < 1e-7, grid);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      integral(exp(-abs(x - y)) * u(y), y)                   | 1               | 2 - exp(-x) - exp(x - 1)
      integral(sin(x * u(y)), y)                             | x               | if(x > 0, (1 - cos(x)) / x, 0)
      integral(u(y) * u(x - y), y, 0, x)                     | x^2             | x^5 / 30
      integral(sin(x - y) / (x - y) * (x - y)^2 * u(y), y, 0, x) | 1           | sin(x) - x * cos(x)
      -diff(u, x, 2); boundary = dirichlet(0)                | sin(pi * x)     | pi^2 * v
      -diff(u, x, 2); boundary = dirichlet(1, 3)             | 1 + 2 * x + sin(pi * x) | pi^2 * sin(pi * x)
      u - diff(u, x, 2); boundary = neumann                  | cos(pi * x)     | (1 + pi^2) * v
      diff(u, x) - laplace(u); boundary = periodic           | sin(2 * pi * x + 1) | diff(v, x) + 4 * pi^2 * v
      diff((2 + cos(pi * x)) * u * diff(u, x), x); boundary = neumann | cos(pi * x) | diff((2 + cos(pi * x)) * v * diff(v, x), x)
      -diff(u, x, 2); boundary = dirichlet(neumann, 0)       | cos(pi * x / 2) | pi^2 / 4 * v
      -diff(u, x, 2); boundary = dirichlet(0, neumann)       | sin(pi * x / 2) | pi^2 / 4 * v
      diff(u, x); boundary = dirichlet(0, none)              | sin(pi * x)     | pi * cos(pi * x)
      diff(u + x^2, x, 2); boundary = neumann                | cos(pi * x)     | 2 - pi^2 * v
      integral(exp(-99 * s^2) * u(x - s), s, -1, 1) + diff(u, x); boundary = periodic | sin(2 * pi * x) | sqrt(pi / 99) * exp(-pi^2 / 99) * v + diff(v, x)
      integral(u(y) * u(x - y), y) + diff(u, x); boundary = periodic | cos(2 * pi * x) | v / 2 + diff(v, x)
      diff(diff(u, x, 2), x, 2); boundary = dirichlet(0)     | sin(pi * x)     | pi^4 * v
      """)
  void secondOrder(String operator, String argument, String image) {
    for (String kind : List.of("grid", "midpoints")) {
      double coarse = error("x = " + kind + "(0, 1, 40)", operator, argument, image);
      double fine = error("x = " + kind + "(0, 1, 80)", operator, argument, image);
      assertTrue(fine < 5e-3 && fine < coarse / 3.5, kind + ": " + coarse + ", " + fine);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -laplace(u); boundary = dirichlet(x * y)                   | x * y + sin(pi * x) * sin(pi * y / 2) | 1.25 * pi^2 * (v - x * y) | 1e-3
      integral(u(s, t) * s, s, t)                                | y           | 1             | 1e-12
      integral(u(s, y) * exp(s * y) * cos(x - s), s)             | exp(-x * y) | sin(x) - sin(x - 1) | 1e-4
      integral(integral(u(x - s, y - t), s, 0, 0.1), t, 0, 3) | 1 | min(x, 0.1) * y | 1e-12
      integral(u(s, t) * s, t, s)                                | y           | 1             | 1e-12
      integral(integral(u(s, t), t, 0, y), s, 0, x)              | x * y       | (x * y / 2)^2 | 1e-12
      integral(u(x, t) / sqrt(y - t), t, 0, y)                   | x           | 2 * x * sqrt(y) | 1e-7
      """)
  void onThePlane(String operator, String argument, String image, double tolerance) {
    double error = error("x = grid(0, 1, 41); y = grid(0, 2, 61)", operator, argument, image);
    assertTrue(error < tolerance, "error " + error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 * u - u(i - 1) - u(i + 1)                            | [0, 0, 4]
      u(i + 1); boundary = periodic                          | [2, 3, 1]
      sum(u(j), j, i, i + 1); boundary = periodic            | [3, 5, 4]
      sum(u(j), j, 1, i)                                     | [1, 3, 6]
      sum(u(j) / j, j) + sum(j, j, 1, 100)                   | 5053
      sum(h(j + 1) * u(i - j), j, 0, 1); h = [10, 1]         | [10, 21, 32]
      sum(u(j) * u(i + 1 - j), j)                            | [1, 4, 10]
      A * u; A = [[1, 2, 0], [0, 1, 0], [0, 0, 3]]           | [5, 2, 9]
      sum(A(i, j) * u(j), j); A = [[1, 2, 0], [0, 1, 0], [0, 0, 3]] | [5, 2, 9]
      -A / 2 * u^2 * i; A = [[0, 2, 0], [2, 0, 0], [0, 0, 2]] | [-4, -2, -27]
      [u(2), u(1) * u(3), 7] + g(u); g(w) = w(1)             | [3, 4, 8]
      """)
  void onIndices(String operator, String image) {
    assertEquals(0, error("i = index(3)", operator, "i", image), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integral(exp(-abs(x - y) / L) * u(y), y) / L",
        "integral(exp(-((x - y) / L)^2 * 90) * u(y), y) / L",
        "integral(u(y) / (1 + x * y / L^2), y) / L",
        "integral(u(y) / sqrt((x - y) * L), y, 0, x)",
        "integral(u(y) * (log(abs(x - y)) - log(L)), y) / L",
        "u^3 / U^2 - L^2 * diff(u, x, 2); boundary = dirichlet(U, 0)"
      })
  void unitsDoNotMatter(String operator) {
    String text = "x = grid(0, L, 120); F(u) = " + operator + "; L = %s; U = %s";
    Equation plain = Models.equation(text.formatted(1, 1));
    double[] u = Models.random(120, 1);
    double[] expected = Models.value(plain.operator(), u);
    for (double length : new double[] {1e-9, 1e9}) {
      double unit = 1 / length;
      Equation scaled = Models.equation(text.formatted(length, unit));
      double[] values = new double[u.length];
      Vectors.scale(unit, u, values);
      Vectors.scale(1 / unit, Models.value(scaled.operator(), values), values);
      Models.assertClose(expected, values, 1e-7);
      assertEquals(plain.structure(), scaled.structure());
      assertEquals(plain.provedSign(), scaled.provedSign());
      assertEquals(plain.operator().traits(), scaled.operator().traits());
    }
  }

  @Test
  void aSingularKernelOnThePlaneIsIntegratedOverCells() {
    String operator = "integral(u(s, t) / sqrt((x - s)^2 + (y - t)^2), s, t)";
    String image =
        "p(x, y) + p(1 - x, y) + p(x, 2 - y) + p(1 - x, 2 - y); "
            + "p(a, b) = if(a * b > 0, a * asinh(b / a) + b * asinh(a / b), 0)";
    assertEquals(
        0, error("x = midpoints(0, 1, 20); y = midpoints(0, 2, 30)", operator, "1", image), 1e-6);
    assertEquals(
        0,
        error("x = nodes([0, 0.1, 0.5, 1]); y = nodes([0, 0.3, 2])", operator, "1", image),
        1e-6);
    double coarse = error("x = grid(0, 1, 21); y = grid(0, 2, 31)", operator, "1", image);
    double fine = error("x = grid(0, 1, 41); y = grid(0, 2, 61)", operator, "1", image);
    assertEquals(2, coarse / fine, 0.2, "first order beside the edges, which FFT asks for");
  }

  @Test
  void aLargeMatrixIsAppliedEntryByEntry() {
    int size = 1003;
    double[][] entries = new double[size][];
    Arrays.setAll(entries, row -> Models.random(size, row));
    double[] in = Models.random(size, -1);
    double[] forward = new double[size];
    double[] backward = new double[size];
    for (int row = 0; row < size; row++) {
      forward[row] = Vectors.dot(entries[row], in);
      Vectors.addScaled(backward, in[row], entries[row], backward);
    }
    double[] actual = new double[size];
    new DenseMatrix(entries).apply(in, actual);
    Models.assertClose(forward, actual, 1e-13);
    new DenseMatrix(entries).applyTransposed(in, actual);
    Models.assertClose(backward, actual, 1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          i = index(50)                | sum(2^-abs(s) * u(i - s), s, -20, 20)                           | 3 - 2^-19
          i = index(30); j = index(40) | sum(sum(u(i + s, j - t) * (1 + s^2 * t^2), s, -9, 9), t, -9, 9) | 361 + 570^2
          """)
  void aLongFilterIsAConvolution(String grid, String filter, String gain) {
    String operator = filter + "; boundary = periodic";
    assertEquals(0, error(grid, operator, "1", gain), 1e-12);
    for (String structure : Models.equation(grid + "; F(u) = " + operator).structure()) {
      assertTrue(structure.contains("FFT"), structure);
    }
  }

  @Test
  void aTinyFactorDoesNotMagnifyTheErrorOfAFastForm() {
    String operator = "integral(exp(-100 * x^2) * exp(200 * x * y) * exp(-100 * y^2) * u(y), y)";
    String image = "sqrt(pi) / 20 * (erf(10 * x) + erf(10 - 10 * x))";
    assertEquals(0, error("x = grid(0, 1, 1000)", operator, "1", image), 1e-5);
  }

  @Test
  void chandrasekharsKernelIsFiniteAtZero() {
    String image = "if(x > 0, x * log(1 + 1 / x), 0)";
    assertEquals(
        0, error("x = grid(0, 1, 50)", "integral(x * u(y) / (x + y), y)", "1", image), 1e-7);
  }

  @Test
  void aNeumannConditionHoldsForTheUnknownAndNotForItsCoefficient() {
    String image = "diff((1 + x) * v, x, 2)";
    String operator = "diff((1 + x) * u, x, 2); boundary = neumann";
    assertEquals(0, error("x = grid(0, 1, 400)", operator, "cos(pi * x)", image), 2e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nodes([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]) | integral(u(y) / sqrt(x - y), y, 0, x) | FFT
          grid(0, 1, 50) | integral(u(y), y, max(0, x - 0.1), min(x + 0.1, 1))  | FFT
          grid(0, 1, 50) | integral(exp(u(y) - abs(x - y)), y)                  | sweeps
          grid(0, 1, 101) | integral(floor(10 * (x - y)) * u(y), y)            | FFT
          grid(0, 1, 50) | integral((1 + x * y) * u(y) / abs(x - y)^0.3, y)     | FFT
          grid(0, 1, 50) | integral(exp(-y / 0.2) * u(x - y), y, 0, x)          | sweeps
          grid(0, 1, 50) | integral(exp(-s^2) * u(x - s), s, -1, 1); boundary = periodic | FFT
          """)
  void structureIsFoundHoweverItIsSpelled(String grid, String operator, String name) {
    String structure = Models.equation("x = " + grid + "; F(u) = " + operator).structure().get(0);
    assertTrue(structure.contains(name), structure);
  }

  @Test
  void aSingularityBetweenMidpointsAndTheEndIsSeen() {
    assertEquals(
        0,
        error(
            "x = midpoints(0, 1, 50)",
            "integral(u(y) / sqrt(y) * exp(x * sqrt(y)), y)",
            "1",
            "2 * expm1(x) / x"),
        1e-7);
  }

  private static double error(String grid, String operator, String argument, String image) {
    String text = grid + "; F(u) = " + operator + "; v = " + argument + "; image = " + image;
    Equation equation = Models.equation(text);
    return Models.relativeError(
        equation.constrain(Models.field(text, "image")),
        Models.value(equation.operator(), Models.field(text, "v")));
  }
}
