package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;

/** Records that would give a wrong answer with a green status, if they were taken as they come. */
class EarnedGreenTest {
  private static final String RATE =
      "x = grid(0, 30, 201)\nlevel = unknown\nF(u) = level + integral(u(y), y, 0, x)\nnoise = estimate";

  private final Random random = new Random(2);

  private static String list(int count, IntToDoubleFunction value) {
    return Arrays.toString(IntStream.range(0, count).mapToDouble(value).toArray());
  }

  private static List<Code> codes(Result result) {
    return result.warnings().stream().map(Diagnostic::code).toList();
  }

  @Test
  void aLargeOffsetDoesNotMakeNoiseExact() {
    Result result =
        Cases.solve(
            RATE,
            "exact = 0.02 * cos(x / 5)",
            "f = " + list(201, i -> 7e6 + 0.1 * Math.sin(0.03 * i) + 1e-3 * random.nextGaussian()));
    assertEquals(1e-3, result.assessment().noise().get(0).sigma(), 2e-4);
    assertEquals(0, result.last().relativeError(), 0.05);
  }

  @Test
  void aSigmaThatIsTooLargeWidensTheBandAndLeavesTheFit() {
    String line =
        "i = index(2)\nx = samples(grid(0, 1, 40))\nF(u) = u(1) + u(2) * x\nf = "
            + list(40, i -> 1 + 3 * i / 39.0 + 0.1 * random.nextGaussian());
    assertArrayEquals(
        Cases.solve(line, "noise = sigma(0.1)").last().solution(),
        Cases.solve(line, "noise = sigma(0.3)").last().solution(),
        0.03);
  }

  @Test
  void onlyANoisyPlateauIsTakenForClipping() {
    IntToDoubleFunction signal = i -> Math.sin(0.02 * i);
    Result clipped =
        Cases.solve(
            RATE,
            "f = "
                + list(
                    201,
                    i -> Math.min(0.9, signal.applyAsDouble(i) + 0.01 * random.nextGaussian())));
    Result computed =
        Cases.solve(
            RATE, "noise = 1%", "f = " + list(201, i -> Math.min(0.9, signal.applyAsDouble(i))));
    Result counted =
        Cases.solve(
            RATE,
            "f = "
                + list(
                    201,
                    i ->
                        i > 150
                            ? 0
                            : Math.rint(
                                100 * signal.applyAsDouble(i + 5) + 3 * random.nextDouble())));
    assertEquals(List.of(Code.CLIPPED), codes(clipped));
    assertEquals(1, Vectors.maxAbs(clipped.last().fitted()), 0.03);
    assertEquals(0, clipped.assessment().missing().length);
    assertFalse(codes(computed).contains(Code.CLIPPED) || codes(counted).contains(Code.CLIPPED));
  }

  @Test
  void aSolutionThatIsSmallerThanItsUncertaintyIsDoubted() {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 200)\nF(u) = integral(exp(-((x - y) / 0.1)^2) * u(y), y)\nboundary = open\nnoise = sigma(0.001)",
            "f = "
                + list(
                    200,
                    i -> Math.exp(-Math.pow((i - 100) / 9.0, 2)) + 1e-3 * random.nextGaussian()));
    assertTrue(
        result.status() != Status.CONVERGED || DoubtCodes.isDoubtful(result), result.message());
  }

  @Test
  void peaksAndTheirBaselineAreToldApart() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 200, 201)
            F(u, b) = b + integral(exp(-(x - y)^2 / 18) * u(y), y) / sqrt(18 * pi)
            exact = [if(x == 40, 90, 0) + if(x == 110, 50, 0) + if(x == 120, 70, 0), 20 + 8 * sin(x / 60)]
            bounds = [between(0, inf), none]
            smoothness = [sparse, auto]
            noise = simulate(0.5%)
            """);
    assertEquals(List.of(), codes(result));
    assertEquals(0, result.last().relativeError(), 0.02);
    assertTrue(Measurements.cover(result) > 0.85);
  }

  @Test
  void aSteepPeakThatIsClippedIsRestored() {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 201)\nF(u) = u\nnoise = estimate\nexact = 80 * exp(-((x - 0.4) / 0.06)^2)",
            "f = "
                + list(
                    201,
                    i ->
                        Math.min(
                            50,
                            80 * Math.exp(-Math.pow((i - 80) / 12.0, 2))
                                + 0.3 * random.nextGaussian())));
    assertTrue(codes(result).contains(Code.CLIPPED));
    assertEquals(0, result.last().relativeError(), 0.05);
  }

  @Test
  void theEchoesOfALongRecordAreNotTakenForNoise() {
    double[] truth = new double[2200];
    IntStream.range(1, 44).forEach(k -> truth[50 * k + k * k % 17] = k % 2 - 0.5 * (1 + k % 3));
    IntToDoubleFunction echo =
        i ->
            IntStream.range(Math.max(0, i - 20), Math.min(2200, i + 21))
                .mapToDouble(
                    j -> truth[j] * Math.exp(-Math.pow((i - j) / 4.0, 2)) * Math.cos(0.9 * (i - j)))
                .sum();
    Result result =
        Cases.solve(
            "x = grid(0, 2199, 2200)\nF(u) = integral(exp(-((x - y) / 4)^2) * cos(0.9 * (x - y)) * u(y), y)\nnoise = estimate",
            "exact = " + Arrays.toString(truth),
            "f = " + list(2200, i -> echo.applyAsDouble(i) + 0.02 * random.nextGaussian()));
    assertEquals(0.02, result.assessment().noise().get(0).sigma(), 0.005);
    assertEquals(0, result.last().relativeError(), 0.15);
  }

  @Test
  void anOffsetInAPlaneIsNotLeftOutAsOutliers() {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 24)\ny = grid(0, 1, 24)\nF(u) = integral(u(s, y), s, 0, x)\nnoise = estimate",
            "f = 0.4 + x * (1 + y) + 0.002 * sin(1e4 * (x + 1.7) * (y + 0.3)^2 * (x + 3))");
    assertTrue(codes(result).contains(Code.MISSING_CONSTANT), result.message());
  }

  @Test
  void aPictureWithFarLessNoiseThanStatedIsStillFitted() {
    Result result =
        Cases.solve(
            "y = grid(0, 36, 37)\nx = grid(0, 52, 53)\nF(u) = u(y, x)\nnoise = sigma(1)",
            "f = 100 + 50 * sin(x / 9) * cos(y / 7)",
            "exact = 100 + 50 * sin(x / 9) * cos(y / 7)");
    assertEquals(List.of(), Measurements.doubts(result));
    assertEquals(0, result.last().relativeError(), 0.003);
  }

  @Test
  void twoFunctionsInAPlaneGetABand() {
    String blur = "integral(exp(-((x - s)^2 + (y - t)^2) / %s) * (p(s, t) + %s * q(s, t)), s, t)";
    Result result =
        Cases.solve(
            "x = midpoints(0, 24, 24)\ny = midpoints(0, 24, 24)\nexact = [2 + sin(x / 5), cos(y / 4)]\nnoise = simulate(0.5%)",
            "F(p, q) = [" + blur.formatted(2, 0.5) + ", " + blur.formatted(4, 2) + "]");
    double[] data = result.inputs().data();
    Result measured =
        Cases.solve(
            result
                .source()
                .with(
                    List.of(
                        "noise = 0.5%", "f = [" + rows(data, 0) + ", " + rows(data, 576) + "]")));
    assertEquals(0, measured.last().relativeError(), 0.05);
    assertTrue(Measurements.cover(measured) > 0.85);
  }

  private static String rows(double[] values, int first) {
    return Arrays.deepToString(
        IntStream.range(0, 24)
            .mapToObj(row -> Arrays.copyOfRange(values, first + 24 * row, first + 24 * row + 24))
            .toArray());
  }
}
