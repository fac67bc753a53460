package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactCasesTest {
  static List<NamedCsvRecord> cases() {
    return Cases.rows("exact", "expected");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void endsAsExpectedWithNoSettings(NamedCsvRecord row) {
    Result result = Cases.solve(Cases.file("exact", row.getField("case")));
    String expected = row.getField("expected");

    assertEquals(!expected.equals("none"), result.status() == Status.CONVERGED, result.message());
    assertEquals(expected.equals("underdetermined"), DoubtCodes.isDoubtful(result));
    assertEquals(!expected.equals("none"), result.last().residual() <= result.last().threshold());
    if (Character.isDigit(expected.charAt(0))) {
      double error = result.last().relativeError();
      assertTrue(error <= Double.parseDouble(expected), "error " + error);
    }
  }

  static List<String> systems() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src_test", "cases", "minpack"))) {
      return files.map(file -> file.getFileName().toString().replace(".meq", "")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void solvesTheClassicSystemsFromNearAndFar(String name) {
    Result result = Cases.solve(Cases.file("minpack", name));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().residual() < 1e-6, result.message());
  }
}
