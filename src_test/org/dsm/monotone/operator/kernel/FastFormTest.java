package org.dsm.monotone.operator.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.linear.ShiftMap;
import org.dsm.monotone.operator.linear.ToeplitzMap;
import org.dsm.monotone.operator.linear.WeightedMap;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneQuadrature;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.problem.model.Formulas;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The contract of every fast form: it is chosen, and it is the dense quadrature and its transpose.
 */
class FastFormTest {
  private static final Budget BUDGET = new Budget(() -> false, bytes -> true);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      grid      | exp(-3 * abs(x - y))                         |          |          | by sweeps
      uneven    | 1 / exp(abs(2 * y - 2 * x)) / 7              |          |          | by sweeps
      midpoints | e^(-sqrt((x - y)^2) * 5000) * x              |          |          | by sweeps
      uneven    | (1 + abs(x - y)) * 2^(-abs(y - x))           |          |          | by sweeps
      uneven    | min(x, y) * (1 - max(x, y))                  |          |          | by sweeps
      grid      | if(y <= x, y * (1 - x), x * (1 - y))         |          |          | by sweeps
      uneven    | sinh(min(x, y)) * sinh(1 - max(x, y))        |          |          | by sweeps
      uneven    | 1                                            | 0        | x        | by sweeps
      midpoints | exp(2 * (y - x)) * sin(9 * (x - y))          | x        | 1        | by sweeps
      grid      | (x - y)^3 * cosh(x - y)                      | 0.3333   | x        | by sweeps
      index     | 0.9^(x - y) / y                              | 1        | x - 1    | by sweeps
      uneven    | min(x^2, y^2) * exp(-abs(sin(x) - sin(y)))   |          |          | by sweeps
      uneven    | 1 / (1 + x + y)                              | 0        | x        | cross approximation on each side
      uneven    | 1 / (0.1 + abs(x - y))^2                     |          |          | dense matrix
      uneven    | x * y + sin(x) * exp(y) + 1                  |          |          | rank 3
      grid      | cos(5 * (x - y))                             | 0.1      | 0.777    | rank 2
      grid      | 1 / sqrt(y)                                  |          |          | rank 1
      grid      | exp(-(x - y)^2 / 0.001)                      |          |          | FFT
      midpoints | exp(-(y / 0.03 - x / 0.03 + 1)^2)            |          |          | FFT
      grid      | exp(2 * x * y - x^2 - y^2)                   |          |          | FFT
      grid      | exp(x - 900 * (x - y)^2 - y^2)               |          |          | FFT
      grid      | x * cos(y) / (1 + 400 * (x - y)^2)           |          |          | FFT
      grid      | if(x - 0.1001 < y and y < x + 0.2001, 1, 0)  |          |          | FFT
      grid      | 1                                            | x - 0.11 | x + 0.05 | FFT
      midpoints | 1 / (1 + (x - y)^2)                          | 0        | x        | FFT
      index     | 1 / (1 + abs(x - y))                         | x - 5    | x + 7    | FFT
      grid      | 1 / sqrt(x - y)                              | 0        | x        | product integration and FFT
      midpoints | log(abs(y - x))                              |          |          | product integration and FFT
      grid      | exp(-abs(x - y)) * x + exp(-500 * (x - y)^2) |          |          | plus
      uneven    | exp(-(x - y)^2 / 0.05)                       |          |          | cross approximation of rank
      grid      | 1 / (1 + x * y) + exp(-1e4 * ((x - 0.8)^2 + (y - 0.8)^2 + x * y * 1e-4)) | | | cross approximation of rank
      grid      | abs(sin(20 * x * y))                         |          |          | symmetric dense
      uneven    | abs(x - y^2)                                 | x^2      | sqrt(x)  | dense matrix
      uneven    | abs(x - y)^(-0.3)                            |          |          | dense matrix by product integration
      """)
  void onOneAxis(
      String kind, String kernel, @Nullable String lower, @Nullable String upper, String name) {
    Axis axis = axis("x", kind, 301);
    Interval domain = Interval.domain(axis);
    Limits limits =
        new Limits(
            0,
            lower == null ? Terms.constant(domain.low()) : Formulas.parse(lower, 1),
            upper == null ? Terms.constant(domain.high()) : Formulas.parse(upper, 1),
            "y");
    Grid grid = Grid.of(axis);
    Term term = Formulas.parse(kernel, 1);
    Form form = new KernelForms(grid, BUDGET, warning -> {}).of(term, List.of(limits));
    assertTrue(form.name().contains(name), form.name());
    Quadrature plain = new Quadrature(limits.kernel(term, grid, 0, BUDGET));
    Quadrature dense = form.name().contains("product") ? plain.better().orElse(plain) : plain;
    assertMatches(dense.rows(), form.map(), grid.size(), dense.isProduct() ? 1e-7 : 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      grid   | exp(-((x - s)^2 + (y - t)^2) / 0.02) / 3     | one axis at a time
      uneven | exp(-abs(x - s) / 3 - abs(t - y)) + x * t    | one axis at a time
      grid   | 1 / (1 + 30 * (x - s - 0.1)^2 + (y - t)^2)   | 2-D convolution
      grid   | exp(s * t - sqrt((x - s)^2 + (y - t)^2))     | 2-D convolution
      grid   | if((x - s)^2 + (y - t)^2 < 0.05, 1, 0)       | 2-D convolution
      grid   | 1 / sqrt((x - s)^2 + (y - t)^2)              | 2-D convolution, by product integration
      grid   | sin(x * y - s * t)                           | cross approximation of rank 2
      uneven | 1 / (1 + (x - s)^2 + (y - t)^2)              | dense matrix
      """)
  void onThePlane(String kind, String kernel, String name) {
    Grid grid = Grid.of(axis("x", kind, 13), axis("y", "midpoints", 22));
    List<Limits> limits =
        List.of(
            new Limits(0, Terms.ZERO, Terms.ONE, "s"), new Limits(1, Terms.ZERO, Terms.ONE, "t"));
    Term term = Formulas.parse(kernel, 2);
    Form form = new KernelForms(grid, BUDGET, warning -> {}).of(term, limits);
    assertTrue(form.name().contains(name), form.name());
    assertMatches(
        new PlaneQuadrature(term, grid, limits).rows(),
        form.map(),
        grid.size(),
        name.contains("product") ? 1e-6 : 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid      | x - 0.3 | x + 0.21 | y - 0.1 | y + 0.4
          midpoints | 0       | x        | 0       | y
          grid      | 0.1     | 0.7      | y - 1   | y
          """)
  void onThePlaneBetweenMovingLimits(
      String kind, String left, String right, String bottom, String top) {
    Grid grid = Grid.of(axis("x", kind, 13), axis("y", kind, 22));
    List<Limits> limits =
        List.of(
            new Limits(0, Formulas.parse(left, 2), Formulas.parse(right, 2), "s"),
            new Limits(1, Formulas.parse(bottom, 2), Formulas.parse(top, 2), "t"));
    Term term = Formulas.parse("1 / (1 + 9 * (x - s - 0.1)^2 + (y - t)^2)", 2);
    Form form = new KernelForms(grid, BUDGET, warning -> {}).of(term, limits);
    assertTrue(form.name().contains("2-D convolution"), form.name());
    assertMatches(new PlaneQuadrature(term, grid, limits).rows(), form.map(), grid.size(), 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid   | abs(x - y^2)
          grid   | exp(-abs(x * y - 0.3))
          uneven | abs(x - y)^(-0.3)
          uneven | if(x < y^2, 0, exp(40 * x))
          """)
  void aKernelThatIsSmoothInPartsIsTiled(String kind, String kernel) {
    Grid grid = Grid.of(axis("x", kind, 1500));
    Limits limits = new Limits(0, Terms.ZERO, Terms.ONE, "y");
    Term term = Formulas.parse(kernel, 1);
    Form form = new KernelForms(grid, BUDGET, warning -> {}).of(term, List.of(limits));
    assertTrue(form.name().contains("low-rank tiles"), form.name());
    assertMatches(
        new Quadrature(limits.kernel(term, grid, 0, BUDGET)).rows(),
        form.map(),
        grid.size(),
        1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 16, 17, 1000, 3000, 40_000, 70_000})
  void fftWorksAtEveryLength(int size) {
    double[] byOffset = new SplittableRandom(1).doubles(2L * size - 1, -1, 1).toArray();
    Rows rows = (row, out) -> System.arraycopy(byOffset, size - 1 - row, out, 0, size);
    LinearMap map = new ToeplitzMap(byOffset, BUDGET);
    assertTrue(
        new Verification(rows, Grid.of(Axis.index("i", size)), false, BUDGET).accepts(map, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 1023, 1026, 4097, 70_001})
  void sweepsAndFactorsWorkAtEveryLength(int size) {
    Grid grid = Grid.of(axis("x", "uneven", size));
    List<Limits> limits = List.of(new Limits(0, Terms.ZERO, Terms.ONE, "y"));
    for (String kernel : List.of("exp(-abs(x - y)) * (2 + x)", "x * y^2 + cos(y)")) {
      // A form that fails its numerical check gives way to one of another name.
      String name =
          new KernelForms(grid, BUDGET, warning -> {}).of(Formulas.parse(kernel, 1), limits).name();
      assertTrue(name.startsWith("separable kernel"), name);
    }
  }

  @Test
  void aWrongFormIsNotTrusted() {
    Rows identity = (row, out) -> Arrays.setAll(out, column -> column == row ? 1 : 0);
    Verification verification =
        new Verification(identity, Grid.of(Axis.index("i", 50)), false, BUDGET);
    assertTrue(verification.accepts(new ShiftMap(50, 0), 0));
    assertFalse(
        verification.accepts(
            new WeightedMap(new ShiftMap(50, 0), Vectors.filled(50, 1 + 1e-8)), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"abs(sin(1e3 * x * y))", "abs(sin(1e3 * x * y^2))"})
  void aMatrixThatDoesNotFitGivesTheSameBitsRowByRow(String kernel) {
    Grid grid = Grid.of(axis("x", "grid", 401));
    List<Limits> limits = List.of(new Limits(0, Terms.ZERO, Terms.ONE, "y"));
    Term term = Formulas.parse(kernel, 1);
    Form stored = new KernelForms(grid, BUDGET, warning -> {}).of(term, limits);
    Form lean =
        new KernelForms(grid, new Budget(() -> false, bytes -> bytes < 400_000), warning -> {})
            .of(term, limits);
    assertTrue(lean.name().contains("row by row"), lean.name());
    double[] in = new SplittableRandom(1).doubles(grid.size()).toArray();
    double[] expected = new double[in.length];
    double[] actual = new double[in.length];
    stored.map().applyTransposed(in, expected);
    lean.map().applyTransposed(in, actual);
    assertArrayEquals(expected, actual);
  }

  private static Axis axis(String name, String kind, int size) {
    return switch (kind) {
      case "grid" -> Axis.even(name, 0, 1, size);
      case "midpoints" -> Axis.midpoints(name, 0, 1, size);
      case "index" -> Axis.index(name, size);
      default ->
          Axis.uneven(
              name,
              IntStream.range(0, size).mapToDouble(k -> Math.pow(k / (size - 1.0), 1.5)).toArray());
    };
  }

  private static void assertMatches(Rows rows, LinearMap map, int size, double tolerance) {
    double[] in = new SplittableRandom(7).doubles(size, -1, 1).toArray();
    double[] forward = new double[size];
    double[] backward = new double[size];
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      rows.fill(i, row);
      forward[i] = Vectors.dot(row, in);
      Vectors.addScaled(backward, in[i], row, backward);
    }
    double[] actual = Vectors.filled(size, Double.NaN);
    map.apply(in, actual);
    assertArrayEquals(forward, actual, tolerance * Vectors.maxAbs(forward));
    map.applyTransposed(in, actual);
    assertArrayEquals(backward, actual, tolerance * Vectors.maxAbs(backward));
  }
}
