package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
  @Test
  void whatWasFoundComesBeforeTheDetails() {
    Result result =
        MadeResult.at(1, 1, 2, 3, 4, 5, 6)
            .noise(new EquationNoise(0.3, 0.3, 0.3, 0, 0, false))
            .constants(new FittedConstant("τ", 12.1234, 11.91, 12.33))
            .missing(1, 2, 3)
            .outliers(0, 5)
            .band(0.9)
            .result();
    String expected =
        """
        It ended.

        Constants    τ = 12.12 ± 0.21 (95 %)
        Noise        ±0.30 per sample (estimated), not correlated
        Left out     2 outliers (rows 1, 6); 3 missing samples (rows 2–4)
        Uncertainty  typically ±0.90 in u (95 %)""";
    String text = Summary.text(result);
    assertTrue(text.startsWith(expected), text);
    assertTrue(text.indexOf("Theorem") > text.indexOf("\nDetails\n"), text);
    assertFalse(text.contains("features"), text);
  }

  @Test
  void eachEquationTellsItsNoiseAndAMissingBandItsReason() {
    Map<String, String> rows =
        Found.rows(
            MadeResult.at(2, 1, 2)
                .noise(
                    new EquationNoise(1, 1, 1, 0, 0, true),
                    new EquationNoise(2, 1, 4, 0.6, 1, false))
                .outliers(3)
                .result());
    assertEquals(
        "±1.0 to ±4.0 per sample (estimated), growing with the signal, neighbours correlated by 0.60",
        rows.get("Noise in f2"));
    assertEquals("1 outlier in f2 (row 2)", rows.get("Left out"));
    assertEquals("A named method gives no band.", rows.get("Uncertainty"));
  }

  @Test
  void manyRowsAreCountedAndNotAllListed() {
    double[] times = IntStream.range(0, 100).asDoubleStream().toArray();
    int[] even = IntStream.range(0, 50).map(i -> 2 * i).toArray();
    assertEquals(
        "50 missing samples (rows 1, 3, 5, 7, 9, 11, 13, 15 and 42 more)",
        Found.rows(MadeResult.at(1, times).missing(even).result()).get("Left out"));
  }

  @ParameterizedTest
  @CsvSource({
    "7.4123e-7, 7.1e-7, 7.72e-7, 7.41e-7 ± 3.1e-8",
    "123456, 121000, 126000, 123500 ± 2500",
    "-0.0001, -0.1, 0.0998, 0 ± 0.10",
    "0.1, 0.05, 0.45, 0.10 (0.05 to 0.45)",
    "2, 1, Infinity, 2 (1 to inf)",
    "2.34567, NaN, NaN, 2.346",
    "2, 2, 2, 2"
  })
  void aConstantHasTheDigitsThatItsIntervalWarrants(
      double value, double lower, double upper, String expected) {
    assertEquals(expected, Uncertain.constant(new FittedConstant("c", value, lower, upper)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method = auto",
        "method = gradient(C0 = 1)",
        "method = flow",
        "method = newton",
        "noise = none",
        "bounds = between(0, inf)"
      })
  void everySettingThatIsShownCanBeTyped(String statement) {
    Result result =
        Cases.solve(Cases.WIENER, "exact = sin(pi * x)", "noise = simulate(3%)", statement);
    String[] shown =
        Summary.settings(result).values().stream().flatMap(String::lines).toArray(String[]::new);
    assertTrue(shown.length >= 4, Arrays.toString(shown));
    assertFalse(Cases.check(result.source().text(), shown).hasErrors(), Arrays.toString(shown));
  }

  @Test
  void typingTheSettingsThatAutoShowsDoesNotChangeTheSolution() {
    Result result = Cases.solve(Cases.WIENER, "exact = sin(pi * x)", "noise = simulate(3%)");
    Result typed = Cases.solve(result.source().with(UsedSettings.of(result)));
    assertArrayEquals(result.last().solution(), typed.last().solution());
  }

  @ParameterizedTest
  @ValueSource(strings = {"MISSING_CONSTANT", "POOR_FIT", "UNDERDETERMINED"})
  void aDoubtDoesNotLookLikeSuccess(Code code) {
    Result result = MadeResult.at(1, 1, 2).warning(code).result();
    String html = Html.report(result).text();
    assertTrue(html.contains("class=\"doubtful\"") && html.contains("Add &lt;c&gt;"));
    assertFalse(html.contains("class=\"met\""));
    assertEquals("converged, but doubtful", Summary.figures(result).get("Status"));
    assertTrue(Json.result(result).text().contains("\"doubts\": [\n    \"" + code.id()));
  }

  @Test
  void anotherWarningIsNoDoubt() {
    Result result = MadeResult.at(1, 1, 2).warning(Code.NOT_MONOTONE).result();
    assertTrue(Html.report(result).text().contains("class=\"met\""));
  }
}
