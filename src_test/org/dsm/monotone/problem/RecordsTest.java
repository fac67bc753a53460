package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.dsm.monotone.language.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-ins that speak of the samples as a whole. */
class RecordsTest {
  private static final String LINE =
      "t = samples([7, 1, 2, 3, 4, 9])\nk = unknown\nF = k * t\nnoise = sigma(0.1)\n";

  private static Result solve(String text) {
    return Equations.solve(new Source("a.meq", Path.of(""), text), new RunListener() {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "first(t) | 1",
        "last(t - 4) | 5",
        "steps(t) | 8",
        "steps([0, 1, 2, 1e9]) | 1000",
        "steps([3, 3]) | 0"
      })
  void placesHaveEndsAndSteps(String formula, double value) {
    Result result = solve(LINE + "f = t * " + formula);
    assertEquals(value, result.assessment().constants().get(0).value(), 1e-6);
  }

  @Test
  void omittedSamplesDoNotCount() {
    Result result = solve(LINE + "f = omit([14, 2, 400, 6, 8, -50], t == 2 or t > 8)");
    assertEquals(2, result.assessment().constants().get(0).value(), 1e-9);
    assertArrayEquals(new int[] {2, 5}, result.assessment().missing());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f = 2 * omit(t, t > 3) | the whole of f",
        "f = omit(t, t > 0) | no data is left",
        "f = t * first(3) | A list or a data file",
        "'f = g(t)\ng(v) = first(v)' | a parameter"
      })
  void misuseIsExplained(String lines, String words) {
    String message =
        assertThrows(InvalidInputException.class, () -> solve(LINE + lines))
            .diagnostics()
            .get(0)
            .message();
    assertTrue(message.contains(words), message);
  }
}
