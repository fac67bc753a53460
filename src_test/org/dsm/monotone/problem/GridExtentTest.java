package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridExtentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid(0, 1, 11)      | [0.5, 2]         | u(t)                    | grid(0, 2, 21)
          grid(0, 1, 11)      | [-0.5, 1.123456] | integral(u(s), s, 0, t) | grid(-0.5, 1.123456, 17)
          midpoints(0, 1, 10) | [0.5, 1.5]       | integral(u(s), s, 0, t) | midpoints(0, 1.5, 15)
          loggrid(1, 10, 11)  | [0.1, 5]         | u(t)                    | loggrid(0.1, 10, 21)
          """)
  void samplesPastTheGridAreAnErrorWhoseFixExtendsIt(
      String grid, String samples, String formula, String extended) {
    String text = "x = %s\nt = samples(%s)\nF(u) = %s\nf = 1".formatted(grid, samples, formula);
    Diagnostic error = Cases.check(text).diagnostics().get(0);
    assertEquals(Code.GRID_MISMATCH, error.code());
    assertEquals(text.replace(grid, extended), Faults.mended(text, error));
    assertFalse(Cases.check(Faults.mended(text, error)).hasErrors());
  }

  @ParameterizedTest
  @ValueSource(strings = {"integral(u(s), s, 0, min(t, 1))", "integral(exp(-t * s) * u(s), s)"})
  void theyMayLieThereIfTheUnknownIsNotReadAtThem(String formula) {
    String text = "x = grid(0, 1, 11)\nt = samples([0.5, 2])\nf = 1\nF(u) = " + formula;
    assertFalse(Cases.check(text).hasErrors());
  }
}
