package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.SAMPLED_RATE;
import static org.dsm.monotone.problem.Measurements.column;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.dsm.monotone.problem.Measurements.samples;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems whose data does not pair off with the unknown's nodes. */
class OwnSamplesTest {
  @TempDir Path folder;

  private static void assertSolved(Result result, double limit) {
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < limit, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "conjugate", "gradient", "flow", "newton", "spectral"})
  void everyMethodSolvesForSamplesInAnyOrder(String method) {
    double[] times = new Random(1).doubles(200).toArray();
    Result result =
        Cases.solve(
            SAMPLED_RATE,
            samples(times),
            data(noisy(times, Measurements::position, 0.002, 1)),
            "noise = sigma(0.002)",
            "method = " + method);

    assertSolved(result, method.equals("auto") ? 0.03 : 0.35);
    assertEquals(Monotonicity.Verdict.INAPPLICABLE, result.monotonicity().verdict());
    assertEquals(method.equals("auto"), result.assessment().band() != null);
    assertEquals(method.equals("auto"), result.assessment().whyNoBand().isEmpty());
  }

  @Test
  void aHundredThousandSamplesNeedNoSquareOfThem() throws IOException {
    double[] times = new Random(1).doubles(100_000).toArray();
    Result result =
        Cases.solve(
            SAMPLED_RATE,
            "x = grid(0, 1, 200)",
            "t = samples(" + column(folder, "t", times) + ")",
            "f = " + column(folder, "f", noisy(times, Measurements::position, 0.02, 2)));

    assertSolved(result, 0.02);
    assertEquals(0.02, result.assessment().noise().get(0).sigma(), 0.001);
  }

  @Test
  void theNoiseOfManyScatteredPointsIsNotGuessed() throws IOException {
    Random random = new Random(1);
    double[] p = random.doubles(5000).toArray();
    double[] q = random.doubles(5000).toArray();
    double[] values = new double[5000];
    Arrays.setAll(
        values, i -> Math.sin(5 * p[i]) * Math.cos(3 * q[i]) + 0.01 * random.nextGaussian());
    Result result =
        Cases.solve(
            "x = grid(0, 1, 40)\ny = grid(0, 1, 40)\nF(u) = u(p, q)\nexact = sin(5 * x) * cos(3 * y)",
            "p = samples(" + column(folder, "p", p) + ")",
            "q = samples(" + column(folder, "q", q) + ")",
            "f = " + column(folder, "f", values));

    assertSolved(result, 0.03);
    assertEquals(0.01, result.assessment().noise().get(0).sigma(), 0.003);
  }

  @Test
  void eachEquationHasItsOwnNoise() {
    double[] times = Measurements.even(151);
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 151)
            F(u) = [integral(u(y), y, 0, x), u]
            exact = cos(6 * x) + x
            noise = estimate
            """,
            "a = " + Arrays.toString(noisy(times, Measurements::position, 0.002, 1)),
            "b = " + Arrays.toString(noisy(times, t -> Math.cos(6 * t) + t, 0.1, 2)),
            "f = [a, b]");

    assertSolved(result, 0.02);
    assertEquals(0.002, result.assessment().noise().get(0).sigma(), 0.0004);
    assertEquals(0.1, result.assessment().noise().get(1).sigma(), 0.02);
  }

  @Test
  void boundsHoldAndImproveOnClipping() {
    String peak =
        """
        x = grid(0, 1, 121)
        F(u) = integral(exp(-((x - y) / 0.1)^2) * u(y), y)
        exact = max(0, 1 - ((x - 0.4) / 0.08)^2) + max(0, 1 - ((x - 0.65) / 0.06)^2)
        noise = simulate(1%)
        smoothness = matern(1.5, 0.1)
        """;
    Result bounded = Cases.solve(peak, "bounds = between(0, 2 - x)");
    double[] clipped =
        Arrays.stream(Cases.solve(peak).last().solution()).map(v -> Math.max(0, v)).toArray();
    Grid grid = bounded.inputs().grid();
    double[] exact = bounded.inputs().exact();

    assertSolved(bounded, grid.distance(clipped, exact) / grid.norm(exact));
    assertTrue(Arrays.stream(bounded.last().solution()).allMatch(value -> value >= 0));
    assertTrue(Arrays.stream(bounded.assessment().band().lower()).allMatch(value -> value >= 0));
  }

  @Test
  void anImageMayHaveBoundsAndMissingPixels() throws IOException {
    String image =
        """
        x = grid(0, 1, 40)
        y = grid(0, 1, 40)
        F(u) = integral(exp(-((x - s)^2 + (y - t)^2) / 0.003) * u(s, t), s, t)
        exact = exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.03)
        bounds = between(0, inf)
        """;
    double[] pixels = Cases.solve(image, "noise = simulate(1%)").inputs().data().clone();
    new Random(1).ints(100, 0, pixels.length).forEach(i -> pixels[i] = Double.NaN);
    Path file = folder.resolve("pixels.csv");
    Files.write(
        file,
        IntStream.range(0, 40)
            .mapToObj(
                row ->
                    Arrays.toString(Arrays.copyOfRange(pixels, 40 * row, 40 * row + 40))
                        .replaceAll("[\\[\\] ]", ""))
            .toList());
    Result result =
        Equations.solve(
            new Source("image.meq", folder, image + "f = file(\"pixels.csv\")"),
            new RunListener() {});

    assertSolved(result, 0.05);
    assertEquals(
        Arrays.stream(pixels).filter(Double::isNaN).count(), result.assessment().missing().length);
    assertTrue(Arrays.stream(result.last().solution()).allMatch(value -> value >= 0));
    assertTrue(Measurements.cover(result) > 0.88, "cover " + Measurements.cover(result));
  }
}
