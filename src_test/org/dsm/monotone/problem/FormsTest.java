package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest {
  static List<NamedCsvRecord> forms() {
    return Cases.rows("forms", "expected");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void endsAsExpectedWithNoSettings(NamedCsvRecord form) {
    Result result = Cases.solve(Cases.file("forms", form.getField("case")));
    boolean converges = Boolean.parseBoolean(form.getField("converges"));

    assertEquals(converges, result.status() == Status.CONVERGED, result.message());
    assertEquals(converges, result.last().residual() <= result.last().threshold());
    if (converges) {
      double error = result.last().relativeError();
      assertTrue(error <= Cases.number(form, "max_relative_error"), "error " + error);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cubic-only, gradient, 0.03",
    "cubic-only, flow, 0.03",
    "cubic-only, newton, 0.03",
    "cubic-only, conjugate, 0.03",
    "steep, newton, 1e-6",
    "steep, conjugate, 1e-6",
    "nonsymmetric, gradient, 1e-6",
    "nonsymmetric, spectral, 1e-6",
    "minimal-norm, newton, 1e-5",
    "semilinear, newton, 1e-3",
    "nonnegative, gradient, 0.06",
    "nonnegative, flow, 0.06",
    "nonnegative, newton, 0.1",
    "nonnegative, conjugate, 0.06"
  })
  void namedMethodsChooseTheirOwnParameters(String form, String method, double allowed) {
    Result result = Cases.solve(Cases.file("forms", form, "method = " + method));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(method, result.approach().method());
    assertTrue(result.last().relativeError() <= allowed, "error " + result.last().relativeError());
  }

  @Test
  void newtonComesBackOnceADegenerateStartIsLeft() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 101)
            F(u) = -diff(abs(diff(u, x)) * diff(u, x), x)
            boundary = dirichlet(0)
            f = 1
            exact = 2 / 3 * (0.5^1.5 - abs(x - 0.5)^1.5)
            """);

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(result.last().relativeError() < 1e-3);
    assertTrue(result.last().iterations() < 1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "conjugate", "gradient"})
  void boundsHoldInASmoothSpaceToo(String method) {
    Result result =
        Cases.solve(
            Cases.file(
                "forms", "nonnegative", "method = " + method, "smoothness = matern(1.5, 0.05)"));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(Arrays.stream(result.last().solution()).allMatch(value -> value >= 0));
    assertEquals("matern(1.5, 0.05)", result.approach().parameters().get("smoothness"));
  }
}
