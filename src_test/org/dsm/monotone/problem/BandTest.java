package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.RATE;
import static org.dsm.monotone.problem.Measurements.cover;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.dsm.monotone.problem.Measurements.width;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandTest {
  @TempDir Path folder;

  /** Returns the band's deviation over the solution's error. */
  private static double excess(Result result) {
    Assessment.Band band = result.assessment().band();
    Grid grid = result.inputs().grid();
    return grid.distance(band.upper(), band.lower())
        / 3.92
        / grid.distance(result.last().solution(), result.inputs().exact());
  }

  private static void assertHonest(List<Result> results) {
    double cover = results.stream().mapToDouble(Measurements::cover).average().orElseThrow();
    double excess = Cases.geometricMean(results.stream().mapToDouble(BandTest::excess).toArray());
    assertTrue(cover >= 0.88 && excess <= 2, "cover " + cover + ", width " + excess);
  }

  @Test
  void holdsTheTruthWithoutBeingVague() {
    assertHonest(
        IntStream.range(0, 12)
            .mapToObj(seed -> data(noisy(even(121), Measurements::position, 0.003, seed)))
            .map(data -> Cases.solve(RATE, data, "noise = estimate"))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = grid(0, 1, 101)\nF(u) = -laplacian(u) + u^3\nboundary = dirichlet(0)\nexact = sin(pi * x)",
        "x = grid(0, 1, 20000)\nF(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3\nexact = 1 + sin(7 * x) / 2",
        "x = grid(0, 1, 48)\ny = grid(0, 1, 48)\nexact = sin(7 * x) * cos(4 * y)\nF(u) = integral(exp(-((x - s)^2 + (y - t)^2) / 0.003) * u(s, t), s, t)"
      })
  void comesWithEveryKindOfNoisySolve(String text) {
    Result result = Cases.solve(text, "noise = simulate(1%)");

    assertTrue(cover(result) >= 0.88, "cover " + cover(result));
    assertTrue(excess(result) < 4, "width " + excess(result));
  }

  @Test
  void widensOverAGap() throws IOException {
    double[] values = noisy(even(121), t -> Math.sin(25 * t) + Math.sin(41 * t * t), 0.02, 1);
    Arrays.fill(values, 50, 75, Double.NaN);
    Result result = Cases.solve(RATE, "f = " + Measurements.column(folder, "f", values));

    assertEquals(25, result.assessment().missing().length);
    assertTrue(width(result, 62) > 3 * width(result, 25));
  }

  @Test
  void widensWhereFDoesNotSeeTheSolution() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 121)
            F(u) = integral(exp(-((0.6 * x - y) / 0.02)^2) * u(y), y)
            exact = sin(20 * x^2) + x
            noise = simulate(1%)
            """);

    assertTrue(width(result, 110) > 10 * width(result, 35));
  }

  @Test
  void pinnedChoicesGiveMuchTheSameSolution() {
    String data = data(noisy(even(121), Measurements::position, 0.003, 1));
    Result chosen = Cases.solve(RATE, data, "noise = estimate");
    Result pinned = Cases.solve(chosen.source().with(chosen.assessment().choices()));

    assertEquals(2, chosen.assessment().choices().size());
    assertEquals(Status.CONVERGED, pinned.status(), pinned.message());
    assertTrue(pinned.last().relativeError() < 2 * chosen.last().relativeError());
  }
}
