package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operators whose values lie at samples, in several equations or at the rows of a matrix. */
class SampledOperatorTest {
  /** In no order, with a repeat, both ends of the unit interval and a node of every grid used. */
  private static final String SAMPLES =
      "t = samples([0.7312, 0, 0.3, 0.0417, 1, 0.5523, 0.7312, 0.9871, 0.2119, 0.4441, 0.8636, 0.1303])";

  private static final String MANY = "t = samples(0.5 + 0.5 * sin(index(400)))";
  private static final String PLANE =
      "x = grid(0, 1, %1$s); y = grid(0, 1, %1$s); p = samples([0.31, 0.77, 0.5, 0.123, 0.9]); q = samples([0.62, 0.18, 0.5, 0.871, 0.44])";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u(t)                                                     | exp(x) | exp(t)
      u(t^2)^3                                                 | exp(x) | exp(3 * t^2)
      diff(u(t), t)                                            | exp(x) | exp(t)
      t * integral(u(y), y) + u(0.5)                           | exp(x) | t * (e - 1) + sqrt(e)
      integral(u(y), y, 0, t)                                  | exp(x) | exp(t) - 1
      integral(u(y), y, 0.5123, t)                             | exp(x) | exp(t) - exp(0.5123)
      integral(u(y), y, t / 3, t)                              | exp(x) | exp(t) - exp(t / 3)
      integral(exp(y - t) * u(y), y, 0, t)                     | exp(x) | sinh(t)
      integral(exp(-y) * u(t - y), y)                          | exp(x) | sinh(t)
      integral(abs(t - y) * u(y), y)                           | exp(x) | 2 * exp(t) - t - 1 - e * t
      integral(if(y < t, 1, 0) * u(y), y)                      | exp(x) | exp(t) - 1
      integral(if(abs(t - y) < 0.1, 1, 0) * u(y), y)           | exp(x) | exp(min(1, t + 0.1)) - exp(max(0, t - 0.1))
      integral(u(y) / sqrt(t - y), y, 0, t)                    | x^2    | 16 / 15 * t^2.5
      integral(sqrt(t - y) * u(y), y, 0, t)                    | x^2    | 16 / 105 * t^3.5
      integral(u(y) / sqrt(t^2 - y^2), y, 0, t)                | 1 + x^2 | pi / 2 + pi / 4 * t^2
      integral(u(y) / sqrt(abs(t - y)), y)                     | x^2    | 16 / 15 * t^2.5 + 2 * t^2 * sqrt(1 - t) + 4 / 3 * t * (1 - t)^1.5 + 0.4 * (1 - t)^2.5
      integral(cos(t + u(y)), y, 0, t)                         | x      | sin(2 * t) - sin(t)
      integral(1 / (1 + t + u(y)), y, 0, t)                    | x      | log((1 + 2 * t) / (1 + t))
      integral(integral(u(s), s, 0, y), y, 0, t)               | exp(x) | exp(t) - 1 - t
      integral(integral(u(s), s, y, t), y, 0, t)               | exp(x) | (t - 1) * exp(t) + 1
      """)
  void isOfSecondOrder(String formula, String solution, String image) {
    String rest =
        "; " + SAMPLES + "; F(u) = " + formula + "; exact = " + solution + "; f = " + image;
    assertSecondOrder("x = grid(0, 1, %s)" + rest, 21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      midpoints(0, 1, %s)          | integral(exp(y - t) * u(y), y, 0, t) | exp(x) | sinh(t)
      nodes(grid(0, 1, %s)^2)      | integral(exp(y - t) * u(y), y, 0, t) | exp(x) | sinh(t)
      loggrid(0.5, 4, %s)          | integral(u(y), y, 0.5, 1 + t)        | x^2    | ((1 + t)^3 - 0.125) / 3
      loggrid(0.5, 4, %s)          | integral(exp(-t * x) * u(x), x) * t  | 1      | exp(-t / 2) - exp(-4 * t)
      loggrid(0.5, 4, %s)          | u(1 + t)                             | x^2    | (1 + t)^2
      """)
  void isOfSecondOrderOnEveryGrid(String grid, String formula, String solution, String image) {
    assertSecondOrder(
        "x = "
            + grid
            + "; "
            + SAMPLES
            + "; F(u) = "
            + formula
            + "; exact = "
            + solution
            + "; f = "
            + image,
        21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      integral(u(y), y, 1, x)                  | x^2 | (x^3 - 1) / 3
      integral(abs(x - y) * u(y), y)           | x^2 | x^4 / 6 - 42 * x + 156.5
      integral(u(y) / sqrt(x - y), y, 1, x)    | (x - 1)^2 | 16 / 15 * (x - 1)^2.5
      integral(1 / (x + u(y)), y)              | x   | log((x + 5) / (x + 1))
      [diff(u, x), u^2]                        | x^3 | [3 * x^2, x^6]
      """)
  void integratesOverTheCoordinateOfALogGrid(String formula, String solution, String image) {
    assertSecondOrder(
        "x = loggrid(1, 5, %s); F(u) = " + formula + "; exact = " + solution + "; f = " + image,
        21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u(p, q)                                                  | exp(p + 2 * q)
      integral(exp(p * s + q * r) * u(s, r), s, r)             | (exp(p + 1) - 1) / (p + 1) * (exp(q + 2) - 1) / (q + 2)
      integral(integral(u(s, r), r, 0, q), s, 0, p)            | (exp(p) - 1) * (exp(2 * q) - 1) / 2
      integral(u(s, q), s, 0, p)                               | (exp(p) - 1) * exp(2 * q)
      integral(u(0.5, r), r, 0, q)                             | sqrt(e) * (exp(2 * q) - 1) / 2
      integral(u(p * s, q * s), s, 0, 1)                       | (exp(p + 2 * q) - 1) / (p + 2 * q)
      """)
  void isOfSecondOrderAtScatteredPoints(String formula, String image) {
    assertSecondOrder(PLANE + "; F(u) = " + formula + "; exact = exp(x + 2 * y); f = " + image, 9);
  }

  /** Eight times the cells leave 1/64 of the error; where samples fall in cells blurs that. */
  private static void assertSecondOrder(String text, int nodes) {
    double coarse = error(text.formatted(nodes));
    double fine = error(text.formatted(8 * nodes - 7));
    assertTrue(coarse < 0.02 && fine < coarse / 35, () -> coarse + " falls to " + fine);
  }

  private static double error(String text) {
    Model model = Models.model(text);
    Program program = Models.parse(text);
    double[] exact = model.field(program.definition("exact").orElseThrow().body());
    Operator operator = model.equation().operator();
    assertDerivatives(operator, exact);
    return Models.relativeError(
        model.data(program.definition("f").orElseThrow().body()), Models.value(operator, exact));
  }

  /** Checks F′ against differences of F, and its adjoint in the weights of both spaces. */
  private static void assertDerivatives(Operator operator, double[] u) {
    double[] h = Models.random(u.length, 1);
    double[] r = Models.random(operator.range().size(), 2);
    double[] moved = new double[u.length];
    Vectors.addScaled(u, 1e-5, h, moved);
    double[] difference = Models.value(operator, moved);
    Vectors.addScaled(u, -1e-5, h, moved);
    Vectors.addScaled(difference, -1, Models.value(operator, moved), difference);
    Vectors.scale(0.5e5, difference, difference);
    double[] forward = new double[r.length];
    double[] backward = new double[u.length];
    Linearization at = operator.linearize(u);
    at.apply(h, forward);
    at.applyAdjoint(r, backward);
    Models.assertClose(difference, forward, 1e-6);
    assertEquals(
        operator.range().dot(forward, r),
        operator.grid().dot(h, backward),
        1e-11 * operator.range().norm(forward) * operator.range().norm(r));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      grid(0, 1, 150)       | sin(t - y)               | 0       | 1       | separable kernel of rank 2
      grid(0, 1, 150)       | t * y                    | 0.1234  | 0.8765  | separable kernel of rank 1
      grid(0, 1, 150)       | exp(-((t - y) / 0.3)^2)  | 0       | 1       | cross approximation of rank
      loggrid(1e-3, 10, 200) | exp(-t / y) / y         | 1e-3    | 10      | cross approximation of rank
      grid(0, 1, 150)       | t - y                    | 0       | t       | separable kernel, by sweeps
      grid(0, 1, 150)       | exp(-900 * (t - y))      | 0       | t       | separable kernel, by sweeps
      grid(0, 1, 150)       | exp(3 * (t - y))         | t       | 1       | separable kernel, by sweeps
      grid(0, 1, 150)       | exp(-5 * abs(t - y))     | 0       | 1       | separable kernel, by sweeps
      grid(0.2, 0.8, 150)   | min(t, y)                | 0.2     | 0.8     | separable kernel, by sweeps
      grid(0, 1, 150)       | exp(y - t)               | t - 0.2 | t + 0.1 | separable kernel, by sweeps
      midpoints(0, 1, 150)  | exp(t - y)               | t - 0.2 | t + 0.1 | separable kernel, by sweeps
      index(150)            | t / y                    | 1       | 150 * t | separable kernel, by sweeps
      grid(0, 1, 150)       | 1 / (2 + t - y)          | 0       | t       | cross approximation, by sweeps
      grid(0, 1, 150)       | cos(900 * t * y)         | 0       | 1       | dense matrix
      grid(0, 1, 150)       | log(abs(t - y))          | 0       | 1       | dense matrix by product integration
      """)
  void aFastFormHasEveryRowOfTheQuadrature(
      String grid, String kernel, String lower, String upper, String name) {
    String text =
        "x = %s; %s; F(u) = integral((%s) * u(y), y, %s, %s)"
            .formatted(grid, MANY, kernel, lower, upper);
    Equation equation = Models.equation(text);
    assertTrue(equation.structure().get(0).contains(name), equation.structure()::toString);
    // The unknown under min(…, t + 9) keeps the integrand whole, so that each row is summed as it
    // is.
    Equation dense = Models.equation(text.replace("u(y)", "min(u(y), t + 9)"));
    assertTrue(dense.structure().get(0).contains("general integrand"), dense.structure()::toString);
    double[] u = Models.random(equation.operator().grid().size(), 3);
    Models.assertClose(
        Models.value(dense.operator(), u), Models.value(equation.operator(), u), 1e-9);
    assertDerivatives(equation.operator(), u);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      grid(0, 1, 200)        | integral(exp(y - t) * u(y), y, 0, t) | 1 - exp(-t)                  | sweeps
      loggrid(0.1, 10, 200)  | integral(exp(-t / y) * u(y) / y^2, y) * t | exp(-t / 10) - exp(-10 * t) | of rank
      """)
  void takesAHundredThousandSamples(String grid, String formula, String image, String name) {
    String text =
        "x = %s; t = samples(0.5 + 0.5 * sin(index(100000))); F(u) = %s; exact = 1; f = %s"
            .formatted(grid, formula, image);
    assertTrue(error(text) < 1e-4);
    assertTrue(Models.equation(text).structure().get(0).contains(name));
  }

  @Test
  void aSampleFarFromTheOthersIsNotMissedByTheLowRankForm() {
    String samples = "t = samples(if(index(2000) == 777, 0.9, 0.1 + index(2000) / 1e5))";
    assertTrue(
        error(
                "x = grid(0, 1, 400); "
                    + samples
                    + "; F(u) = integral(exp(-((t - y) / 0.015)^2) * u(y), y); exact = 1; f = 0.015 * sqrt(pi)")
            < 1e-9);
  }

  @Test
  void samplesAtTheNodesGiveTheSquareOperator() {
    String formula =
        "F(u) = integral(exp(-abs(%1$s - y)) * u(y), y) + integral(sin(%1$s * u(y)), y, 0, %1$s)";
    Operator square = Models.equation("x = grid(0, 1, 30); " + formula.formatted("x")).operator();
    Operator sampled =
        Models.equation("x = grid(0, 1, 30); t = samples(x); " + formula.formatted("t")).operator();
    double[] u = Models.random(30, 4);
    Models.assertClose(Models.value(square, u), Models.value(sampled, u), 1e-9);
  }

  @Test
  void aKernelMayHaveAValueOfItsOwnAtEachSample() {
    assertSecondOrder(
        "x = grid(0, 1, %s); t = samples([0.5, 0.25, 0.5]); w = [1, 2, 3]; F(u) = integral(exp(w * y) * u(y), y, 0, t); exact = 1; f = (exp(w * t) - 1) / w",
        21);
  }

  @Test
  void aPeriodicUnknownWrapsRoundAtSamples() {
    assertSecondOrder(
        "x = grid(0, 1, %s); "
            + SAMPLES
            + "; boundary = periodic; F(u) = u(t + 1.25) + integral(u(y), y, t - 0.5, t); exact = sin(2 * pi * x); f = (1 - 1 / pi) * cos(2 * pi * t)",
        41);
  }

  @Test
  void equationsAreStackedAndShareTheirParts() {
    Equation equation =
        Models.equation(
            "x = grid(0, 1, 5); t = samples([1, 0.5]); g(v) = integral(v(y), y, 0, t); F(u) = 1 + [g(u), g(u), t * u(t)]");
    Operator operator = equation.operator();
    assertArrayEquals(
        new double[] {3, 2, 3, 2, 3, 2}, Models.value(operator, Vectors.filled(5, 2)), 1e-12);
    assertDerivatives(operator, Models.random(5, 5));
    assertEquals(3, operator.range().equations());
    assertSame(operator.range(), operator.range());
    assertEquals(new Operator.Traits(Operator.Reach.GLOBAL, true, false, false), operator.traits());
    assertNull(operator.linearize(new double[5]).sparsePart());
    assertEquals(0, equation.provedSign());
  }

  @Test
  void aListWithAnEntryForEachNodeIsStillASystem() {
    Operator system = Models.equation("x = grid(0, 1, 2); F(u) = [u(1), 2 * u(0)]").operator();
    assertTrue(system.range().isGrid());
    assertArrayEquals(new double[] {5, 6}, Models.value(system, new double[] {3, 5}));
  }

  @Test
  void aMatrixMayBeRectangular() {
    String text = "i = index(2); A = [[1, 2], [3, 4], [5, 6]]; B = [[1, 0, 1], [0, 1, 0]]; ";
    Operator tall = Models.equation(text + "F(u) = [1, 1, 2] + (A * u)^2").operator();
    assertEquals(Samples.Kind.ROWS, tall.range().kind());
    assertArrayEquals(new double[] {10, 50, 123}, Models.value(tall, new double[] {1, 1}));
    assertDerivatives(tall, new double[] {1, 2});
    Operator square = Models.equation(text + "F(u) = B * (A * u) + u").operator();
    assertTrue(square.range().isGrid());
    assertArrayEquals(new double[] {15, 8}, Models.value(square, new double[] {1, 1}));
    assertDerivatives(square, new double[] {1, 2});
    assertEquals(0, error(text + "F(u) = A * u; exact = [1, 2]; f = A * exact"));
  }

  @Test
  void aFinerCopyKeepsTheSamplesAndTheKindOfGrid() {
    Equation equation =
        Models.equation(
            "T = loggrid(1, 100, 5); t = samples([3, 1]); F(u) = t * integral(u(T) / T, T)");
    Operator finer = equation.resampled(9).orElseThrow().operator();
    assertEquals(Axis.Kind.LOGARITHMIC, finer.grid().axis(0).kind());
    assertSame(equation.operator().range(), finer.range());
    assertArrayEquals(
        new double[] {3 * Math.log(100), Math.log(100)},
        Models.value(finer, Vectors.filled(9, 1)),
        1e-13);
    assertEquals(
        18,
        Models.equation("x = grid(0, 1, 5); F(u) = [u, u^2]")
            .resampled(9)
            .orElseThrow()
            .operator()
            .range()
            .size());
  }

  @Test
  void aSymmetricKernelOnALogGridIsNotTakenForMonotone() {
    assertEquals(
        0,
        Models.equation("T = loggrid(0.01, 100, 40); F(u) = integral(exp(-abs(T - s)) * u(s), s)")
            .provedSign());
  }
}
