package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.language.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final Source SOURCE =
      Cases.source(
          Cases.WIENER + "exact = 1\nlevel = 1%\nnoise = simulate(level)\nmethod = conjugate\n");

  @Test
  void aFailedPointCostsOnlyItselfAndTheRestGiveTheRate() {
    Sweep sweep = Sweep.of(SOURCE, "level = [1%, -1, 1e-3, 10^-4]");
    List<SweepPoint> points = sweep.solve(new RunListener() {}).points();

    assertArrayEquals(
        new double[] {0.01, -1, 1e-3, 1e-4},
        points.stream().mapToDouble(SweepPoint::value).toArray(),
        1e-18);
    assertNull(points.get(1).result());
    assertTrue(points.get(1).failure().contains("noise level"));
    assertEquals(1, new SweepResult(sweep.name(), points).rate().orElseThrow().exponent(), 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"level = 1", "level = []", "levle = [1]", "level = [1", ""})
  void aStatementThatIsNoSweepIsRefused(String statement) {
    assertThrows(InvalidInputException.class, () -> Sweep.of(SOURCE, statement));
  }

  @Test
  void aSettingAtItsDefaultCanBeVaried() {
    Sweep sweep = Sweep.of(SOURCE, "norm = [l2, euclidean]");

    assertEquals(
        "euclidean",
        sweep
            .solve(new RunListener() {})
            .points()
            .get(1)
            .result()
            .approach()
            .parameters()
            .get("norm"));
  }

  @Test
  void theComparisonKeepsTheFilesOwnParameters() {
    Source paper = Cases.file("paper", "sinpi");
    List<Comparison.Variant> variants = Comparison.of(paper);

    assertEquals(
        List.of("DSMG", "default", "DSMN"),
        variants.stream().map(Comparison.Variant::label).toList());
    assertEquals(100, Cases.solve(variants.get(0).source()).last().iterations());
    assertEquals("newton", Cases.solve(variants.get(2).source()).approach().method());
  }

  @Test
  void theComparisonBeginsWithTheDefaultAndSaysWhatSetsItApart() {
    Source plain =
        Cases.source(Cases.WIENER + "exact = sin(pi * x)\nnoise = simulate(1%, seed = 1)\n");
    Map<String, Result> runs = new LinkedHashMap<>();
    Comparison.of(plain)
        .forEach(variant -> runs.put(variant.label(), Cases.solve(variant.source())));

    assertEquals(plain, runs.get("default").source());
    assertEquals(
        "Unlike default, DSMG and DSMN assume no smoothness: that is why the error is larger.",
        Comparison.explain(runs));
    assertTrue(runs.get("DSMG").approach().reason().startsWith("The method is set to gradient."));
    runs.remove("default");
    assertEquals("", Comparison.explain(runs));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          8:2:14 => 8 10 12 14
          [8:2:15] => 8 10 12 14
          [[8 : 10]] => 8 9 10
          [1, 3:-1:2, pi] => 1 3 2 pi
          0.1:0.1:0.3 => 0.1 0.2 0.3
          -0.2:0.2:0.2 => -0.2 0 0.2
          1%:2%:5% => 1% 3% 5%
          1e-9:1e-9:2e-9 => 1e-9 2e-9
          grid(8, 14, 4) => 8 10 12 14
          [linspace(-0.1, 0.2, 4)] => -0.1 0 0.1 0.2
          grid(1000000, 1000001, 3) => 1e6 1000000.5 1000001
          loggrid(0.1%, 10%, 3) => 0.1% 1% 10%
          loggrid(10^-3, 0.01, 3) => 0.001 0.00316228 0.01
          """)
  void aRangeIsWrittenOut(String values, String labels) {
    Sweep sweep = Sweep.of(SOURCE, "level = " + values);

    assertEquals(
        List.of(labels.split(" ")), sweep.members().stream().map(Sweep.Member::label).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8:14:2",
        "1:0:2",
        "1:1e300",
        "1:2:3:4",
        "1:",
        "a:b",
        "[sin(1:3)]",
        "grid(1, 2)",
        "grid(1, 2, 2.5)",
        "loggrid(0, 1, 3)"
      })
  void aRangeThatIsNoneIsRefusedWithItsOwnAdvice(String values) {
    String message =
        assertThrows(InvalidInputException.class, () -> Sweep.of(SOURCE, "level = " + values))
            .getMessage();

    assertTrue(message.contains("cannot be swept"), message);
  }

  @Test
  void aCoordinateIsSweptOverWholeGrids() {
    assertEquals(
        "grid(0, 1, 9)",
        Sweep.of(SOURCE, "x = [grid(0, 1, 5), grid(0, 1, 9)]").members().get(1).label());
  }

  @Test
  void onlyWhatTheOperatorUsesIsPartOfTheModel() {
    String text =
        "n = 9\nx = grid(0, 1, n)\ntau = 2\nk(s) = s / tau\nF(u) = k(u)\nr = 1%\nnoise = relative(r)";

    assertEquals(
        List.of("tau"),
        Stream.of("n", "x", "tau", "r", "noise", "s")
            .filter(name -> Sweep.variesModel(text, name))
            .toList());
  }
}
