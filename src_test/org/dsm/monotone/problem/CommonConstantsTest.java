package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommonConstantsTest {
  private static final int SETS = 5;
  private static final int ROWS = 30;
  private static final double SIGMA = 0.02;
  private static final String READ =
      """
      set = each("c*")
      k = each([1, 2, 3, 4, 5])
      t = samples(file("a.csv", column = "t"))
      f = file("a.csv", column = set)
      """;

  @TempDir Path folder;
  private final double[][] data = new double[SETS][ROWS];

  /** Writes a formula in k and t with noise. */
  private void measure(DoubleBinaryOperator truth) throws IOException {
    Random random = new Random(4);
    StringBuilder table = new StringBuilder("t,c1,c2,c3,c4,c5");
    for (int t = 0; t < ROWS; t++) {
      table.append("\n" + t);
      for (int k = 0; k < SETS; k++) {
        data[k][t] = truth.applyAsDouble(k + 1, t) + SIGMA * random.nextGaussian();
        table.append("," + data[k][t]);
      }
    }
    Files.writeString(folder.resolve("a.csv"), table + "\n");
  }

  private List<SweepPoint> solve(String text) {
    return Sweep.series(new Source("a.meq", folder, text), () -> false)
        .orElseThrow()
        .solve(new RunListener() {})
        .points();
  }

  private static double deviation(FittedConstant constant) {
    return (constant.upper() - constant.lower()) / 2 / 1.96;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 2e-4})
  void aCommonSlopeIsThatOfTheJointRegressionWithThePriorCountedOnce(double prior)
      throws IOException {
    measure((k, t) -> k + 0.3 * t);
    double middle = (ROWS - 1) / 2.0;
    double information = 1 / (prior * prior);
    double sum = 0.3 * information;
    for (double[] set : data) {
      for (int t = 0; t < ROWS; t++) {
        information += Math.pow((t - middle) / SIGMA, 2);
        sum += (t - middle) * set[t] / (SIGMA * SIGMA);
      }
    }
    double deviation = 1 / Math.sqrt(information);

    List<SweepPoint> points =
        solve(
            READ
                + "a = unknown\nb = common(unknown(0.3, sigma = "
                + prior
                + "))\nF = a + b * t\nnoise = sigma(0.02)\n");

    for (int k = 0; k < SETS; k++) {
      FittedConstant slope = points.get(k).estimate("b").orElseThrow();
      FittedConstant level = points.get(k).estimate("a").orElseThrow();
      double mean = Arrays.stream(data[k]).average().orElseThrow();
      assertEquals(sum / information, slope.value(), 0.02 * deviation);
      assertEquals(deviation, deviation(slope), 0.02 * deviation);
      assertEquals(mean - middle * slope.value(), level.value(), 1e-4);
      assertEquals(
          1, deviation(level) / Math.hypot(SIGMA / Math.sqrt(ROWS), middle * deviation), 0.02);
    }
  }

  @Test
  void constantsThatNoDataSetFixesAloneAreFixedByAll() throws IOException {
    measure((k, t) -> 2 * Math.exp(-Math.exp(-1 - 2 / k) * t));
    String model =
        "a = unknown(1)\np = common(unknown(0))\nq = common(unknown(1))\nF = a * exp(-exp(p - q / k) * t)\n";

    List<SweepPoint> points = solve(READ + model);
    FittedConstant q = points.get(0).estimate("q").orElseThrow();

    assertEquals(2, q.value(), 3 * deviation(q));
    assertTrue(deviation(q) < 0.02);
    assertTrue(points.stream().allMatch(point -> point.estimate("q").orElseThrow().equals(q)));
    assertTrue(points.stream().noneMatch(point -> DoubtCodes.isDoubtful(point.result())));
    assertTrue(
        solve(READ + model.replace("q / k", "q")).stream()
            .allMatch(point -> DoubtCodes.isDoubtful(point.result())));
  }

  @Test
  void reportsAndCorrelationsAllowForHowCommonConstantsGoTogether() throws IOException {
    measure((k, t) -> Math.exp(-Math.exp(15 - 6000 / (290 + 10 * k)) * 3 * t));

    List<SweepPoint> points =
        solve(
            READ
                + """
                a = unknown(1)
                p = common(unknown(10))
                q = common(unknown(5000))  # K
                F = a * exp(-exp(p - q / (290 + 10 * k)) * 3 * t)
                twice = report(2 * q)
                """);

    for (SweepPoint point : points) {
      FittedConstant q = point.estimate("q").orElseThrow();
      assertEquals(List.of(), point.result().warnings());
      assertEquals(6000, q.value(), 3 * deviation(q));
      assertEquals(
          2 * q.value(), point.estimate("twice").orElseThrow().value(), 0.2 * deviation(q));
      assertEquals(2, deviation(point.estimate("twice").orElseThrow()) / deviation(q), 0.25);
      assertTrue(point.result().assessment().answers().correlations()[1][2] > 0.99);
    }
  }

  @Test
  void aControlRunCountsThoughAConstantDropsOutOfIt() throws IOException {
    measure((k, t) -> 10 * t / (2 + (k - 1) / 1.5 + t));

    List<SweepPoint> points =
        solve(
            READ
                + "a = common(unknown(1))\nb = common(unknown(1))\nF = 10 * t / (a + (k - 1) / b + t)\n");
    FittedConstant b = points.get(0).estimate("b").orElseThrow();

    assertEquals(1.5, b.value(), 3 * deviation(b));
    assertEquals(b, points.get(4).estimate("b").orElseThrow());
  }

  @Test
  void theIntervalOfManyShortDataSetsHoldsTheTruthAsOftenAsItSays() throws IOException {
    Random random = new Random(1);
    double squares = 0;
    for (int trial = 0; trial < 40; trial++) {
      StringBuilder table = new StringBuilder("t");
      IntStream.range(0, 12).forEach(k -> table.append(",c" + k));
      for (int t = 0; t < 6; t++) {
        table.append("\n" + t);
        for (int k = 0; k < 12; k++) {
          table.append("," + (k + t + SIGMA * random.nextGaussian()));
        }
      }
      Files.writeString(folder.resolve("a.csv"), table + "\n");
      FittedConstant b =
          solve(READ.replaceAll("k = .*", "a = unknown") + "b = common(unknown)\nF = a + b * t\n")
              .get(0)
              .estimate("b")
              .orElseThrow();
      squares += Math.pow((b.value() - 1) / deviation(b), 2);
    }
    assertEquals(1, Math.sqrt(squares / 40), 0.3);
  }

  @Test
  void aBadDataSetIsLeftOutOfTheCommonValueOfAProblemWithAFunction() throws IOException {
    measure((k, t) -> k * (1 - Math.exp(-t / 2)) + 0.01 * k * t);

    List<SweepPoint> points =
        solve(
            READ.replace("samples", "nodes")
                    .replace("each(\"c*\")", "each([\"c1\", \"gone\", \"c3\", \"c4\", \"c5\"])")
                + "tau = common(unknown(1, 0.1, 10))\nF(u) = k * (1 - exp(-t / tau)) + integral(u(s), s, 0, t)\n");
    FittedConstant tau = points.get(0).estimate("tau").orElseThrow();

    assertTrue(points.get(1).isRefused());
    assertEquals(2, tau.value(), 3 * deviation(tau));
    assertEquals(tau, points.get(4).estimate("tau").orElseThrow());
  }

  @Test
  void aloneItIsAPlainUnknownAndItTakesNothingElse() throws IOException {
    measure((k, t) -> 3);
    String text =
        READ.replace("each(\"c*\")", "2").replace("each([1, 2, 3, 4, 5])", "1") + "F = k * a\n";

    Result alone = Cases.solve(new Source("a.meq", folder, text + "a = common(unknown)"));

    assertEquals(3, alone.assessment().constants().get(0).value(), SIGMA);
    assertEquals(
        List.of(Code.WRONG_KIND),
        Cases.codes(
            Equations.check(new Source("a.meq", folder, text + "a = common(2)"), () -> false)));
  }
}
