package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.language.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final Source SOURCE =
      Cases.source(
          Cases.WIENER + "exact = 1\nlevel = 1%\nnoise = simulate(level)\nmethod = conjugate\n");

  @Test
  void aFailedPointCostsOnlyItselfAndTheRestGiveTheRate() {
    Sweep sweep = Sweep.of(SOURCE, "level = [1%, -1, 1e-3, 10^-4]");
    List<SweepPoint> points =
        IntStream.range(0, sweep.size())
            .mapToObj(i -> sweep.solve(i, new RunListener() {}))
            .toList();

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
        sweep.solve(1, new RunListener() {}).result().approach().parameters().get("norm"));
  }

  @Test
  void theComparisonKeepsTheFilesOwnParameters() {
    Source paper = Cases.file("paper", "sinpi");
    List<Result> runs = Equations.comparison(paper).stream().map(Cases::solve).toList();

    assertEquals(100, runs.get(0).last().iterations());
    assertEquals("newton", runs.get(1).approach().method());
  }
}
