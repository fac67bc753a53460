package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels that the nodes do not resolve, and integrals that know nothing of the grid. */
class QuadratureTest {
  /** Each kernel has the area 1 and its centre of mass a delay behind t. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integral(exp(-(t - s) / w) / w * u(s), s, 0, t)                          | w     | sweeps
          integral(exp(-(t - s) / w) / w * u(s), s, -inf, t)                       | w     | sweeps
          integral(if(s <= t, exp((s - t) / w) / w, 0) * u(s), s)                  | w     | sweeps
          integral(exp(-s / w) / w * u(t - s), s, 0, inf)                          | w     | sweeps
          integral((t - s) * exp(-(t - s) / w) / w^2 * u(s), s, 0, t)              | 2 * w | sweeps
          integral(exp(-abs(t - s) / w) / (2 * w) * u(s), s)                       | 0     | sweeps
          integral(exp(-((t - s - 1.3) / w)^2) / (w * sqrt(pi)) * u(s), s)         | 1.3   |
          integral(if(abs(t - s - 0.4) < w, 0.5 / w, 0) * u(s), s)                 | 0.4   |
          integral(max(0, 1 - abs(t - s) / w) / w * u(s), s)                       | 0     |
          integral(2 * exp((s - t) / w) * sin((t - s) / w) / w * u(s), s, 0, t)    | w     | sweeps
          """)
  void aLineComesThroughAKernelOfAnyWidth(String integral, String delay, @Nullable String form) {
    for (String grid :
        List.of(
            "t = grid(0, 200, 201)",
            "t = nodes(grid(0, 200, 201) + 0.4 * sin(pi * grid(0, 1, 201)) * sin(index(201)^2))",
            "x = grid(0, 200, 201); t = samples(grid(0, 200, 77))")) {
      for (double width : new double[] {0.002, 0.3, 0.7}) {
        String text =
            "%s; w = %s; F(u) = %s; f = 300 + t - %s".formatted(grid, width, integral, delay);
        Equation equation = Models.equation(text);
        Operator operator = equation.operator();
        double[] line = Arrays.stream(operator.grid().axis(0).nodes()).map(x -> 300 + x).toArray();
        double[] image = Models.value(operator, line);
        double[] expected =
            Models.model(text).data(Models.parse(text).definition("f").orElseThrow().body());
        double[] level = Models.value(operator, Vectors.filled(line.length, 1));
        for (int row = image.length / 4; row < 3 * image.length / 4; row++) {
          assertEquals(1, level[row], 1e-5, text);
          assertEquals(expected[row], image[row], 0.05, text);
        }
        assertTrue(
            form == null || width < 0.01 || equation.structure().get(0).contains(form), text);
        assertAdjoint(operator, text);
      }
    }
  }

  private static void assertAdjoint(Operator operator, String text) {
    double[] h = Models.random(operator.grid().size(), 1);
    double[] r = Models.random(operator.range().size(), 2);
    double[] image = Models.value(operator, h);
    double[] back = new double[h.length];
    operator.linearize(h).applyAdjoint(r, back);
    assertEquals(operator.range().dot(image, r), operator.grid().dot(h, back), 1e-9, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = grid(0, 1, 21)         | integral(cos(200 * x * y) * u(y), y) | sinc(200 * x / pi) | 1e-8
          x = midpoints(0, 1, 50)    | integral(exp(300 * (y - x)) * u(y), y, 0, x) | -expm1(-300 * x) / 300 | 1e-8
          x = grid(0, 1, 20001)      | integral(exp(500 * (y - x)) * u(y), y, 0, x) | -expm1(-500 * x) / 500 | 1e-8
          x = nodes([0, 1, 2, 1e6, 1e6 + 1]) | integral(exp(y - x) * u(y), y, 0, x) | -expm1(-x) | 1e-8
          x = grid(0, 1, 21); y = grid(0, 1, 31) | integral(exp(-90 * abs(x - s) - 99 * abs(y - t)) * u(s, t), s, t) | (2 - exp(-90 * x) - exp(90 * (x - 1))) * (2 - exp(-99 * y) - exp(99 * (y - 1))) / 8910 | 1e-8
          """)
  void aConstantHasTheKernelsOwnIntegral(String grid, String formula, String image, double most) {
    String text = grid + "; F(u) = " + formula + "; image = " + image;
    Operator operator = Models.equation(text).operator();
    Models.assertClose(
        Models.field(text, "image"),
        Models.value(operator, Vectors.filled(operator.grid().size(), 1)),
        most);
  }

  @Test
  void aConstantComesThroughANarrowRoundBlur() {
    Operator operator =
        Models.equation(
                "x = grid(0, 20, 21); y = grid(0, 20, 21); F(u) = integral(exp(-2 * sqrt((x - s)^2 + (y - t)^2)) * u(s, t), s, t) * 2 / pi")
            .operator();
    assertEquals(1, Models.value(operator, Vectors.filled(441, 1))[220], 1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integral(cos(x * s), s, 0, 5)                           | 5 * sinc(5 * x / pi)
          integral(cos(x * s), s, 0, 900)                         | 900 * sinc(900 * x / pi)
          integral(s, s, x, -3)                                   | (9 - x^2) / 2
          integral(exp(-(s - x)^2), s, -inf, inf)                 | sqrt(pi)
          integral(exp(-s / 1e-12), s, 0, inf) * 1e12             | 1
          integral(s^4 * exp(s) / expm1(s)^2, s, 0, inf)          | 4 * pi^4 / 15
          integral(1 / (1 + s^2), s, x, inf)                      | pi / 2 - atan(x)
          integral(1 + 1e5 * exp(-(1e5 * (s - x))^2), s, -1, 2)   | 3 + sqrt(pi)
          integral((1 + x - s)^-0.9, s, 0, 1 + x)                 | 10 * (1 + x)^0.1
          integral(log(abs(s - x)), s, x - 1, x + 1)              | -2
          integral(if(s^2 < x, 1, 0) + floor(s), s, 0, 4)         | sqrt(x) + 6
          integral(integral(sin(s * t + x), t, 0, s) * s, s, 0, 2) | 2 * cos(x) - integral(cos(s^2 + x), s, 0, 2)
          """)
  void anIntegralWithoutTheUnknownIsTakenOverExactlyItsLimits(String integral, String value) {
    String text = "x = grid(0, 1, 7); g = " + integral + "; h = " + value;
    Models.assertClose(Models.field(text, "h"), Models.field(text, "g"), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 / s, s, 0, 1",
        "1 / (1 + s), s, 0, inf",
        "sin(s), s, 0, inf",
        "sqrt(s), s, -1, 1"
      })
  void oneThatDoesNotExistIsAnError(String arguments) {
    InvalidInputException error =
        assertThrows(
            InvalidInputException.class,
            () -> Models.field("x = grid(0, 1, 7); g = integral(" + arguments + ")", "g"));
    assertEquals(Code.NOT_FINITE, error.diagnostics().get(0).code());
  }

  @Test
  void aKernelThatIsSuchAnIntegralKeepsItsFastForm() {
    String grid = "x = grid(0, 1, 51); F(u) = integral(h(x - y) * u(y), y); h(s) = ";
    Equation written = Models.equation(grid + "integral(cos(s * nu), nu, 0, 5)");
    double[] u = Models.random(51, 1);
    Models.assertClose(
        Models.value(Models.equation(grid + "5 * sinc(5 * s / pi)").operator(), u),
        Models.value(written.operator(), u),
        1e-9);
    assertTrue(written.structure().get(0).contains("FFT"));
  }

  @Test
  void theUnknownMayStandInItsLimitAndBesideItsVariable() {
    Operator operator =
        Models.equation("x = grid(0, 1, 3); F(u) = integral(exp(s * u), s, 0, u)").operator();
    Linearization at = operator.linearize(new double[] {1, 1, 2});
    assertEquals(Math.expm1(4) / 2, at.value()[2], 1e-9);
    double[] slope = new double[3];
    at.apply(new double[] {0, 0, 1}, slope);
    assertEquals(2 * Math.exp(4) - Math.expm1(4) / 4, slope[2], 1e-8);
  }
}
