package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownConstantsTest {
  private static final String GRID = "x = grid(0, 1, 41); ";
  private static final String SAMPLED = GRID + "t = samples([0.3, 0.91, 0.47]); ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F(u) = c + c^2 * u",
        "F(u) = u + integral(exp(-c * abs(x - y)) * u(y), y)",
        "F(u) = integral(u(y), y, c * x, x) + u(x - c)",
        "F(u) = -diff((1 + c) * diff(u, x) + c * u, x); boundary = neumann",
        "F(u) = [u^(1 + c), c * integral(sin(c * x * u(y)), y)]",
        "t = samples([0.3, 0.91]); F(u) = c * t + integral(exp(c * t * y) * u(y), y, c, t) + c * u(c * t)",
      })
  void aMemberIsTheOperatorWithThoseNumbersWrittenIn(String operator) {
    OperatorFamily family = Models.equation(GRID + "c = unknown(0.5); " + operator).family();
    double[] u = Arrays.stream(Models.random(41, 1)).map(Math::abs).toArray();
    for (double value : new double[] {0.25, 0.5, 0.125, 0.25}) {
      Operator written = Models.equation(GRID + "c = " + value + "; " + operator).operator();
      Operator member = family.at(new double[] {value}).orElseThrow();
      Models.assertClose(Models.value(written, u), Models.value(member, u), 1e-12);
    }
  }

  @Test
  void aMemberInWhichTheUnknownVanishesHasNoDerivative() {
    Equation equation =
        Models.equation(SAMPLED + "c = unknown; F(u) = t + c * integral(u(y), y, 0, t)");
    Operator member = equation.family().at(new double[] {0}).orElseThrow();
    Linearization at = member.linearize(Vectors.filled(41, 1));
    double[] gradient = Vectors.filled(41, 7);
    at.applyAdjoint(new double[] {1, 1, 1}, gradient);
    assertArrayEquals(new double[] {0.3, 0.91, 0.47}, at.value());
    assertArrayEquals(new double[41], gradient);
    assertSame(equation.operator().range(), member.range());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unknown                  | c + u(t)                                 | 0
      unknown                  | u(t) + c * u(t)^3                        | 0
      unknown                  | c * u(t)                                 | 1
      unknown                  | integral(exp((y - t) / c) * u(y), y, 0, t) | 1
      unknown                  | integral(log(c + y - 0.3) * u(y), y)     | 1
      unknown(lo = 2)          | c + u(t)                                 | 2
      unknown(lo = 0, hi = 0.5) | u(t) / c                                | 0.5
      unknown(-3, -inf, 0)     | c * u(t)                                 | -3
      """)
  void startsWhereFCanBeUsed(String constant, String formula, double start) {
    Equation equation = Models.equation(SAMPLED + "c = " + constant + "; F(u) = " + formula);
    assertEquals(start, equation.family().constants().get(0).start());
  }

  @Test
  void thereIsNoMemberWhereFCannotBeEvaluated() {
    OperatorFamily family =
        Models.equation(
                SAMPLED
                    + "a = unknown(1); b = unknown(2); F(u) = log(a) + integral(u(y) / sqrt(b - y), y)")
            .family();
    assertEquals(Optional.empty(), family.at(new double[] {0, 2}));
    assertEquals(Optional.empty(), family.at(new double[] {1, 0.5}));
    assertEquals(Optional.empty(), family.at(new double[] {Double.NaN, 2}));
    assertTrue(family.at(new double[] {2, 3}).isPresent());
  }

  @Test
  void isLinearOnlyIfEveryMemberIs() {
    assertFalse(
        Models.equation(GRID + "c = unknown; F(u) = u + c * u^3").operator().traits().linear());
    assertTrue(
        Models.equation(GRID + "c = unknown; F(u) = u + sin(c * x)").operator().traits().linear());
  }

  @Test
  void aMatrixCanBeScaledByAConstant() {
    OperatorFamily family =
        Models.equation("i = index(2); A = [[1, 2], [3, 4], [5, 6]]; c = unknown; F(u) = A * c * u")
            .family();
    assertArrayEquals(
        new double[] {6, 14, 22},
        Models.value(family.at(new double[] {2}).orElseThrow(), new double[] {1, 1}));
  }

  /** Each row that is computed is a place to cancel, so the questions count the work. */
  @Test
  void aKernelThatDoesNotChangeIsNotBuiltAgain() {
    AtomicInteger asked = new AtomicInteger();
    String text =
        GRID
            + "t = samples(grid(0, 1, 3000)); c = unknown; F(u) = exp(c * t) * integral(cos(900 * t * y) * u(y), y)";
    OperatorFamily family =
        new Model(Models.parse(text), Path.of("."), () -> asked.incrementAndGet() < 0)
            .equation()
            .family();
    int first = asked.getAndSet(0);
    assertTrue(family.at(new double[] {0.1}).isPresent());
    assertTrue(asked.get() < first / 20, () -> asked + " of " + first);
  }

  @Test
  void theHoverNamesConstantsAndSamples() {
    Model model =
        Models.model(
            SAMPLED
                + "c = unknown(2, 0, 5); d = 2 * c; F(u) = [d * u(t)^2, integral(u(y), y, 0, t)]");
    assertEquals(
        "F′(u)h = [4 * c * u(t) * h(t), integral(h(y), y, 0, t)]",
        model.describe("F").orElseThrow().lines().findFirst().orElseThrow());
    assertEquals(
        Optional.of("An unknown constant, fitted from 2 and kept between 0 and 5."),
        model.describe("c"));
    assertEquals(Optional.of("It depends on the unknown constant c."), model.describe("d"));
    assertEquals(
        Optional.of("The data lies at 3 values between 0.3 and 0.91."), model.describe("t"));
  }
}
