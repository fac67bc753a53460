package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.RATE;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With nothing stated, the noise that was added is the noise that is found. */
class NoiseModelChoiceTest {
  private static final double[] TIMES = even(301);

  private static Result solve(double[] values, String noise) {
    Result result = Cases.solve(RATE, "x = grid(0, 1, 301)", data(values), "noise = " + noise);
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), Measurements.doubts(result));
    return result;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void whiteNoiseGetsNoTraits(long seed) {
    Result result = solve(noisy(TIMES, Measurements::position, 0.003, seed), "estimate");
    Assessment.EquationNoise noise = result.assessment().noise().get(0);

    assertEquals(0.003, noise.sigma(), 0.0004);
    assertEquals(0, noise.correlation());
    assertEquals(0, noise.growth());
    assertEquals(0, result.assessment().outliers().length);
  }

  /** The prior that suits these peaks is far behind under the first noises that are tried. */
  @Test
  void narrowPeaksAreNotTakenForGrowingNoise() {
    Result result = Cases.solve(Cases.file("noise", "tailing-peaks"));

    assertEquals(List.of(), Measurements.doubts(result));
    assertTrue(result.last().relativeError() < 0.025, "error " + result.last().relativeError());
  }

  @Test
  void growthWithTheSignalIsFound() {
    double[] values = noisy(TIMES, t -> 1, 0.02, 1);
    Arrays.setAll(values, i -> values[i] * Measurements.position(TIMES[i]));
    Assessment.EquationNoise noise = solve(values, "estimate").assessment().noise().get(0);

    assertEquals(1, noise.growth());
    assertEquals(0.02 * Measurements.position(1), noise.most(), 0.002);
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimate", "sigma(0.003)"})
  void aSpikeIsLeftOutAndDoesNoHarm(String noise) {
    double[] values = noisy(TIMES, Measurements::position, 0.003, 1);
    double clean = solve(values, noise).last().relativeError();
    values[140] = 5;
    Result result = solve(values, noise);

    assertArrayEquals(new int[] {140}, result.assessment().outliers());
    assertEquals(clean, result.last().relativeError(), 0.2 * clean);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 1500, 6000})
  void theStairsOfACoarseLoggerAreNotTakenForSignal(int samples) {
    double[] values =
        Arrays.stream(even(samples))
            .map(t -> Math.rint(Measurements.position(t) / 0.02) * 0.02)
            .toArray();
    Result result =
        Cases.solve(RATE, "x = grid(0, 1, " + samples + ")", data(values), "noise = estimate");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), Measurements.doubts(result));
    assertEquals(0.02 / Math.sqrt(12), result.assessment().noise().get(0).sigma(), 1e-9);
    assertTrue(result.last().relativeError() < 0.06, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @CsvSource({"301, 2", "301, 12", "5000, 40"})
  void aRunOfLostSamplesIsLeftOut(int samples, int lost) {
    double[] values = noisy(even(samples), Measurements::position, 0.003, 1);
    Arrays.fill(values, 200, 200 + lost, -999);
    Result result =
        Cases.solve(RATE, "x = grid(0, 1, " + samples + ")", data(values), "noise = estimate");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertArrayEquals(IntStream.range(200, 200 + lost).toArray(), result.assessment().outliers());
    assertTrue(result.last().relativeError() < 0.03, "error " + result.last().relativeError());
  }

  @Test
  void aPulseThatFPassesOnIsNoDropout() {
    Result simulated =
        Cases.solve(
            "x = grid(0, 1, 201)\nF(u) = u + integral(u(y), y, 0, x)\nnoise = simulate(0.5%)",
            "exact = 1 + if(abs(x - 0.5) < 0.022, 3, 0)");
    Result result = Cases.solve(Cases.measured(simulated, "estimate"));

    assertEquals(0, result.assessment().outliers().length);
    assertEquals(4, result.last().solution()[100], 0.05);
  }

  @Test
  void statedErrorsWeighTheSamples() {
    double[] values = noisy(TIMES, t -> 0, 1, 1);
    double[] sigmas =
        IntStream.range(0, 301).mapToDouble(i -> i % 3 == 0 ? 0.0005 : 0.05).toArray();
    Arrays.setAll(values, i -> Measurements.position(TIMES[i]) + sigmas[i] * values[i]);

    double weighted =
        solve(values, "sigma(" + Arrays.toString(sigmas) + ")").last().relativeError();
    assertTrue(weighted < solve(values, "sigma(0.041)").last().relativeError() / 5);
  }

  @Test
  void theVarianceOfCountsIsTheirMean() {
    double[] values = noisy(TIMES, t -> 0, 1, 1);
    Arrays.setAll(
        values,
        i -> Math.rint(100 + 9900 * TIMES[i] + Math.sqrt(100 + 9900 * TIMES[i]) * values[i]));
    Result result =
        Cases.solve(
            "x = grid(0, 1, 301)\nF(u) = 100 + integral(u(y), y, 0, x)\nexact = 9900\nnoise = counts",
            data(values));

    assertEquals(10, result.assessment().noise().get(0).least(), 0.5);
    assertEquals(100, result.assessment().noise().get(0).most(), 1);
    assertTrue(result.last().relativeError() < 0.01, "error " + result.last().relativeError());
  }
}
