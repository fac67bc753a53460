package org.dsm.monotone.problem.model;

import static org.dsm.monotone.problem.model.Models.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComplexTest {
  private static final String GRID = "x = grid(0.5, 2, 12); k = samples([0.1, 0.4, 0.5, 1.3, 2]); ";

  /** A formula, and its two parts as a person would write them. */
  private record Written(String whole, String real, String imaginary) {
    Written with(String wholeForm, String realForm, String imaginaryForm, Written other) {
      return new Written(
          ("(" + wholeForm + ")").formatted(whole, other.whole),
          ("(" + realForm + ")").formatted(real, imaginary, other.real, other.imaginary),
          ("(" + imaginaryForm + ")").formatted(real, imaginary, other.real, other.imaginary));
    }
  }

  private static Written random(SplittableRandom random, int depth) {
    if (depth == 0) {
      String[] atoms = {"k", "y", "u(y)", "0.7", "(k * y)", "(y - u(y))"};
      String a = atoms[random.nextInt(atoms.length)];
      String b = atoms[random.nextInt(atoms.length)];
      return new Written("(%s + 1i * %s)".formatted(a, b), a, b);
    }
    Written z = random(random, depth - 1);
    Written w = random(random, random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0 -> z.with("%s - conj(%s)", "%1$s - %3$s", "%2$s + %4$s", w);
      case 1 -> z.with("%s * %s", "%1$s * %3$s - %2$s * %4$s", "%1$s * %4$s + %2$s * %3$s", w);
      case 2 ->
          z.with(
              "%s / (30 + %s)",
              "(%1$s * (30 + %3$s) + %2$s * %4$s) / ((30 + %3$s)^2 + %4$s^2)",
              "(%2$s * (30 + %3$s) - %1$s * %4$s) / ((30 + %3$s)^2 + %4$s^2)",
              w);
      case 3 ->
          z.with(
              "exp(0.3j * %s)",
              "exp(-0.3 * %2$s) * cos(0.3 * %1$s)", "exp(-0.3 * %2$s) * sin(0.3 * %1$s)", w);
      case 4 ->
          z.with("log(30 + %s)", "log((30 + %1$s)^2 + %2$s^2) / 2", "atan(%2$s / (30 + %1$s))", w);
      default -> z.with("-%s^2", "%2$s^2 - %1$s^2", "-2 * %1$s * %2$s", w);
    };
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aComplexFormulaIsTheOperatorOfItsTwoParts(int seed) {
    Written z = random(new SplittableRandom(seed), 1 + seed % 2);
    assertSame(
        GRID + "F(u) = integral(%s * u(y), y)".formatted(z.whole),
        GRID
            + "F(u) = [integral(%s * u(y), y), integral(%s * u(y), y)]"
                .formatted(z.real, z.imaginary));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x = grid(0, 1, 9); F(u) = diff(exp(1i * x) * u, x) => x = grid(0, 1, 9); F(u) = [diff(cos(x) * u, x), diff(sin(x) * u, x)]
          x = grid(0, 1, 9); w = 2 + 1i * x; F(u) = integral(w(y) * u(y), y, 0, x) => x = grid(0, 1, 9); F(u) = [integral(2 * u(y), y, 0, x), integral(y * u(y), y, 0, x)]
          x = grid(0, 1, 9); F(u) = 1i * [u + 1i * x, 2i * u^2] => x = grid(0, 1, 9); F(u) = [-x, u, -2 * u^2, 0 * x]
          x = grid(0, 1, 9); F(u) = if(x < 0.5, 1i * u, u) => x = grid(0, 1, 9); F(u) = [if(x < 0.5, 0, u), if(x < 0.5, u, 0)]
          x = grid(0, 1, 9); F(u) = u * integral(exp(1i * s), s, 0, x) => x = grid(0, 1, 9); F(u) = [u * sin(x), u * (1 - cos(x))]
          n = index(2); F(u) = [[1, 2i], [3, 4], [1i, 1 - 1i]] * u => n = index(2); F(u) = [[[1, 0], [3, 4], [0, 1]] * u, [[0, 2], [0, 0], [1, -1]] * u]
          """)
  void soIsOneOfAnyOtherTerm(String complex, String real) {
    assertSame(complex, real);
  }

  private static void assertSame(String complex, String real) {
    Operator whole = Models.equation(complex).operator();
    Operator parts = Models.equation(real).operator();
    assertTrue(whole.range().isComplex());
    assertClose(products(parts), products(whole), 1e-9);
  }

  /** Returns F(u), F′(u)h and F′(u)*r in one array. */
  private static double[] products(Operator operator) {
    int nodes = operator.grid().size();
    double[] forward = new double[operator.range().size()];
    double[] backward = new double[nodes];
    Linearization at = operator.linearize(Models.random(nodes, 1));
    at.apply(Models.random(nodes, 2), forward);
    at.applyAdjoint(Models.random(forward.length, 3), backward);
    return Stream.of(at.value(), forward, backward).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The values are NumPy's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sqrt(z) | 0.27865259349653 | 1.2560442937502
          exp(z) | 0.17065935973706 | 0.1437443957238
          log(z) | 0.50397896019999 | 2.7049654937763
          log10(z) | 0.21887528141019 | 1.1747515876857
          log2(z) | 0.7270879465929 | 3.9024403036468
          sin(z) | -1.2520247904577 | 0.053660088298856
          cos(z) | 0.088787143078366 | 0.75668343950448
          tan(z) | -0.12156023989318 | 1.6403580932846
          sinh(z) | -1.6285627557746 | 1.5154638817677
          cosh(z) | 1.7992221155117 | -1.3717194860439
          tanh(z) | -0.97853465794753 | 0.09625761166376
          asin(z) | -1.0510782660947 | 1.1434825057507
          acos(z) | 2.6218745928896 | -1.1434825057507
          atan(z) | -1.0481900601733 | 0.19672553752437
          asinh(z) | -1.2562242905483 | 0.37763751260049
          acosh(z) | 1.1434825057507 | 2.6218745928896
          atanh(z) | -0.55229125442703 | 1.2320272579322
          abs(z) | 1.6552945357247 | 0
          angle(z) | 2.7049654937763 | 0
          conj(z) | -1.5 | -0.7
          z^-3 | -0.05687667154218 | -0.21302014931439
          z^7 | 33.927252 | 2.8977032
          z^0.8 | -0.83658478890855 | 1.2409192392003
          2^z | 0.31274635663608 | 0.16489304536838
          z^z | -0.059777303568817 | 0.037733523117801
          sqrt(-4 + 0j) | 0 | 2
          angle(-2) | 3.1415926535898 | 0
          tanh(sqrt(1e9j)) | 1 | -0
          acosh(-z) | 1.1434825057507 | -0.51971806070017
          asin(-z) | 1.0510782660947 | -1.1434825057507
          """)
  void functionsTakeTheirPrincipalValues(String formula, double real, double imaginary) {
    String text =
        "x = grid(1, 2, 2); z = -1.5 * x + 0.7j; a = real(%1$s); b = imag(%1$s)".formatted(formula);
    assertEquals(real, Models.field(text, "a")[0], 1e-11);
    assertEquals(imaginary, Models.field(text, "b")[0], 1e-11);
  }
}
