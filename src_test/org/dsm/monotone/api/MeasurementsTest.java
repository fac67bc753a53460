package org.dsm.monotone.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsTest {
  private static final Domain LINE = Domain.grid(0, 1, 41);
  private static final double SIGMA = 0.01;

  /** A blurred u at some places. */
  private static class Blur implements SampledOperator {
    final double[] places;
    private final double[][] matrix;

    Blur(double[] places) {
      this.places = places;
      double[] x = LINE.nodes();
      double[] weights = LINE.weights();
      matrix = new double[places.length][x.length];
      for (int i = 0; i < places.length; i++) {
        for (int j = 0; j < x.length; j++) {
          matrix[i][j] = 10 * weights[j] * Math.exp(-Math.pow((places[i] - x[j]) / 0.05, 2));
        }
      }
    }

    @Override
    public void value(double[] u, double[] out) {
      Arrays.setAll(
          out, i -> IntStream.range(0, u.length).mapToDouble(j -> matrix[i][j] * u[j]).sum());
    }

    @Override
    public void derivative(double[] u, double[] h, double[] out) {
      value(h, out);
    }

    @Override
    public void transpose(double[] u, double[] r, double[] out) {
      Arrays.setAll(
          out, j -> IntStream.range(0, r.length).mapToDouble(i -> matrix[i][j] * r[i]).sum());
    }

    @Override
    public Optional<double[]> positions() {
      return Optional.of(places);
    }

    @Override
    public boolean isLinear() {
      return true;
    }
  }

  private final Random random = new Random(1);
  private final double[] truth = Arrays.stream(LINE.nodes()).map(x -> Math.sin(5 * x)).toArray();
  private final double[] places = random.doubles(150).toArray();

  @TempDir Path folder;

  private double[] measured() {
    double[] data = new double[places.length];
    new Blur(places).value(truth, data);
    return Arrays.stream(data).map(value -> value + SIGMA * random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void samplesWithAGapAndAnOutlierGiveABandAndTheNoise(boolean hasPositions) {
    double[] data = measured();
    data[7] = Double.NaN;
    data[20] += 1;
    Blur blur =
        new Blur(places) {
          @Override
          public Optional<double[]> positions() {
            return super.positions().filter(unused -> hasPositions);
          }
        };

    Solution solution = MonotoneSolver.solve(LINE, blur, data, "noise = estimate");

    assertTrue(solution.converged(), solution::toString);
    assertEquals(List.of(), solution.doubts());
    assertArrayEquals(truth, solution.values(), 0.05);
    assertArrayEquals(new int[] {7}, solution.missing());
    assertArrayEquals(new int[] {20}, solution.outliers());
    assertEquals(SIGMA, solution.noise().get(0).sigma(), SIGMA / 4);
    assertEquals(data[20] - 1, solution.fitted()[20], 4 * SIGMA);
    Solution.Band band = solution.band().orElseThrow();
    long inside =
        IntStream.range(0, truth.length)
            .filter(i -> band.lower()[i] <= truth[i] && truth[i] <= band.upper()[i])
            .count();
    assertTrue(inside >= 0.8 * truth.length, solution::toString);
  }

  @Test
  void aForgottenOffsetIsADoubtAndAFittedOneAConstant() throws IOException {
    double[] data =
        IntStream.rangeClosed(0, 100)
            .mapToDouble(i -> 0.5 + Math.sin(i / 20.0) + SIGMA * random.nextGaussian())
            .toArray();
    Path file =
        Files.writeString(
            folder.resolve("a.meq"),
            "t = grid(0, 5, 101)\nF(v) = integral(v(s), s, 0, t)\nnoise = estimate\nf = "
                + Arrays.toString(data));
    assertEquals("missing-constant", MonotoneSolver.solve(file).doubts().get(0).code());

    Solution mended =
        MonotoneSolver.solve(file, "c = unknown", "F(v) = c + integral(v(s), s, 0, t)");

    assertEquals(List.of(), mended.doubts());
    Solution.Constant offset = mended.constants().get("c");
    assertEquals(0.5, offset.value(), 3 * SIGMA);
    assertTrue(offset.lower() < offset.value() && offset.value() < offset.upper());
  }

  @Test
  void aLogGridIsEvenInTheLogarithm() {
    assertArrayEquals(new double[] {0.1, 1, 10}, Domain.logGrid(0.1, 10, 3).nodes(), 1e-12);
    assertRefused("above 0", () -> Domain.logGrid(0, 1, 3));
    assertRefused("ascending", () -> Domain.logGrid(2, 1, 3));
  }

  @Test
  void refusesMisuseWithItsCause() {
    Blur blur = new Blur(places);
    double[] data = measured();
    assertRefused("150 positions", () -> MonotoneSolver.solve(LINE, blur, new double[3]));
    assertRefused("41 nodes", () -> MonotoneSolver.solve(LINE, blur, data, data));
    Blur wrong =
        new Blur(places) {
          @Override
          public void transpose(double[] u, double[] r, double[] out) {
            System.arraycopy(r, 0, out, 0, out.length);
          }
        };
    assertRefused("transpose", () -> MonotoneSolver.solve(LINE, wrong, data));
    data[0] = Double.POSITIVE_INFINITY;
    assertRefused("not finite", () -> MonotoneSolver.solve(LINE, blur, data));
    Arrays.fill(data, Double.NaN);
    assertRefused("missing", () -> MonotoneSolver.solve(LINE, blur, data));
  }

  private static void assertRefused(String expected, Executable call) {
    String message = assertThrows(InvalidProblemException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
