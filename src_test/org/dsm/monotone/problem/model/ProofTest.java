package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A proof of monotonicity is given where structure shows it, and never where it is false. */
class ProofTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1  | u^3 + x * atan(u)^3 + max(u, 0) + sign(u) + cbrt(u)
      1  | 2 * u - sin(abs(u))
      1  | u * abs(u) + u - tanh(u)
      -1 | exp(-u) - x * u
      1  | integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
      -1 | -2 * (integral(exp(-(x - y)^2 / 0.01) * u(y), y) + u)
      1  | integral(0.25 * (0.25^2 + (x - y)^2)^(-3/2) * u(y), y)
      1  | integral(min(x, y) * (1 - max(x, y)) * u(y), y)
      1  | sin(9 * x) * integral(sin(9 * y) * cos(x - y) * exp(x * y) * u(y), y)
      1  | -diff(u, x, 2) + sinh(u); boundary = dirichlet(1, 2)
      1  | -diff((1 + x) * diff(u, x)^3, x); boundary = neumann
      1  | diff(u, x) - laplace(u); boundary = periodic
      1  | integral(10^(-abs(x - y)) * u(y), y)
      1  | -diff(u, x, 2); boundary = dirichlet(1, neumann)
      1  | u + floor(u)
      0  | u - floor(2 * u)
      0  | -diff(u, x, 2); boundary = dirichlet(1, none)
      0  | u^2
      0  | -1 / u
      0  | tan(u)
      0  | (x - 0.5) * u
      0  | u + if(u > 0, 0, 1)
      0  | u - 2 * sin(u)
      0  | integral(exp(-abs(x - y)) * u(y)^3, y)
      0  | integral(exp(-abs(x - y)^3 * 99) * u(y), y)
      0  | integral(if(abs(x - y) < 0.2, 1, 0) * u(y), y)
      0  | x * integral(exp(-abs(x - y)) * u(y), y)
      0  | integral(max(x, y) * u(y), y)
      0  | integral(cos(9 * (x + y)) * u(y), y)
      0  | integral(exp(-abs(x - y)) * u(y), y, 0, 0.5)
      0  | integral(exp(-abs(x - y)) * u(y), y) - u / 100
      0  | -diff(u, x, 2) - 50 * u; boundary = dirichlet(0)
      0  | diff(u, x); boundary = neumann
      0  | -diff((1 + u^2) * diff(u, x), x); boundary = neumann
      """)
  void onAnInterval(int sign, String operator) {
    for (String grid : List.of("grid(0, 1, 60)", "midpoints(0, 1, 1000)")) {
      assertEquals(
          sign, Models.equation("x = " + grid + "; F(u) = " + operator).provedSign(), grid);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | i = index(1000); F(u) = 2 * u - u(i - 1) - u(i + 1) + exp(u) - 1
      0 | i = index(1000); F(u) = 1.9 * u - u(i - 1) - u(i + 1)
      1 | i = index(1000); F(u) = u(i + 1) - u(i - 1) + u^3
      1 | i = index(2); F(u) = [[2, 1], [0, 2]] * u + u^3
      1 | i = index(2); F(u) = [[1, 2], [2, 5]] * u
      0 | i = index(2); F(u) = [[1, 3], [0, 1]] * u
      0 | x = grid(0, 1, 999); F(u) = diff(u, x) + u^3; boundary = dirichlet(1, none)
      0 | x = grid(0, 1, 999); F(u) = diff(u, x); boundary = dirichlet(none, 1)
          1 | x = grid(0, 1, 99); F(u) = -diff(u, x, 2) - 9 * u; boundary = dirichlet(0)
      0 | x = grid(-1, 1, 999); F(u) = integral(min(x, y) * u(y), y)
      1 | x = grid(0, 1, 30); y = grid(0, 1, 30); F(u) = integral(exp(-9 * ((x - s)^2 + (y - t)^2)) * u(s, t), s, t)
      1 | x = grid(0, 1, 30); y = grid(0, 1, 30); F(u) = -laplace(u) + u^3; boundary = dirichlet(0)
      0 | x = grid(0, 1, 30); y = grid(0, 1, 30); F(u) = (y - 0.5) * integral(u(s, y), s)
      """)
  void elsewhere(int sign, String text) {
    assertEquals(sign, Models.equation(text).provedSign());
  }

  @Test
  void noProvedOperatorHasAWitness() {
    for (String text : DerivativeTest.OPERATORS) {
      Equation equation = Models.equation(text);
      Grid grid = equation.operator().grid();
      for (int seed = 0; seed < 10 && equation.provedSign() != 0; seed++) {
        double[] u = Models.random(grid.size(), seed);
        double[] v = Models.random(grid.size(), -seed - 1);
        double[] change = Models.value(equation.operator(), u);
        Vectors.addScaled(change, -1, Models.value(equation.operator(), v), change);
        Vectors.addScaled(u, -1, v, u);
        assertTrue(equation.provedSign() * grid.dot(change, u) >= 0, text);
      }
    }
  }
}
