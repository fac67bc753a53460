package org.dsm.monotone.ui.wizard;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.dsm.monotone.ui.wizard.Written.even;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each model recovers a signal from data in closed form, and knows its unit. */
class RecipesTest {
  private static final double HALF_HEIGHT = sqrt(8 * Math.log(2));

  @TempDir Path directory;

  private Path table(String header, double[] places, double sigma, DoubleUnaryOperator... columns)
      throws IOException {
    return Written.table(directory.resolve("a.csv"), header, places, sigma, columns);
  }

  private static void assertRecovers(
      DoubleUnaryOperator truth, double error, String label, Result result) {
    Grid grid = result.inputs().grid();
    double[] exact = Arrays.stream(grid.axis(0).nodes()).map(truth).toArray();
    assertEquals(0, grid.distance(exact, result.last().solution()) / grid.norm(exact), error);
    assertEquals(label, result.inputs().quantities().of(result.inputs().unknown()).label());
  }

  private static void assertConstant(String label, double value, double error, Result result) {
    Assessment.FittedConstant constant =
        result.assessment().constants().stream()
            .filter(found -> result.inputs().quantities().of(found.name()).label().equals(label))
            .findFirst()
            .orElseThrow(() -> new AssertionError(result.inputs().quantities()));
    assertEquals(value, constant.value(), error);
  }

  private static double lagged(double t, double tau) {
    double turn = 0.2 * tau;
    return 300 + 10 * (sin(0.2 * t) - turn * cos(0.2 * t)) / (1 + turn * turn);
  }

  private static double bell(double x, double sigma) {
    return exp(-x * x / (2 * sigma * sigma)) / (sigma * sqrt(2 * PI));
  }

  @ParameterizedTest
  @CsvSource({"1, 7", "7, 1"})
  void rate(double from, double to) throws Exception {
    Path data = table("t (s),height (m)", even(from, to, 120), 0.005, t -> 40 + sin(t));
    Result result = Written.of(data, "rate", Map.of()).solved();
    assertRecovers(Math::cos, 0.03, "rate (m/s)", result);
    assertConstant("level (m)", 40 + sin(1), 0.01, result);
  }

  @Test
  void rateFromAClockThatRepeatsAndValuesWithGaps() throws Exception {
    double[] clock = Arrays.stream(even(0, 6, 150)).map(t -> Math.rint(22 * t) / 22).toArray();
    Path data =
        table("t [s],speed [m/s]", clock, 0.005, t -> t > 2 && t < 2.2 ? Double.NaN : sin(t));
    assertRecovers(Math::cos, 0.03, "rate [m/s²]", Written.of(data, "rate", Map.of()).solved());
  }

  @Test
  void acceleration() throws Exception {
    Path data = table("t [s],y [m]", even(2, 8, 120), 0.001, t -> 3 + 2 * t + sin(t));
    Result result = Written.of(data, "acceleration", Map.of()).solved();
    assertRecovers(t -> -sin(t), 0.05, "acceleration [m/s²]", result);
    assertConstant("speed [m/s]", 2 + cos(2), 0.02, result);
  }

  @Test
  void lag() throws Exception {
    Path data = table("Time [s],Probe [K]", even(100, 160, 200), 0.03, t -> lagged(t, 6));
    Result result = Written.of(data, "lag", Map.of("tau", 6.0)).solved();
    assertRecovers(t -> 300 + 10 * sin(0.2 * t), 0.15 / 300, "u [K]", result);
    assertConstant("reading [K]", lagged(100, 6), 0.06, result);
  }

  @Test
  void lagWithTwoSamplesInATimeConstantKeepsItsLevel() throws Exception {
    Path data =
        table(
            "Time [s],Probe [K]",
            even(0, 600, 101),
            0.01,
            t -> t < 300 ? 300 + 0.1 * (t - 12) : 330 - 1.2 * exp(-(t - 300) / 12));
    Result result = Written.of(data, "lag", Map.of("tau", 12.0)).solved();
    assertRecovers(t -> 300 + 0.1 * Math.min(t, 300), 0.05 / 300, "u [K]", result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rate", "lag", "blur", "smoothing"})
  void aPauseOfTheLoggerSpoilsNothingBesideIt(String recipe) throws Exception {
    double[] clock = Arrays.stream(even(0, 120, 241)).filter(t -> t < 50 || t > 70).toArray();
    DoubleUnaryOperator data =
        switch (recipe) {
          case "rate" -> t -> 300 * t - 50 * cos(0.2 * t);
          case "lag" -> t -> lagged(t, 2);
          case "blur" -> t -> 300 + 10 * exp(-0.02 * 1.5 * 1.5) * sin(0.2 * t);
          default -> t -> 300 + 10 * sin(0.2 * t);
        };
    Map<String, Double> typed = Map.of("tau", 2.0, "width", 1.5 * HALF_HEIGHT);
    Result result = Written.of(table("t [s],Probe [K]", clock, 0.02, data), recipe, typed).solved();
    assertEquals("time [s]", result.inputs().quantities().of("time").label());
    for (int node : new int[] {20, 97, 143, 220}) {
      assertEquals(300 + 10 * sin(0.1 * node), result.last().solution()[node], 0.15);
    }
  }

  @Test
  void twoSensorsFixTheSecondTimeConstant() throws Exception {
    Path data =
        table(
            "Time [s],thin [K],thick [K]",
            even(0, 60, 150),
            0.03,
            t -> lagged(t, 2),
            t -> lagged(t, 7));
    Result result = Written.of(data, "two-sensors", Map.of("tau", 2.0)).solved();
    assertRecovers(t -> 300 + 10 * sin(0.2 * t), 0.1 / 300, "u [K]", result);
    assertConstant("tau2 [s]", 7, 0.05, result);
  }

  @Test
  void blur() throws Exception {
    Path data = table("λ [nm],light [mW]", even(500, 520, 160), 0.001, x -> 2 + bell(x - 510, 1));
    Result result = Written.of(data, "blur", Map.of("width", 0.8 * HALF_HEIGHT)).solved();
    assertRecovers(x -> 2 + bell(x - 510, 0.6), 0.005, "u [mW]", result);
  }

  @Test
  void aMeasuredResponseNeedsNoScaleAndMayLieAnywhere() throws Exception {
    Written.table(
        directory.resolve("line.csv"),
        "λ [nm],counts",
        even(628, 638, 401),
        0,
        x -> 900 * bell(x - 633.5, 0.8));
    Path data = table("λ [nm],light [mW]", even(500, 520, 160), 0.001, x -> 2 + bell(x - 510.5, 1));
    Result result =
        Written.of(data, "response", Map.of("origin", 633.0)).withResponse("line.csv").solved();
    assertRecovers(x -> 2 + bell(x - 510, 0.6), 0.005, "u [mW]", result);
  }

  @Test
  void abelOfOneSide() throws Exception {
    Path data =
        table("r [mm],light [W]", even(0, 10, 100), 0.02, x -> 3 * sqrt(PI) * exp(-x * x / 9));
    assertRecovers(
        r -> exp(-r * r / 9), 0.02, "density [W/mm]", Written.of(data, "abel", Map.of()).solved());
  }

  @Test
  void abelOfBothSidesFindsTheAxisAndTheBackground() throws Exception {
    Path data =
        table(
            "x [mm],light [W]",
            even(-10, 10, 101),
            0.02,
            x -> 0.3 + 3 * sqrt(PI) * exp(-(x - 0.7) * (x - 0.7) / 9));
    Result result = Written.of(data, "abel", Map.of()).fitting("centre", "background").solved();
    assertRecovers(r -> exp(-r * r / 9), 0.02, "density [W/mm]", result);
    assertConstant("centre [mm]", 0.7, 0.02, result);
  }

  /** Returns the sum of a spectrum, and the geometric mean of its times. */
  private static void assertSpectrum(double total, double time, String times, Result result) {
    Axis axis = result.inputs().grid().axis(0);
    double step = Math.log(axis.nodes()[1] / axis.nodes()[0]);
    double[] amounts = result.last().solution();
    double sum = Arrays.stream(amounts).sum();
    double mean =
        IntStream.range(0, amounts.length)
                .mapToDouble(i -> amounts[i] * Math.log(axis.nodes()[i]))
                .sum()
            / sum;
    assertEquals(total, sum * step, 0.03 * total);
    assertEquals(time, exp(mean), 0.05 * time);
    assertEquals(times, result.inputs().quantities().of(axis.name()).label());
  }

  /** A spectrum with an area of 1, and a width of 0.4 in ln T around a time. */
  private static double spread(double time, DoubleUnaryOperator kernel) {
    return Arrays.stream(even(-2, 2, 81))
        .map(z -> 0.05 * bell(z, 0.4) * kernel.applyAsDouble(time * exp(z)))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, -20})
  void relaxationOfADecayOrARecovery(double size) throws Exception {
    Path data =
        table(
            "t [ms],signal [mV]",
            even(0, 300, 200),
            0.01,
            t -> 25 + size * spread(30, time -> exp(-t / time)));
    Written written = Written.of(data, "relaxation", Map.of());
    assertEquals("relaxation", Written.suggested(written.draft()));
    assertSpectrum(20, 30, "time constant [ms]", written.solved());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void impedanceWithEitherSignOfTheImaginaryPart(double sign) throws Exception {
    double[] hertz = Arrays.stream(even(4, -1, 60)).map(power -> Math.pow(10, power)).toArray();
    Path data =
        table(
            "f [Hz],Re Z [Ω],Im Z [Ω]",
            hertz,
            0.01,
            f -> 25 + 10 * spread(0.01, time -> 1 / (1 + Math.pow(2 * PI * f * time, 2))),
            f ->
                sign
                    * 2
                    * PI
                    * f
                    * (1e-5
                        - 10 * spread(0.01, time -> time / (1 + Math.pow(2 * PI * f * time, 2)))));
    Written written = Written.of(data, "impedance", Map.of());
    assertEquals("impedance", Written.suggested(written.draft()));
    Result result = written.solved();
    assertSpectrum(10, 0.01, "time constant [s]", result);
    assertConstant("series [Ω]", 25, 0.05, result);
    assertConstant("inductance [Ω·s]", 1e-5, 1e-6, result);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0.8, 0", "1, 1"})
  void circuitFromTwoColumnsOrComplexCells(double exponent, int isOneColumn) throws Exception {
    Random random = new Random(1);
    StringBuilder text =
        new StringBuilder(isOneColumn == 1 ? "f [Hz],Z [Ω]\n" : "f [Hz],Re [Ω],-Im [Ω]\n");
    for (double power : even(5, -1, 61)) {
      double hertz = Math.pow(10, power);
      double real = 5 + 0.02 * random.nextGaussian();
      double below = 0.02 * random.nextGaussian();
      for (double[] arc : new double[][] {{10, 1e-4}, {30, 0.05}}) {
        double size = Math.pow(2 * PI * hertz * arc[1], exponent);
        double a = 1 + size * cos(exponent * PI / 2);
        double b = size * sin(exponent * PI / 2);
        real += arc[0] * a / (a * a + b * b);
        below += arc[0] * b / (a * a + b * b);
      }
      text.append(
          hertz + "," + real + (isOneColumn == 1 ? "+" + -below + "j" : "," + below) + "\n");
    }
    Written written =
        Written.of(
            Files.writeString(directory.resolve("a.csv"), text), "circuit", Map.of("arcs", 2.0));
    Result result = (exponent < 1 ? written.fitting("exponent") : written).solved();
    assertConstant("series [Ω]", 5, 0.05, result);
    assertConstant("R1 [Ω]", 10, 0.1, result);
    assertConstant("T2 [s]", 0.05, 0.001, result);
  }

  /** A sensor at 2 Hz with the damping ratio 0.1, at rest at 3 until it is driven by this. */
  private static double blow(double t) {
    return 3 + exp(-Math.pow((t - 1) / 0.2, 2));
  }

  private static double rung(double t) {
    double omega = 4 * PI * sqrt(0.99);
    return 3
        + Arrays.stream(even(0, 2, 801))
            .filter(s -> s < t)
            .map(
                s ->
                    (blow(s) - 3)
                        * 0.0025
                        * omega
                        / 0.99
                        * exp(-0.4 * PI * (t - s))
                        * sin(omega * (t - s)))
            .sum();
  }

  @ParameterizedTest
  @CsvSource({"resonance, 0", "resonance, 0.003", "calibration, 0"})
  void aRingingSensorThatDoesNotStartAtZero(String recipe, double jitter) throws Exception {
    Written.table(
        directory.resolve("c.csv"),
        "mHz,gain,phase",
        even(50, 12_000, 240),
        0,
        f -> 1 / Math.hypot(1 - f * f / 4e6, 0.2 * f / 2e3),
        f ->
            360 - Math.toDegrees(Math.atan2(0.2 * f / 2e3, 1 - f * f / 4e6)) - (f < 1e3 ? 360 : 0));
    double[] times = Arrays.stream(even(0, 4, 161)).map(t -> t + jitter * sin(1e3 * t)).toArray();
    Path data = table("t [s],a [V]", times, 0.003, RecipesTest::rung);
    Map<String, Double> typed =
        Map.of("natural", 2.0, "damping", 0.1, "turn", 360.0, "frequency_unit", 1e-3);
    Result result = Written.of(data, recipe, typed).withResponse("c.csv").solved();
    Grid grid = result.inputs().grid();
    assertArrayEquals(
        Arrays.stream(grid.axis(0).nodes()).map(RecipesTest::blow).toArray(),
        result.last().solution(),
        0.04);
  }

  @Test
  void smoothing() throws Exception {
    Path data = table("x,y [V]", even(0, 6, 200), 0.1, Math::sin);
    assertRecovers(Math::sin, 0.05, "u [V]", Written.of(data, "smoothing", Map.of()).solved());
  }

  private Path picture(String name, int rows, int columns, DoubleBinaryOperator grey)
      throws IOException {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_USHORT_GRAY);
    for (int i = 0; i < rows * columns; i++) {
      image
          .getRaster()
          .setSample(
              i % columns,
              i / columns,
              0,
              (int) Math.round(grey.applyAsDouble(i / columns, i % columns)));
    }
    ImageIO.write(image, "png", directory.resolve(name).toFile());
    return directory.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"image", "image-response"})
  void aPictureGetsItsPeakBack(String recipe) throws Exception {
    Random random = new Random(1);
    picture("point.png", 15, 15, (y, x) -> 50 + 1e5 * bell(y - 7, 1.5) * bell(x - 7, 1.5));
    Path data =
        picture(
            "a.png",
            32,
            40,
            (y, x) ->
                500 + 1e5 * bell(y - 12, 2.5) * bell(x - 25, 2.5) + 3 * random.nextGaussian());
    Map<String, Double> typed = Map.of("width", 1.5 * HALF_HEIGHT, "dark", 50.0);
    Result result = Written.of(data, recipe, typed).withResponse("point.png").solved();
    double peak = 500 + 1e5 * bell(0, 2) * bell(0, 2);
    assertEquals(peak, result.last().solution()[12 * 40 + 25], 0.03 * peak);
  }
}
