package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.cover;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.doubts;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.language.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A signal that comes and goes in a quiet record is neither noise nor a row of spikes. */
class TransientTest {
  private static final double LAG = 0.012;

  private static double bell(double t, double centre, double width) {
    return Math.exp(-Math.pow((t - centre) / width, 2) / 2);
  }

  private static double packet(double t, double centre, double width, double frequency) {
    return bell(t, centre, width) * Math.cos(2 * Math.PI * frequency * (t - centre));
  }

  /** Solves for what a slow sensor was given, which is its reading plus the lag times the slope. */
  private static Result solve(DoubleUnaryOperator reading, double[] values) {
    double[] exact = even(values.length);
    Arrays.setAll(
        exact,
        i ->
            reading.applyAsDouble(exact[i])
                + LAG
                    * (reading.applyAsDouble(exact[i] + 1e-6)
                        - reading.applyAsDouble(exact[i] - 1e-6))
                    / 2e-6);
    return Cases.solve(
        "t = grid(0, 1, " + values.length + ")",
        "H(nu) = 1 / (1 + 2i * pi * nu * " + LAG + ")",
        "F(u) = filter(u, H)",
        "exact = " + Arrays.toString(exact),
        "noise = estimate",
        data(values));
  }

  private static double[] withGrowingNoise(DoubleUnaryOperator reading, int samples, double share) {
    double[] times = even(samples);
    double[] values = noisy(times, t -> 0, share, 1);
    Arrays.setAll(
        values,
        i ->
            reading.applyAsDouble(times[i])
                + values[i] * Math.hypot(0.025, reading.applyAsDouble(times[i])));
    return values;
  }

  private static void assertRight(Result result, double mostError, Code... warnings) {
    assertEquals(List.of(warnings), doubts(result));
    assertTrue(result.last().relativeError() < mostError, "error " + result.last().relativeError());
    assertTrue(cover(result) > 0.9, "cover " + cover(result));
  }

  @Test
  void theRingingAfterAShockIsNotTakenForGrowingNoise() {
    DoubleUnaryOperator reading =
        t ->
            bell(t, 0.25, 0.015)
                - 0.6 * bell(t, 0.3, 0.02)
                + 0.03 * packet(t, 0.33, 0.025, 70)
                + 0.01 * packet(t, 0.31, 0.02, 130);
    Result result = solve(reading, noisy(even(600), reading, 1e-4, 1));
    Assessment.EquationNoise noise = result.assessment().noise().get(0);

    assertEquals(0, noise.growth());
    assertEquals(1e-4, noise.sigma(), 1.5e-5);
    assertRight(result, 0.01);
  }

  @Test
  void aBurstUnderGrowingNoiseIsNotTakenForMoreOfIt() {
    DoubleUnaryOperator reading = t -> packet(t, 0.4, 0.03, 45);

    assertRight(solve(reading, withGrowingNoise(reading, 400, 0.004)), 0.03);
  }

  @Test
  void echoesAreNotTakenForSpikes() {
    DoubleUnaryOperator reading =
        t ->
            packet(t, 0.2, 0.01, 40)
                + 0.4 * packet(t, 0.45, 0.01, 40)
                + packet(t, 0.7, 0.01, 40) / 6;

    assertRight(solve(reading, noisy(even(400), reading, 0.02, 1)), 0.12);
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 3000})
  void filteredNoiseThatFillsTheQuietPartIsTakenForNoise(int samples) {
    DoubleUnaryOperator reading = t -> bell(t, 0.25, 0.015) - 0.6 * bell(t, 0.3, 0.02);
    double[] values = Measurements.smoothedNoise(samples, 0.02);
    Arrays.setAll(values, i -> values[i] + reading.applyAsDouble(i / (samples - 1.0)));

    assertRight(solve(reading, values), 0.05, Code.NOISE_LEVEL);
  }

  @Test
  void aRippleThatBeginsWithTheShockIsSignal() {
    double[] ripple = Measurements.smoothedNoise(600, 0.02);
    DoubleUnaryOperator reading = t -> bell(t, 0.25, 0.015);
    double[] values = noisy(even(600), reading, 1e-4, 2);
    Arrays.setAll(values, i -> values[i] + (i > 150 ? ripple[i] : 0));

    assertEquals(1e-4, solve(reading, values).assessment().noise().get(0).least(), 5e-5);
  }

  @Test
  void aPulseInALongRecordWithGrowingNoiseStaysSmooth() {
    DoubleUnaryOperator reading = t -> bell(t, 0.25, 0.015) - 0.6 * bell(t, 0.3, 0.02);

    assertRight(solve(reading, withGrowingNoise(reading, 4000, 0.08)), 0.05);
  }
}
