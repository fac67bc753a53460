package org.dsm.monotone.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;

/** Readings in closed form, so that none comes from the solver's own quadrature. */
public final class Measurements {
  /** Its solution is {@code exact}, and {@link #position} is F of that. */
  static final String RATE =
      """
      x = grid(0, 1, 121)
      F(u) = integral(u(y), y, 0, x)
      exact = cos(6 * x) + x
      """;

  /** The same, read at times of its own. */
  static final String SAMPLED_RATE =
      """
      x = grid(0, 1, 81)
      F(u) = integral(u(y), y, 0, t)
      exact = cos(6 * x) + x
      """;

  private Measurements() {}

  static double position(double t) {
    return Math.sin(6 * t) / 6 + t * t / 2;
  }

  /** Returns what a first-order sensor reads of sin(9t). */
  static double lagged(double t, double tau) {
    double turn = 9 * tau;
    return (Math.sin(9 * t) - turn * Math.cos(9 * t) + turn * Math.exp(-t / tau))
        / (1 + turn * turn);
  }

  static double[] even(int count) {
    return IntStream.range(0, count).mapToDouble(i -> i / (count - 1.0)).toArray();
  }

  static double[] noisy(double[] times, DoubleUnaryOperator signal, double sigma, long seed) {
    Random random = new Random(seed);
    return Arrays.stream(times)
        .map(t -> signal.applyAsDouble(t) + sigma * random.nextGaussian())
        .toArray();
  }

  /** Returns white noise of some deviation after a binomial filter over nine samples. */
  static double[] smoothedNoise(int count, double sigma) {
    double[] white = noisy(even(count + 8), t -> 0, sigma, 1);
    double[] weights = {1, 8, 28, 56, 70, 56, 28, 8, 1};
    return IntStream.range(0, count)
        .mapToDouble(
            i -> IntStream.range(0, 9).mapToDouble(k -> weights[k] / 256 * white[i + k]).sum())
        .toArray();
  }

  static String data(double[] values) {
    return "f = " + Arrays.toString(values);
  }

  static String samples(double[] times) {
    return "t = samples(" + Arrays.toString(times) + ")";
  }

  /** Writes a column, with NA for what is missing, and returns the formula that reads it. */
  public static String column(Path folder, String name, double[] values) throws IOException {
    Path file = folder.resolve(name + ".csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of(name),
                Arrays.stream(values)
                    .mapToObj(value -> Double.isNaN(value) ? "NA" : Double.toString(value)))
            .toList());
    return "file(\"" + file.toString().replace('\\', '/') + "\")";
  }

  /** Returns the share of the nodes at which the band holds the exact solution. */
  static double cover(Result result) {
    Assessment.Band band = result.assessment().band();
    double[] exact = result.inputs().exact();
    return IntStream.range(0, exact.length)
        .mapToDouble(i -> band.lower()[i] <= exact[i] && exact[i] <= band.upper()[i] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  static double width(Result result, int node) {
    Assessment.Band band = result.assessment().band();
    return band.upper()[node] - band.lower()[node];
  }

  static List<Code> doubts(Result result) {
    return result.warnings().stream()
        .map(Diagnostic::code)
        .filter(code -> code != Code.NOT_MONOTONE)
        .toList();
  }
}
