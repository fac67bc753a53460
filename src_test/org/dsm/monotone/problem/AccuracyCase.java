package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;

/** Noisy data with its true solution, and what other methods reach on it. */
record AccuracyCase(Source source, NamedCsvRecord expected) {
  static List<AccuracyCase> reference() {
    return Cases.rows("accuracy", "expected").stream()
        .map(row -> new AccuracyCase(Cases.accuracy(row.getField("case")), row))
        .toList();
  }

  static List<AccuracyCase> madeUp(String folder) {
    return Cases.rows(folder, "expected").stream()
        .map(row -> new AccuracyCase(measured(row), row))
        .toList();
  }

  private static Source measured(NamedCsvRecord row) {
    Result simulated =
        Cases.solve(
            "x = grid(0, 1, " + row.getField("nodes") + ")",
            "F(u) = " + row.getField("F"),
            "exact = " + row.getField("exact"),
            "noise = " + row.getField("noise"),
            "method = conjugate");
    return Cases.measured(simulated, "absolute(" + simulated.inputs().delta() + ")")
        .with(List.of("method = auto"));
  }

  double errorOver(String column, String... overrides) {
    return solve(overrides).last().relativeError() / Cases.number(expected, column);
  }

  double conjugateCost() {
    return solve("method = conjugate").applications()
        / Cases.number(expected, "plain_applications");
  }

  private Result solve(String... overrides) {
    Result result = Cases.solve(source.with(List.of(overrides)));
    assertEquals(
        Status.CONVERGED, result.status(), expected.getField("case") + ": " + result.message());
    return result;
  }

  static void assertRatios(
      List<AccuracyCase> cases, ToDoubleFunction<AccuracyCase> ratio, double mean, double worst) {
    double[] ratios = cases.stream().mapToDouble(ratio).toArray();
    assertTrue(Cases.geometricMean(ratios) <= mean, Arrays.toString(ratios));
    assertTrue(Vectors.maxAbs(ratios) <= worst, Arrays.toString(ratios));
  }
}
