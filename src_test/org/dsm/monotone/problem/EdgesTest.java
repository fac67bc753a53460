package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgesTest {
  private static final String BARS =
      """
      x = grid(0, 1, 300)
      F(u) = integral(exp(-((x - y) / 0.012)^2) * u(y), y) / 0.02
      exact = if(sin(40 * x + 9 * sin(7 * x)) > 0, 1, 0) * (1 + floor(2 * x))
      noise = simulate(1%, seed = 1)
      """;

  private static final String PICTURE =
      """
      y = midpoints(0, 48, 48)
      x = midpoints(0, 56, 56)
      F(u) = integral(exp(-((y - s)^2 + (x - t)^2) / 8) / (8 * pi) * u(s, t), s, t)
      boundary = open
      exact = 50 + if((y - 15)^2 + (x - 45)^2 < 200, 150, 0) + if(abs(y - 38) < 4, 60, 0)
      noise = simulate(1%, seed = 1)
      """;

  private static final String EDGES = "smoothness = edges";
  private static final String GAUSSIAN = "smoothness = matern(0.5, 0.16)";

  private static Result converged(Source source) {
    Result result = Cases.solve(source);
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), result.warnings());
    return result;
  }

  private static Result converged(String text, String... overrides) {
    return converged(Cases.source(text, overrides));
  }

  private static double error(Result result) {
    return result.last().relativeError();
  }

  private static Object prior(Result result) {
    return Objects.requireNonNull(result.approach().parameters().get("smoothness"));
  }

  private static void assertBandHolds(Result result) {
    assertBandHolds(result, result);
  }

  /** Takes the run by whose error the width is judged. */
  private static void assertBandHolds(Result result, Result yardstick) {
    Assessment.Band band = Objects.requireNonNull(result.assessment().band());
    double[] truth = Objects.requireNonNull(result.inputs().exact());
    long inside =
        IntStream.range(0, truth.length)
            .filter(i -> band.lower()[i] <= truth[i] && truth[i] <= band.upper()[i])
            .count();
    assertTrue(inside > 0.9 * truth.length, inside + " of " + truth.length);
    Grid grid = result.inputs().grid();
    double deviation = grid.distance(band.lower(), band.upper()) / 3.92;
    assertTrue(deviation < 2 * grid.distance(truth, yardstick.last().solution()));
  }

  @ParameterizedTest
  @ValueSource(strings = {BARS, PICTURE})
  void autoFindsEdgesAndBeatsAGaussianPrior(String text) {
    Result result = converged(text);
    assertEquals("edges", prior(result));
    assertTrue(error(result) < 0.7 * error(converged(text, GAUSSIAN)));
    assertBandHolds(result, converged(text, EDGES));
  }

  @Test
  void theStepsOfABarCodeArePlacedOneByOne() {
    assertTrue(error(converged(BARS)) < 0.01);
  }

  @Test
  void aFittedLevelDoesNotBlowUpTheBandOfARate() {
    String rate =
        """
        x = grid(0, 1, 300)
        F(u) = level + integral(u(y), y, 0, x)
        exact = if(sin(20 * x) > 0, 3, 1)
        noise = simulate(0.05%, seed = 1)
        smoothness = edges(2e-6)
        """;
    Result known = converged(rate, "level = 5");
    Result fitted =
        Cases.solve(Cases.measured(known, "sigma(3e-3)").with(List.of("level = unknown")));

    assertEquals(Status.CONVERGED, fitted.status());
    assertEquals(1, bandWidth(fitted) / bandWidth(known), 0.2);
  }

  private static double bandWidth(Result result) {
    Assessment.Band band = Objects.requireNonNull(result.assessment().band());
    return result.inputs().grid().distance(band.lower(), band.upper());
  }

  @Test
  void aSmoothPictureGetsAGaussianPrior() {
    String smooth = "exact = 100 + 80 * sin(x / 12 + y / 20)";
    Result result = converged(PICTURE, smooth);
    assertNotEquals("edges", prior(result));
    assertTrue(error(result) < 0.7 * error(converged(PICTURE, smooth, EDGES)));
  }

  @Test
  void theChosenPenaltyGivesTheSameSolutionAndIsNearTheBest() {
    Result chosen = converged(PICTURE, EDGES);
    double[] pinned = converged(PICTURE, chosen.assessment().choices().get(0)).last().solution();
    Grid grid = chosen.inputs().grid();
    assertTrue(grid.distance(pinned, chosen.last().solution()) < 0.01 * grid.norm(pinned));
    double penalty = (double) Objects.requireNonNull(chosen.approach().parameters().get("penalty"));
    for (double factor : new double[] {0.1, 0.3, 3, 10}) {
      Result other = Cases.solve(PICTURE, "smoothness = edges(" + factor * penalty + ")");
      assertTrue(error(chosen) < 1.15 * error(other), "at " + factor);
    }
  }

  /** For one step on [0, 1], the minimum of ‖u − f‖² + a·∫|u′| moves each half by a. */
  @Test
  void thePenaltyIsThatOfTheFormula() {
    double[] u =
        Cases.solve(
                "x = midpoints(0, 1, 40)\nF(u) = u\nf = if(x > 0.5, 1, 0)\nnoise = sigma(0.1)",
                "smoothness = edges(0.05)")
            .last()
            .solution();
    assertEquals(0.05, Arrays.stream(u, 0, 20).average().orElseThrow(), 1e-3);
    assertEquals(0.95, Arrays.stream(u, 20, 40).average().orElseThrow(), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bounds = between(0, 3)",
        "F(u) = integral(exp(-((x - y) / 0.012)^2) * u(y), y) / 0.02 + u^3 / 20",
        "F(u) = integral(exp(-((t - y) / 0.012)^2) * u(y), y)\nt = samples(grid(0, 1, 170))",
        "stop = discrepancy(C = 1.1)"
      })
  void edgesGoWithOtherSettingsAndOperators(String variant) {
    Result result = converged(BARS, (EDGES + '\n' + variant).lines().toArray(String[]::new));
    assertTrue(error(result) < 0.1, "error " + error(result));
    if (variant.startsWith("bounds")) {
      assertEquals(0, Arrays.stream(result.last().solution()).min().orElseThrow());
    } else if (variant.startsWith("stop")) {
      assertEquals(1, result.last().residual() / result.last().threshold(), 0.02);
    }
  }

  @Test
  void unitsDoNotMatter() {
    String scaled = BARS.replace("exact = ", "exact = 1e-12 * ");
    assertEquals(error(converged(BARS, EDGES)), error(converged(scaled, EDGES)), 2e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boundary = open", ""})
  void almostNoNoiseDoesNoHarm(String boundary) {
    String text = PICTURE.replace("boundary = open", boundary);
    assertTrue(
        error(converged(text, EDGES, "noise = simulate(0.002%)")) < error(converged(text, EDGES)));
  }

  private static Source withData(Path folder, double[] data, String noise) throws IOException {
    Files.write(
        folder.resolve("f.csv"),
        IntStream.range(0, 48)
            .mapToObj(
                row ->
                    Arrays.stream(data, 56 * row, 56 * row + 56)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(",")))
            .toList());
    return new Source("a.meq", folder, PICTURE).with(List.of("f = file(\"f.csv\")", noise));
  }

  @Test
  void countsWithMissingPixels(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    double[] data =
        Arrays.stream(converged(PICTURE, GAUSSIAN, "f = F(exact)", "noise = 1%").inputs().data())
            .map(mean -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
            .map(count -> random.nextDouble() < 0.2 ? Double.NaN : count)
            .toArray();
    Source source = withData(folder, data, "noise = counts");
    Result result = converged(source);
    assertEquals(
        Arrays.stream(data).filter(Double::isNaN).count(), result.assessment().missing().length);
    assertEquals("edges", prior(result));
    assertTrue(error(result) < error(Cases.solve(source.with(List.of(GAUSSIAN)))));
  }

  @Test
  void noiseThatIsStatedFarTooLowIsNotFitted(@TempDir Path folder) throws IOException {
    Result right = converged(PICTURE);
    String low = "noise = sigma(" + right.inputs().sigma() / 3 + ")";
    Result result = Cases.solve(withData(folder, right.inputs().data(), low));
    assertEquals(Status.STALLED, result.status());
    assertTrue(error(result) < 1.3 * error(right), "error " + error(result));
  }

  @Test
  void theSearchShowsProgressAndCanBeCancelled() {
    List<Double> fractions = new ArrayList<>();
    Result result =
        Equations.solve(
            Cases.source(PICTURE),
            new RunListener() {
              @Override
              public void progressed(String activity, double fraction) {
                if (activity.contains("edges")) {
                  fractions.add(fraction);
                }
              }

              @Override
              public boolean isCancelled() {
                return !fractions.isEmpty();
              }
            });
    assertEquals(Status.CANCELLED, result.status());
    assertTrue(fractions.get(0) > Execution.SET_UP_SHARE);
    assertEquals(48 * 56, result.last().solution().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method = conjugate", "noise = none", "stop = tolerance"})
  void edgesNeedTheRefinement(String setting) {
    assertTrue(Cases.codes(Cases.check(BARS, EDGES, setting)).contains(Code.UNSUPPORTED));
  }
}
