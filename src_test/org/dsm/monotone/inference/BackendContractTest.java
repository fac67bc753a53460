package org.dsm.monotone.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Measurements;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What both back ends must do. The data is that of slow sensors behind sines, for which there is a
 * closed form.
 */
class BackendContractTest {
  private static final int NODES = 200;
  private static final double SIGMA = 0.01;
  private static final double TAU = 0.03;

  private final Random random = new Random(3);

  private static Stream<Named<SizeLimits>> backEnds() {
    return Stream.of(
        Named.of("dense", SizeLimits.USUAL), Named.of("iterative", SizeLimits.ITERATIVE));
  }

  private static double wave(double x) {
    return Math.sin(11 * x);
  }

  /** Returns what a lag that starts at rest makes of sin(ωx). */
  private static double lagged(double omega, double tau, double x) {
    double turn = omega * tau;
    return (Math.sin(omega * x) - turn * Math.cos(omega * x) + turn * Math.exp(-x / tau))
        / (1 + turn * turn);
  }

  private static String lag(String of, String tau) {
    return "integral(exp(-(x - y) / %s) / %s * %s, y, 0, x)".formatted(tau, tau, of);
  }

  private static double[] at(int nodes, DoubleUnaryOperator function) {
    return IntStream.range(0, nodes)
        .mapToDouble(i -> function.applyAsDouble(i / (nodes - 1.0)))
        .toArray();
  }

  private double[] noisy(int nodes, DoubleUnaryOperator function) {
    return at(nodes, x -> function.applyAsDouble(x) + SIGMA * random.nextGaussian());
  }

  private double[] sensor() {
    return noisy(NODES, x -> lagged(11, TAU, x));
  }

  private static Cases.Fitted fit(SizeLimits limits, double[] data, String... more) {
    return fit(
        limits,
        data.length,
        "F(u) = " + lag("u(y)", "tau"),
        "f = " + Arrays.toString(data),
        String.join("\n", more));
  }

  private static Cases.Fitted fit(SizeLimits limits, int nodes, String... statements) {
    Source source =
        Cases.source("x = grid(0, 1, " + nodes + ")\ntau = " + TAU + "\nnoise = estimate");
    return Cases.fitted(limits, source.with(String.join("\n", statements).lines().toList()).text());
  }

  private static double error(double[] u, double[] truth) {
    double[] difference = Vectors.sum(u, -1, truth);
    return Math.sqrt(Vectors.dot(difference, difference) / Vectors.dot(truth, truth));
  }

  /** The error is small, the band holds the truth, and the draws spread as the band does. */
  static void assertSound(Cases.Fitted fitted, double[] truth, double allowed) {
    double[] u = fitted.fit().u();
    Intervals band = fitted.uncertainty().intervals();
    long inside =
        IntStream.range(0, u.length)
            .filter(i -> band.lower()[i] <= truth[i] && truth[i] <= band.upper()[i])
            .count();
    double width = error(Vectors.sum(u, 1 / 3.92, Vectors.sum(band.upper(), -1, band.lower())), u);
    double spread =
        Math.sqrt(
            IntStream.range(0, 16)
                .mapToDouble(k -> Math.pow(error(fitted.uncertainty().draw(k).u(), u), 2))
                .average()
                .orElseThrow());
    String figures =
        "error %s, inside %s, band %s, draws %s".formatted(error(u, truth), inside, width, spread);
    assertTrue(
        error(u, truth) < allowed && inside >= 0.85 * u.length && width < 3 * allowed, figures);
    assertTrue(spread < 3 * width && width < 3 * spread, figures);
  }

  private static void assertFindsTheWave(Cases.Fitted fitted, double allowed) {
    assertSound(fitted, at(fitted.fit().u().length, BackendContractTest::wave), allowed);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void whiteNoise(SizeLimits limits) {
    Cases.Fitted fitted = fit(limits, sensor());
    assertFindsTheWave(fitted, 0.04);
    assertEquals(SIGMA, fitted.noise().sigma(), 0.2 * SIGMA);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void bounds(SizeLimits limits) {
    Cases.Fitted fitted = fit(limits, sensor(), "bounds = between(-1, 1)");
    assertFindsTheWave(fitted, 0.04);
    assertTrue(
        Vectors.maxAbs(fitted.fit().u()) <= 1
            && Vectors.maxAbs(fitted.uncertainty().draw(0).u()) <= 1);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void gaps(SizeLimits limits, @TempDir Path folder) throws IOException {
    double[] data = sensor();
    Arrays.fill(data, 105, 120, Double.NaN);
    Cases.Fitted fitted =
        fit(limits, new double[NODES], "f = " + Measurements.column(folder, "f", data));
    assertFindsTheWave(fitted, 0.06);
    double[] widths =
        Vectors.sum(
            fitted.uncertainty().intervals().upper(), -1, fitted.uncertainty().intervals().lower());
    assertTrue(widths[110] > widths[60]);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void weights(SizeLimits limits) {
    double[] data = at(NODES, x -> lagged(11, TAU, x) + SIGMA * (0.5 + x) * random.nextGaussian());
    assertFindsTheWave(fit(limits, data, "noise = sigma(0.01 * (0.5 + x))"), 0.04);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void counts(SizeLimits limits) {
    double[] data = at(NODES, x -> 1e4 * (1.2 + lagged(11, TAU, x)));
    Arrays.setAll(data, i -> Math.rint(data[i] + Math.sqrt(data[i]) * random.nextGaussian()));
    assertFindsTheWave(
        fit(limits, data, "noise = counts", "F(u) = 1e4 * (1.2 + " + lag("u(y)", "tau") + ")"),
        0.04);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void correlation(SizeLimits limits) {
    double[] carried = {0};
    Cases.Fitted fitted =
        fit(
            limits,
            at(
                NODES,
                x ->
                    lagged(11, TAU, x)
                        + (carried[0] = 0.7 * carried[0] + 0.7 * SIGMA * random.nextGaussian())));
    assertFindsTheWave(fitted, 0.05);
    assertEquals(0.7, fitted.noise().model().shapes().get(0).correlation(), 0.21);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void outliers(SizeLimits limits) {
    double[] data = sensor();
    data[40] += 1;
    data[150] -= 0.5;
    Cases.Fitted fitted = fit(limits, data);
    assertFindsTheWave(fitted, 0.04);
    assertEquals("{40, 150}", fitted.noise().model().outliers().toString());
    assertEquals(
        "{}",
        fit(limits, data, "noise = estimate(outliers = \"keep\")")
            .noise()
            .model()
            .outliers()
            .toString());
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void aClippedRecord(SizeLimits limits) {
    double[] data = Arrays.stream(sensor()).map(value -> Math.min(value, 0.8)).toArray();
    Cases.Fitted fitted = fit(limits, data);
    assertFindsTheWave(fitted, 0.08);
    assertTrue(fitted.noise().model().missing().cardinality() > 10, "limits that the fit clears");
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void aNonlinearSensor(SizeLimits limits) {
    double[] data = noisy(NODES, x -> Math.sinh(lagged(11, TAU, x)));
    assertFindsTheWave(fit(limits, data, "F(u) = sinh(" + lag("u(y)", "tau") + ")"), 0.05);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void constantsOfSeveralEquations(SizeLimits limits) {
    double[][] data = {
      sensor(), noisy(NODES, x -> lagged(11, 0.1, x)), noisy(NODES, x -> 2 + lagged(11, 0.2, x))
    };
    Cases.Fitted fitted =
        fit(
            limits,
            NODES,
            "a = unknown(0.07)",
            "b = unknown(0.3)",
            "level = unknown",
            "F(u) = ["
                + lag("u(y)", "tau")
                + ", "
                + lag("u(y)", "a")
                + ", level + "
                + lag("u(y)", "b")
                + "]",
            "f = " + Arrays.deepToString(data));
    assertFindsTheWave(fitted, 0.04);
    Intervals intervals = fitted.uncertainty().intervals();
    double[] truth = {0.1, 0.2, 2};
    for (int k = 0; k < truth.length; k++) {
      double width = intervals.upperConstants()[k] - intervals.lowerConstants()[k];
      assertEquals(truth[k], fitted.constants()[k], 0.75 * width);
      assertTrue(width < 0.05 * truth[k]);
    }
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void severalFunctionsInTheirOwnUnits(SizeLimits limits) {
    double[][] data = {
      noisy(NODES, x -> lagged(11, TAU, x) + lagged(4, TAU, x)),
      noisy(NODES, x -> lagged(11, 0.06, x) - lagged(4, 0.06, x))
    };
    Cases.Fitted fitted =
        fit(
            limits,
            NODES,
            "F(u, v) = ["
                + lag("(u(y) + v(y) / 3)", "tau")
                + ", "
                + lag("(u(y) - v(y) / 3)", "0.06")
                + "]",
            "f = " + Arrays.deepToString(data));
    assertSound(
        fitted,
        DoubleStream.concat(
                Arrays.stream(at(NODES, BackendContractTest::wave)),
                Arrays.stream(at(NODES, x -> 3 * Math.sin(4 * x))))
            .toArray(),
        0.04);
    assertEquals(2, fitted.fit().priors().size());
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void spikes(SizeLimits limits) {
    double[] truth = new double[NODES];
    IntStream.range(1, 14).forEach(k -> truth[14 * k + k % 4] = k % 3 - 1.5);
    double[] data =
        at(
            NODES,
            x ->
                SIGMA * random.nextGaussian()
                    + IntStream.range(0, NODES)
                        .mapToDouble(j -> truth[j] * Math.exp(-Math.pow((199 * x - j) / 2, 2)))
                        .sum());
    for (String smoothness : List.of("sparse", "auto")) {
      Fit fit =
          fit(
                  limits,
                  data,
                  "F(u) = 199 * integral(exp(-(199 * (x - y) / 2)^2) * u(y), y)",
                  "noise = sigma(0.01)",
                  "smoothness = " + smoothness)
              .fit();
      assertEquals("sparse", fit.priors().get(0).prior().formula());
      assertEquals(0, error(fit.u(), truth), 0.2);
    }
  }

  @Test
  void aPenaltyMeansTheSameToBoth() {
    double[] data = sensor();
    List<Cases.Fitted> both =
        backEnds()
            .map(
                limits ->
                    fit(
                        limits.getPayload(),
                        data,
                        "smoothness = matern(1.5, 0.16, 1e-2)",
                        "noise = sigma(0.01)"))
            .toList();
    assertEquals(0, error(both.get(0).fit().u(), both.get(1).fit().u()), 0.005);
    assertEquals(
        both.get(0).uncertainty().intervals().upper()[100],
        both.get(1).uncertainty().intervals().upper()[100],
        0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 1024, 1025, 2048, 2049, 4096, 4097})
  void noSizeIsACliff(int nodes) {
    assertFindsTheWave(fit(SizeLimits.USUAL, noisy(nodes, x -> lagged(11, TAU, x))), 0.01);
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void theDiscrepancyPrincipleStopsOnTheThreshold(SizeLimits limits) {
    Cases.Fitted fitted =
        fit(limits, sensor(), "noise = absolute(0.01)", "stop = discrepancy(C = 3)");
    assertEquals(0.0295, fitted.fit().residual(), 0.0005);
  }
}
