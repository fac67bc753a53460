package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.linalg.SparseRows;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds every kind of term to its Taylor expansion, its adjoint, and its traits. */
class DerivativeTest {
  private static final String LINE = "x = grid(0, 1, 41); ";
  private static final String CELLS = "x = midpoints(0, 1, 30); ";
  private static final String UNEVEN = "x = nodes([0, 0.05, 0.2, 0.22, 0.4, 0.45, 0.7, 0.9, 1]); ";
  private static final String PLANE = "x = grid(0, 1, 9); y = midpoints(0, 2, 7); ";

  static final List<String> OPERATORS =
      Stream.of(
              onEveryAxis(
                  "F(u) = u",
                  "F(u) = x * u^3 / 6 + u / (2 + x) - (3 + u)^-2 + (2 + u)^x + 2^u",
                  "F(u) = max(u, x) + min(u^2, 0.3) + if(u > x and x > 0.2, u^2, -u) + u * abs(u)^0.5",
                  "F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6",
                  "F(u) = u * integral(cos(x * y) * tanh(u(y)), y, 0, x)",
                  "F(u) = integral(u(y)^2 / sqrt(x - y), y, 0, x)",
                  "F(u) = integral(sin(x * u(y) + y * u), y, x / 2, 1)",
                  "F(u) = integral(sin(x * u(y)) * log(abs(x - y)), y)",
                  "F(u) = integral(u(y) * u(x - y), y, 0, x)",
                  "F(u) = integral((u - u(y))^3 * exp(-(x - y)^2), y)",
                  "F(u) = exp(integral(x * integral(9 * min(y, z) * u(z), z)^2, y))",
                  "F(u) = integral(integral(cos(x * y * z) * u(z), z) * u(y), y)",
                  "F(u) = u(1 - x) * u(0.3) + u(x^2)"),
              Stream.of(
                      "dirichlet(1, 2)",
                      "dirichlet(1, neumann)",
                      "dirichlet(none, 2)",
                      "neumann",
                      "periodic")
                  .flatMap(
                      boundary ->
                          onEveryAxis(
                              "F(u) = -diff(u, x, 2) + u^3; boundary = " + boundary,
                              "F(u) = u * diff(u, x) + diff(diff(u, x, 2), x, 2) / 1e4; boundary = "
                                  + boundary,
                              "F(u) = diff(x * u^2, x, 2) + integral(sin(u(y) * u(x - y)), y, -0.3, x); boundary = "
                                  + boundary,
                              "F(u) = -diff((1 + x + u^2) * diff(u, x)^3, x); boundary = "
                                  + boundary,
                              "F(u) = diff(integral(x * y^2 * diff(u(y), y), y) + u, x); boundary = "
                                  + boundary)),
              Stream.of(
                  "i = index(1); F(u) = u^3 + sum(u(j), j)",
                  "i = index(20); F(u) = 2 * u - u(i - 1) - u(i + 2) + exp(u)",
                  "i = index(20); F(u) = u(i - 1) * u; boundary = periodic",
                  "i = index(20); F(u) = sum(u(j)^2 / (i + j), j, 1, i - 1)",
                  "i = index(2); A = [[2, 1], [0, 2]]; F(u) = (A + 2 * A^2) * sin(u) + u^3",
                  "i = index(3); F(u) = [u(1) * u(2), u(3)^3, u(1) - u(3)]",
                  "i = index(4); j = index(5); F(u) = 4 * u - u(i - 1, j) - u(i, j + 1)^2",
                  PLANE + "F(u) = -laplace(u) + sinh(u); boundary = dirichlet(x * y)",
                  PLANE
                      + "F(u) = diff(diff(u, x), y) + diff(u^2 * diff(u, y), y); boundary = periodic",
                  PLANE + "F(u) = integral(exp(-(x - s)^2 - (y - t)^2) * u(s, t)^3, s, t)",
                  PLANE + "F(u) = integral(u(s, t) / sqrt((x - s)^2 + (y - t)^2), s, t)",
                  PLANE
                      + "F(u) = integral(sin(x * u(s, t) + t), s, t) + integral(sin(s * u * u(s, y)), s)",
                  PLANE + "F(u) = integral(cos(y * x * s) * u(s, y), s, 0, x) + u(y / 2, x)"),
              Builtins.all().stream()
                  .filter(
                      builtin -> builtin.pointwise() != null && builtin.pointwise().hasDerivative())
                  .map(DerivativeTest::insideItsDomain))
          .flatMap(texts -> texts)
          .toList();

  private static String insideItsDomain(Builtin builtin) {
    double atHalf = Objects.requireNonNull(builtin.pointwise()).function().applyAsDouble(0.5);
    return LINE
        + "F(u) = u + %s(%s + u / 3)".formatted(builtin.name(), Double.isNaN(atHalf) ? 1.5 : 0.5);
  }

  private static Stream<String> onEveryAxis(String... operators) {
    return Stream.of(LINE, CELLS, UNEVEN)
        .flatMap(grid -> Stream.of(operators).map(text -> grid + text));
  }

  @ParameterizedTest
  @FieldSource("OPERATORS")
  void derivativeIsTheLimitOfDifferences(String text) {
    Operator operator = Models.equation(text).operator();
    int size = operator.grid().size();
    double[] u = Models.random(size, 1);
    double[] h = Models.random(size, 2);
    double step = 1e-6;
    double[] moved = new double[size];
    Vectors.addScaled(u, step, h, moved);
    double[] quotient = Models.value(operator, moved);
    Vectors.addScaled(u, -step, h, moved);
    Vectors.addScaled(quotient, -1, Models.value(operator, moved), quotient);
    Vectors.scale(0.5 / step, quotient, quotient);
    double[] derivative = new double[size];
    operator.linearize(Models.random(size, 3)).apply(h, derivative);
    operator.linearize(u).apply(h, derivative);
    Models.assertClose(quotient, derivative, 1e-7);
  }

  @ParameterizedTest
  @FieldSource("OPERATORS")
  void adjointIsExactInTheWeightedProduct(String text) {
    Operator operator = Models.equation(text).operator();
    Grid grid = operator.grid();
    double[] h = Models.random(grid.size(), 2);
    double[] r = Models.random(grid.size(), 3);
    double[] image = new double[grid.size()];
    double[] back = Vectors.filled(grid.size(), Double.NaN);
    Linearization at = operator.linearize(Models.random(grid.size(), 1));
    at.applyAdjoint(r, back);
    at.apply(h, image);
    assertEquals(grid.dot(image, r), grid.dot(h, back), 1e-12 * grid.norm(image) * grid.norm(r));
  }

  @Test
  void sparsePartIsTheWholeDerivativeOfALocalOperator() {
    int local = 0;
    for (String text : OPERATORS) {
      Operator operator = Models.equation(text).operator();
      if (operator.traits().reach() != Operator.Reach.GLOBAL) {
        int size = operator.grid().size();
        operator.linearize(Models.random(size, 3)).sparsePart();
        Linearization at = operator.linearize(Models.random(size, 1));
        double[] h = Models.random(size, 2);
        double[] expected = new double[size];
        double[] actual = new double[size];
        at.apply(h, expected);
        SparseRows.of(Objects.requireNonNull(at.sparsePart()), size, size, () -> {})
            .apply(h, actual);
        assertTrue(Models.relativeError(expected, actual) < 1e-12, text);
        local++;
      }
    }
    assertTrue(local > 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          F(u) = u^3                                                | POINTWISE | false | false | true
          F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3         | GLOBAL    | false | false | true
          F(u) = 1e-20 * integral(u(y), y, 0, x) + u^3              | GLOBAL    | false | false | false
          F(u) = integral(min(x, y) * tanh(u(y)), y)                | GLOBAL    | false | false | false
          F(u) = x - diff(exp(x) * diff(u, x), x); boundary = neumann | SPARSE  | true  | true  | true
          F(u) = -diff(u, x, 2); boundary = dirichlet(1, 2)         | SPARSE    | true  | true  | true
          F(u) = u - diff(u, x, 2); boundary = periodic             | SPARSE    | true  | true  | true
          F(u) = diff(u, x) - diff(u, x, 2); boundary = dirichlet(0) | SPARSE   | true  | true  | false
          """)
  void traitsFollowFromTheFormula(
      String text,
      Operator.Reach reach,
      boolean linear,
      boolean differential,
      boolean selfAdjoint) {
    for (String grid : List.of(LINE, CELLS, UNEVEN)) {
      assertEquals(
          new Operator.Traits(reach, linear, differential, selfAdjoint),
          Models.equation(grid + text).operator().traits(),
          grid);
    }
  }
}
