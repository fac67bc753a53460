package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperCasesTest {
  static List<NamedCsvRecord> runs() {
    return Cases.rows("paper", "expected");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void stopsWhereTheReferenceDoes(NamedCsvRecord run) {
    String name = run.getField("case");
    Result result = Cases.solve(Cases.file("paper", name, "method = " + run.getField("method")));
    double[] expected =
        Cases.rows("paper", name + ".expected").stream()
            .mapToDouble(row -> Cases.number(row, run.getField("column")))
            .toArray();
    double stop = Cases.number(run, "stops_at");

    assertEquals(Status.CONVERGED, result.status());
    if (run.getField("column").equals("flow")) {
      assertEquals(stop, result.last().time(), 1e-3 * stop);
      assertArrayEquals(expected, result.last().solution(), 1e-4);
    } else {
      assertEquals(stop, result.last().iterations());
      assertArrayEquals(expected, result.last().solution(), 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gradient", "flow", "newton", "conjugate", "auto"})
  void errorFallsWithTheNoise(String method) {
    double previous = Double.POSITIVE_INFINITY;
    for (int digits = 1; digits <= 5; digits++) {
      Result result =
          Cases.solve(
              Cases.WIENER,
              "exact = 1",
              "method = " + method,
              "noise = simulate(1e-" + digits + ")");

      assertEquals(Status.CONVERGED, result.status(), result.message());
      assertTrue(result.last().relativeError() < previous / 2, "at 1e-" + digits);
      previous = result.last().relativeError();
    }
  }

  @Test
  void theoremCoversThePapersRunAndSaysWhatOthersLack() {
    assertTrue(Cases.solve(Cases.file("paper", "sinpi")).approach().coveredByTheorem());
    Map.of(
            "method = conjugate", "conjugate",
            "method = gradient(b = 1)", "b ≤ 1/4",
            "stop = discrepancy", "zeta < 1",
            "bounds = between(0, 2)", "no bounds")
        .forEach(
            (override, gap) -> {
              Approach approach = Cases.solve(Cases.file("paper", "sinpi", override)).approach();
              assertFalse(approach.coveredByTheorem(), override);
              assertTrue(approach.theorem().contains(gap), approach.theorem());
            });
  }
}
