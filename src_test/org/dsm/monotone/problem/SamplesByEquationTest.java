package org.dsm.monotone.problem;

import static org.dsm.monotone.problem.Measurements.column;
import static org.dsm.monotone.problem.Measurements.noisy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equations that each have samples of their own. */
class SamplesByEquationTest {
  @TempDir Path folder;

  private static double[] times(int count, double last, long seed) {
    return new Random(seed).doubles(count, 0, last).sorted().toArray();
  }

  private static void assertGreen(Result result) {
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), result.warnings());
    assertEquals(0, result.assessment().missing().length);
    assertTrue(Charts.all(result).size() >= 4);
  }

  private static FittedConstant number(Result result, String name) {
    return result.assessment().numbers().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"300, 60", "60, 300", "150, 150"})
  void aFunctionIsFoundWithTheNoiseOfEachSensor(int positions, int rates) throws IOException {
    double[] t = times(positions, 1, 1);
    double[] s = times(rates, 1, 2);
    Result result =
        Cases.solve(
            "x = grid(0, 1, 101)",
            "t = samples(" + column(folder, "t", t) + ")",
            "s = samples(" + column(folder, "s", s) + ")",
            "c = unknown",
            "F(u) = [c + integral(u(y), y, 0, t), u(s)]",
            "p = " + column(folder, "p", noisy(t, at -> 2 + Math.sin(5 * at), 0.01, 3)),
            "v = " + column(folder, "v", noisy(s, at -> 5 * Math.cos(5 * at), 0.3, 4)),
            "f = [p, v]",
            "exact = 5 * cos(5 * x)",
            "slope = report(diff(u(s), s))");

    assertGreen(result);
    assertTrue(result.last().relativeError() < 0.02, "error " + result.last().relativeError());
    assertEquals(0.01, result.assessment().noise().get(0).sigma(), 0.003);
    assertEquals(0.3, result.assessment().noise().get(1).sigma(), 0.09);
    assertEquals(2, number(result, "c").value(), 0.02);
    assertArrayEquals(s, result.assessment().answers().curves().get(0).places().get(0).values());
  }

  @Test
  void constantsAloneAreFittedToColumnsThatEndAtDifferentRows() throws IOException {
    double[] t = times(25, 3, 1);
    double[] s = times(70, 8, 2);
    double[] fall = noisy(t, at -> 4 * Math.exp(-at / 1.5), 0.02, 3);
    double[] rise = noisy(s, at -> 7 * (1 - Math.exp(-at / 1.5)), 0.1, 4);
    List<String> rows =
        IntStream.range(-1, s.length)
            .mapToObj(
                k ->
                    k < 0
                        ? "t,fall,s,rise"
                        : (k < t.length ? t[k] + "," + (k == 3 ? "" : fall[k]) : ",")
                            + ","
                            + s[k]
                            + ","
                            + rise[k])
            .toList();
    String file =
        "file(\""
            + Files.write(folder.resolve("both.csv"), rows).toString().replace('\\', '/')
            + "\", column = ";
    Result result =
        Cases.solve(
            "t = samples(" + file + "\"t\"))",
            "s = samples(" + file + "\"s\"))",
            "a = unknown",
            "b = unknown",
            "tau = unknown",
            "F = [a * exp(-t / tau), b * (1 - exp(-s / tau))]",
            "f = [" + file + "\"fall\"), " + file + "\"rise\")]",
            "top = report(highest(b * (1 - exp(-s / tau)), s))");

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(1.5, number(result, "tau").value(), 0.03);
    assertEquals(7 * (1 - Math.exp(-s[69] / 1.5)), number(result, "top").value(), 0.06);
    assertArrayEquals(new int[] {3}, result.assessment().missing());
    assertTrue(Charts.all(result).size() >= 4);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Csv.fit(result).writeTo(out);
    List<String> lines = out.toString(StandardCharsets.UTF_8).lines().toList();
    assertEquals("t,s,f1,fitted1,f2,fitted2", lines.get(0));
    assertEquals(71, lines.size());
    assertTrue(lines.get(25).startsWith(t[24] + "," + s[24] + "," + fall[24] + ","));
    assertTrue(lines.get(26).startsWith("," + s[25] + ",,," + rise[25] + ","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[integral(u(y), y, 0, t), 1 / s * u(s)]; auto",
        "[integral(u(y), y, 0, t), u(s)^3 + u(s)]; auto",
        "2 * [integral(u(y), y, 0, t), u(s)]; conjugate",
        "[filter(u(t), lag), diff(u(s), s)]; auto",
        "[integral(exp(20i * t * y) * u(y), y), integral(exp(-9i * s * y) * u(y), y)]; auto"
      })
  void madeUpDataHasNoSamplesButItsOwn(String operator, String method) {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 81)",
            "t = samples(grid(0, 1, 120))",
            "s = samples(grid(0.05, 0.95, 30))",
            "lag(nu) = 1 / (1 + 0.3i * nu)",
            "F(u) = " + operator,
            "exact = abs(lag(0)) * sin(3 * x)^2",
            "noise = simulate(0.1%)",
            "method = " + method);

    assertGreen(result);
    assertTrue(result.last().relativeError() < 0.05, "error " + result.last().relativeError());
  }

  @Test
  void aMapTakesScatteredPointsBesideAProfile() {
    Result result =
        Cases.solve(
            "x = grid(0, 1, 15)",
            "y = grid(0, 1, 15)",
            "p = samples(0.5 + 0.5 * sin(grid(0, 700, 90)))",
            "q = samples(0.5 + 0.5 * sin(grid(0, 311, 90)))",
            "s = samples(grid(0, 1, 140))",
            "F(u) = [u(p, q), u(s, s)]",
            "exact = 1 + x * y",
            "noise = simulate(0.5%)");

    assertGreen(result);
    assertTrue(result.last().relativeError() < 0.01, "error " + result.last().relativeError());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[u(t), u(s)]; [[1, 2], [1, 2, 3]]; its equation has the 3 samples t",
        "[u(t), u(s)]; [[1, 2, 3], [1, 2, 3, 4]]; 't' has 3 and 's' has 2",
        "[u(t), u(s) + t]; [t, s]; 's' has 2 values"
      })
  void lengthsThatDoNotMatchAreNamed(String operator, String data, String message) {
    InvalidInputException error =
        assertThrows(
            InvalidInputException.class,
            () ->
                Cases.solve(
                    "x = grid(0, 1, 11)",
                    "t = samples([0, 0.5, 1])",
                    "s = samples([0.2, 0.7])",
                    "F(u) = " + operator,
                    "f = " + data));

    assertTrue(error.getMessage().contains(message), error.getMessage());
  }
}
