package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.RATE;
import static org.dsm.monotone.problem.Measurements.data;
import static org.dsm.monotone.problem.Measurements.doubts;
import static org.dsm.monotone.problem.Measurements.even;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.language.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise that was filtered or interpolated passes for signal, and must not do so in silence. */
class SmoothedNoiseTest {
  private static final int SAMPLES = 241;

  private static Result solve(double[] values) {
    return Cases.solve(
        RATE,
        "x = grid(0, 1, " + SAMPLES + ")",
        "c = unknown",
        "F(u) = c + integral(u(y), y, 0, x)",
        "noise = estimate",
        data(values));
  }

  @Test
  void filteredNoiseIsDoubtedAndTheFixMendsTheSolution() {
    double[] values = Measurements.smoothedNoise(SAMPLES, 0.004);
    Arrays.setAll(values, i -> values[i] + Measurements.position(i / (SAMPLES - 1.0)));
    Result result = solve(values);
    Result mended =
        Cases.solve(result.warnings().get(0).fixes().get(0).applyTo(result.source().text()));

    assertEquals(List.of(Code.UNCERTAIN_NOISE), doubts(result));
    assertEquals(List.of(), doubts(mended));
    assertTrue(mended.last().relativeError() < 0.05, "error " + mended.last().relativeError());
    assertTrue(Measurements.cover(mended) > 0.9, "cover " + Measurements.cover(mended));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 12})
  void interpolatedReadingsAreDoubted(int stride) {
    double[] read = noisy(even((SAMPLES - 1) / stride + 1), Measurements::position, 0.002, 1);
    double[] values = new double[SAMPLES];
    Arrays.setAll(
        values,
        i ->
            read[i / stride]
                + (read[(i + stride - 1) / stride] - read[i / stride]) * (i % stride) / stride);

    assertEquals(List.of(Code.UNCERTAIN_NOISE), doubts(solve(values)));
  }
}
