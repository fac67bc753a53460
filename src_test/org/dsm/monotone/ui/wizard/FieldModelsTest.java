package org.dsm.monotone.ui.wizard;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static org.dsm.monotone.ui.wizard.Written.even;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each field's model is suggested by its headings, and its reports hold what the data was made of.
 */
class FieldModelsTest {
  @TempDir Path directory;

  private Result solved(
      String model,
      Map<String, Double> typed,
      String header,
      double[] places,
      double sigma,
      DoubleUnaryOperator... columns)
      throws Exception {
    Written written =
        Written.of(
            Written.table(directory.resolve("a.csv"), header, places, sigma, columns),
            model,
            typed);
    assertEquals(model, Written.suggested(written.draft()));
    return written.solved();
  }

  private static void assertReports(
      String name, double truth, double share, String unit, Result result) {
    Assessment.FittedConstant found =
        result.assessment().numbers().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow();
    assertEquals(truth, found.value(), share * truth, name);
    assertTrue(found.lower() < found.upper(), name);
    assertEquals(unit, result.inputs().quantities().of(name).unit(), name);
  }

  private static double[] decades(double from, double to, int count) {
    return Arrays.stream(even(from, to, count)).map(power -> Math.pow(10, power)).toArray();
  }

  /** Returns the mean of a function over a log-normal distribution. */
  private static double mean(double median, double width, DoubleUnaryOperator function) {
    return Arrays.stream(even(-5, 5, 101))
        .map(
            z ->
                0.1
                    * exp(-z * z / 2)
                    / Math.sqrt(2 * PI)
                    * function.applyAsDouble(median * exp(width * z)))
        .sum();
  }

  @Test
  void nmrEchoes() throws Exception {
    Result result =
        solved(
            "nmr",
            Map.of(),
            "Time [ms],Echo [pu]",
            even(0.5, 1000, 600),
            0.02,
            t ->
                6 * mean(8, 0.3, time -> exp(-t / time))
                    + 14 * mean(150, 0.4, time -> exp(-t / time)));
    assertReports("total", 20, 0.02, "pu", result);
    assertReports("log_mean", Math.pow(8, 0.3) * Math.pow(150, 0.7), 0.06, "ms", result);
    assertReports("fast_share", 0.3, 0.05, "", result);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void nmrRecoveryFromSaturationOrInversion(double depth) throws Exception {
    Result result =
        solved(
            "nmr",
            Map.of(),
            "Delay [s],Magnetization",
            decades(-3, 1, 40),
            0.002,
            t -> mean(0.2, 0.4, time -> 1 - depth * exp(-t / time)));
    assertReports("log_mean", 0.2, 0.05, "s", result);
  }

  @Test
  void lightScattering() throws Exception {
    // In water at 25 °C, spheres of 100 nm diffuse by 4.908 µm²/s, and q is 18.68/µm.
    double rate = 4.908 * 18.68 * 18.68 * 1e-6;
    Result result =
        solved(
            "light-scattering",
            Map.of(),
            "Lag [µs],g2",
            decades(0, 6, 120),
            0.001,
            lag -> 1 + 0.8 * Math.pow(mean(100, 0.3, size -> exp(-rate * 100 / size * lag)), 2));
    assertReports("z_average_nm", 100 * exp(-0.045), 0.03, "", result);
    assertReports("intercept", 0.8, 0.01, "", result);
    assertReports("peak_nm", 100, 0.1, "", result);
    assertReports("polydispersity", 0.09, 0.5, "", result);
  }

  @Test
  void smallAngleScatteringOfASphere() throws Exception {
    Result result =
        solved(
            "small-angle",
            Map.of("largest", 7.0),
            "q [1/nm],I [a.u.]",
            even(0.1, 3, 150),
            0.1,
            q ->
                100
                    * Math.pow(
                        3 * (Math.sin(3 * q) - 3 * q * Math.cos(3 * q)) / Math.pow(3 * q, 3), 2));
    assertReports("Rg", 3 * Math.sqrt(0.6), 0.01, "nm", result);
    assertReports("I0", 100, 0.01, "a.u.", result);
  }

  private static DoubleUnaryOperator counted(DoubleUnaryOperator expected) {
    Random random = new Random(1);
    return t ->
        Math.rint(
            expected.applyAsDouble(t)
                + Math.sqrt(expected.applyAsDouble(t)) * random.nextGaussian());
  }

  @Test
  void theTailOfAFluorescenceDecay() throws Exception {
    Result result =
        solved(
            "fluorescence",
            Map.of(),
            "Time [ns],Counts",
            even(0, 40, 401),
            0,
            counted(t -> t < 2 ? 50 : 50 + 6000 * exp(-(t - 2)) + 4000 * exp(-(t - 2) / 5)));
    assertReports("tau2", 5, 0.02, "ns", result);
    assertReports("mean_by_amplitude", 2.6, 0.02, "ns", result);
    assertReports("mean_by_intensity", 10.6 / 2.6, 0.02, "ns", result);
  }

  @Test
  void aFluorescenceDecayThroughItsPulse() throws Exception {
    DoubleUnaryOperator pulse =
        t -> exp(-Math.pow((t - 2) / 0.4, 2) / 2) / (0.4 * Math.sqrt(2 * PI));
    Written.table(
        directory.resolve("irf.csv"),
        "Time [ns],Counts",
        even(0, 12, 121),
        0,
        t -> 1e4 * pulse.applyAsDouble(t));
    Path data =
        Written.table(
            directory.resolve("a.csv"),
            "Time [ns],Counts",
            even(0, 12, 121),
            0,
            counted(
                t ->
                    50
                        + Arrays.stream(even(0.005, 11.995, 1200))
                            .map(age -> 100 * exp(-age / 1.5) * pulse.applyAsDouble(t - age))
                            .sum()));
    Result result =
        Written.of(data, "reconvolution", Map.of("terms", 1.0)).withResponse("irf.csv").solved();
    assertReports("mean_by_intensity", 1.5, 0.02, "ns", result);
  }

  @Test
  void rheologyOfAMelt() throws Exception {
    Random random = new Random(1);
    Result result =
        solved(
            "rheology",
            Map.of(),
            "ω [rad/s],G' [Pa],G'' [Pa]",
            decades(-2, 3, 41),
            0,
            w ->
                1e5
                    * mean(0.3, 1, time -> Math.pow(w * time, 2) / (1 + Math.pow(w * time, 2)))
                    * (1 + 0.02 * random.nextGaussian()),
            w ->
                1e5
                    * mean(0.3, 1, time -> w * time / (1 + Math.pow(w * time, 2)))
                    * (1 + 0.02 * random.nextGaussian()));
    assertReports("plateau_modulus", 1e5, 0.03, "Pa", result);
    assertReports("viscosity", 3e4 * exp(0.5), 0.03, "Pa·s/rad", result);
  }

  @Test
  void aMotion() throws Exception {
    Path data =
        Written.table(
            directory.resolve("a.csv"),
            "t [s],y [m]",
            Arrays.stream(even(0, 6, 121)).filter(t -> t < 3 || t > 3.3).toArray(),
            0.001,
            t -> t - Math.sin(t));
    Result result = Written.of(data, "acceleration", Map.of()).solved();
    assertReports("top_speed", 2, 0.01, "m/s", result);
    assertReports("peak_acceleration", 1, 0.02, "m/s²", result);
    assertReports("peak_braking", 1, 0.02, "m/s²", result);
  }
}
