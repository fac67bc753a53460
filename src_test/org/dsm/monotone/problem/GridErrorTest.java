package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridErrorTest {
  private static Result solve(String statements) {
    return Cases.solve(statements.replace("; ", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = grid(0, 1, 41); F(u) = -diff(u, x, 2) + u^3; boundary = dirichlet(0); exact = sin(pi * x); f = pi^2 * exact + exact^3
          x = grid(0, 1, 8001); F(u) = -diff(u, x, 2); boundary = dirichlet(0); exact = sin(9 * pi * x); f = 81 * pi^2 * exact
          x = nodes(grid(0, 1, 41)^2); F(u) = u - diff(u, x, 2); boundary = dirichlet(1, e); exact = exp(x); f = 0
          x = midpoints(0, 1, 30); F(u) = u + integral(x * y * u(y), y); exact = exp(x); f = exp(x) + x
          x = grid(0, 1, 81); y = grid(0, 2, 101); F(u) = laplace(u); boundary = dirichlet(exp(3 * x) * sin(3 * y)); exact = exp(3 * x) * sin(3 * y); f = 0
          x = grid(0, 1, 31); F(u, v) = [diff(u, x, 2) - v, diff(v, x, 2) - u]; boundary = dirichlet(1, e); exact = exp(x); f = 0
          """)
  void theErrorOfAWellPosedEquationIsKnown(String text) {
    Result result = solve(text);
    Grid grid = result.inputs().grid();
    double[] error = Vectors.sum(result.last().solution(), -1, result.inputs().exact());
    assertEquals(0, grid.distance(result.assessment().gridError(), error), 0.15 * grid.norm(error));
    assertEquals(List.of(), result.warnings());
    assertTrue(Summary.text(result).contains("Grid error"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = grid(0, 1, 201); F(u) = 1e-4 * diff(u, x, 2) + diff(u, x); boundary = dirichlet(0, 1); f = 0; exact = -expm1(-1e4 * x)
          x = grid(0, 1, 21); F(u) = -diff(u, x, 2); boundary = dirichlet(0); exact = sin(9 * pi * x); f = 81 * pi^2 * exact
          x = grid(0, 1, 11); F(u) = -diff(u, x, 2); boundary = dirichlet(0); f = exp(-((x - 0.5) / 0.02)^2) / 0.02 / sqrt(pi); exact = min(x, 1 - x) / 2
          x = grid(0, 1, 9); y = grid(0, 1, 9); F(u) = -laplace(u); boundary = dirichlet(0); exact = sin(3 * pi * x) * sin(pi * y); f = 10 * pi^2 * exact
          """)
  void aLargeOneIsDoubtedAndItsFixMendsIt(String text) {
    Result result = solve(text);
    assertTrue(DoubtCodes.isDoubtful(result));
    assertTrue(result.message().startsWith("The grid is too coarse"), result.message());
    assertFalse(result.message().contains("Converged"));
    Result mended =
        Cases.solve(
            Faults.mended(result.source().text(), Faults.warning(result, Code.COARSE_GRID)));
    assertEquals(List.of(), mended.warnings());
    assertEquals(0, mended.last().relativeError(), 0.01);
  }

  @Test
  void aSolutionThatOnlyTheGridHasIsDoubted() {
    Result result =
        solve("x = grid(0, 2 * pi, 201); F(u) = diff(u, x, 2) + u; boundary = dirichlet(0); f = x");
    assertTrue(DoubtCodes.isDoubtful(result));
    assertTrue(
        result.message().startsWith("The equation seems to have no solution"), result.message());
  }

  @Test
  void samplesThatShowMoreThanTheGridHoldsAreDoubted() {
    String data = Arrays.toString(noisy(400, 1, 1e-3, k -> Math.sin(20.0 * k / 399) / 20));
    Result result =
        solve(
            "x = grid(0, 1, 17); t = samples(grid(0, 1, 400)); F(u) = integral(u(s), s, 0, t); noise = sigma(1e-3); f = "
                + data);
    assertFalse(Faults.warning(result, Code.COARSE_GRID).fixes().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 101, 401})
  void theEndsUnderAGreensFunctionFollowTheirNeighbours(int nodes) {
    Result result =
        solve(
            "x = grid(0, 1, %s); F(u) = integral((min(x, y) - x * y) * u(y), y); exact = cos(3 * x); f = (exact - 1 + x * (1 - cos(3))) / 9"
                .formatted(nodes));
    assertArrayEquals(result.inputs().exact(), result.last().solution(), 0.02);
  }

  /** The prior leans toward 0 as far as the noise lets it, so the band is the measure. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aConstantAddedToTheDataIsAddedToTheSolution(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double width = 0.3 * Math.pow(10, random.nextDouble());
    String kernel =
        List.of(
                "exp(-(t - s) / w) / w * u(s), s, -inf, t",
                "if(s < t, exp((s - t) / w) / w, 0) * u(s), s",
                "exp(-((t - s) / w)^2) / (w * sqrt(pi)) * u(s), s")
            .get(seed % 3);
    double level = 100 + 900 * random.nextDouble();
    double[][] solutions = new double[2][];
    for (int k = 0; k < 2; k++) {
      double added = k * level;
      double[] data = noisy(150, seed, 0.01, node -> added + Math.sin(node / 12.0));
      solutions[k] =
          solve(
                  "t = grid(0, 149, 150); w = %s; F(u) = integral(%s); boundary = open; noise = sigma(0.01); f = %s"
                      .formatted(width, kernel, Arrays.toString(data)))
              .last()
              .solution();
    }
    double[] gained = Vectors.sum(solutions[1], -1, solutions[0]);
    assertEquals(level, Arrays.stream(gained).average().orElseThrow(), 1e-5 * level);
    assertArrayEquals(Vectors.filled(150, level), gained, 0.05);
  }

  private static double[] noisy(int count, int seed, double sigma, IntToDoubleFunction signal) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, count)
        .mapToDouble(k -> signal.applyAsDouble(k) + sigma * random.nextGaussian())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"auto, false", "conjugate, false", "gradient, true", "flow, true", "newton, true"})
  void notMonotoneIsAWarningOnlyForThePapersMethods(String method, boolean warns) {
    Findings findings =
        Cases.check("x = grid(0, 1, 9)\nF(u) = u - u^3\nf = 0.1\nmethod = " + method);
    assertEquals(Monotonicity.Verdict.VIOLATED, findings.monotonicity().verdict());
    assertEquals(warns, Cases.codes(findings).contains(Code.NOT_MONOTONE));
  }
}
