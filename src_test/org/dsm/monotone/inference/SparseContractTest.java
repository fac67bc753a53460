package org.dsm.monotone.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Measurements;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the iterative back end must do under each sparse prior. The data is that of slow sensors
 * behind signals that are straight between the nodes, for which there is a closed form.
 */
class SparseContractTest {
  private static final int NODES = 160;
  private static final double SIGMA = 0.01;
  private static final double TAU = 5;

  private final Random random = new Random(3);

  private static double[] truth(String prior) {
    double[] u = new double[NODES];
    for (int k = 1; k < 8; k++) {
      int start = 20 * k + k % 3;
      Arrays.fill(u, start, prior.equals("edges") ? NODES : start + 1, 1 + k * k % 5 / 2.0);
    }
    return u;
  }

  /** Adds up the responses to a ramp from each corner. */
  private static double[] lagged(double[] u, double tau) {
    double[] seen = new double[NODES];
    for (int j = 1; j < NODES - 1; j++) {
      for (int i = j; i < NODES; i++) {
        seen[i] += (u[j + 1] - 2 * u[j] + u[j - 1]) * (i - j + tau * Math.expm1((j - i) / tau));
      }
    }
    return seen;
  }

  private double[] noisy(double[] clean) {
    return Arrays.stream(clean).map(value -> value + SIGMA * random.nextGaussian()).toArray();
  }

  private double[] sensor(String prior) {
    return noisy(lagged(truth(prior), TAU));
  }

  private static String lag(String of, Object tau) {
    return "integral(exp(-(x - y) / %s) / %s * %s(y), y, 0, x)".formatted(tau, tau, of);
  }

  private static Cases.Fitted fit(String prior, double[] data, String... more) {
    String text =
        "x = grid(0, %s, %s)\nnoise = estimate\nsmoothness = %s\nF(u) = %s\nf = %s"
            .formatted(NODES - 1, NODES, prior, lag("u", TAU), Arrays.toString(data));
    return Cases.fitted(SizeLimits.ITERATIVE, Cases.source(text, more).text());
  }

  private static void assertSound(Cases.Fitted fitted, String prior) {
    assertEquals(prior, fitted.fit().priors().get(0).prior().formula());
    BackendContractTest.assertSound(fitted, truth(prior), prior.equals("edges") ? 0.04 : 0.15);
    assertArrayEquals(fitted.uncertainty().draw(1).u(), fitted.uncertainty().draw(1).u());
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void bounds(String prior) {
    Cases.Fitted fitted = fit(prior, sensor(prior), "bounds = between(0, 3)");
    assertSound(fitted, prior);
    assertTrue(Arrays.stream(fitted.uncertainty().draw(0).u()).allMatch(u -> u >= 0 && u <= 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void gaps(String prior, @TempDir Path folder) throws IOException {
    double[] data = sensor(prior);
    Arrays.fill(data, 108, 115, Double.NaN);
    assertSound(
        fit(prior, new double[NODES], "f = " + Measurements.column(folder, "f", data)), prior);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void weights(String prior) {
    double[] data = lagged(truth(prior), TAU);
    Arrays.setAll(data, i -> data[i] + SIGMA * (0.5 + i / 160.0) * random.nextGaussian());
    assertSound(fit(prior, data, "noise = sigma(0.01 * (0.5 + x / 160))"), prior);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void counts(String prior) {
    double[] data =
        Arrays.stream(lagged(truth(prior), TAU))
            .map(value -> 1e4 * (0.1 + value))
            .map(mean -> Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
            .toArray();
    assertSound(
        fit(prior, data, "noise = counts", "F(u) = 1e4 * (0.1 + " + lag("u", TAU) + ")"), prior);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void correlation(String prior) {
    double[] carried = {0};
    double[] data =
        Arrays.stream(lagged(truth(prior), TAU))
            .map(one -> one + (carried[0] = 0.7 * (carried[0] + SIGMA * random.nextGaussian())))
            .toArray();
    assertSound(fit(prior, data), prior);
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void outliers(String prior) {
    double[] data = sensor(prior);
    data[50] += 3;
    data[132] -= 2;
    Cases.Fitted fitted = fit(prior, data);
    assertSound(fitted, prior);
    // The noise of sample 28 is 3.85 standard deviations, which is on the limit.
    assertEquals(
        prior.equals("sparse") ? "{28, 50, 132}" : "{50, 132}",
        fitted.noise().model().outliers().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges", "sparse"})
  void constantsOfSeveralEquations(String prior) {
    double[] raised = Arrays.stream(lagged(truth(prior), 8)).map(value -> value + 2).toArray();
    Cases.Fitted fitted =
        fit(
            prior,
            new double[NODES],
            "a = unknown(11)",
            "level = unknown",
            "F(u) = [" + lag("u", TAU) + ", level + " + lag("u", "a") + "]",
            "f = " + Arrays.deepToString(new double[][] {sensor(prior), noisy(raised)}));
    assertSound(fitted, prior);
    Intervals intervals = fitted.uncertainty().intervals();
    double[] truth = {8, 2};
    for (int k = 0; k < truth.length; k++) {
      double width = intervals.upperConstants()[k] - intervals.lowerConstants()[k];
      assertEquals(truth[k], fitted.constants()[k], 0.75 * width);
      assertEquals(truth[k], fitted.constants()[k], 0.05 * truth[k]);
    }
  }

  @Test
  void spikesOnASmoothBaseline() {
    double[] spikes = truth("sparse");
    double[] baseline =
        IntStream.range(0, NODES).mapToDouble(i -> 1 + 0.5 * Math.sin(i / 30.0)).toArray();
    Cases.Fitted fitted =
        fit(
            "[sparse, matern(2.5, 0.5)]",
            noisy(Vectors.sum(lagged(spikes, TAU), 1, baseline)),
            "F(u, b) = b + " + lag("u", TAU));
    BackendContractTest.assertSound(
        fitted, DoubleStream.concat(Arrays.stream(spikes), Arrays.stream(baseline)).toArray(), 0.1);
  }
}
