package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.report.Found;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports have the values of closed forms, and intervals that hold them. */
class ReportTest {
  private static final String BUMP =
      """
      x = grid(0, 1, 101)
      F(u) = u
      f = 2 * exp(-((x - 0.403) / 0.1)^2 / 2)
      """;

  private static final String RECORD =
      """
      x = grid(0, 1, 81)
      F(u) = integral(u(y), y, 0, x)
      exact = 1 + sin(2 * pi * x)
      noise = simulate(0.5%)
      """;

  private static FittedConstant number(Result result, String name) {
    return result.assessment().numbers().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Code> codes(Result result) {
    return result.warnings().stream().map(Diagnostic::code).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          highest(u(x), x);                                  2;          1e-4
          highest(u, x, 0.5, 0.9);                           1.24944;    2e-3
          lowest(-u(s), s);                                  -2;         1e-4
          argmax(u(x), x);                                   0.403;      1e-4
          argmin(1 - u^2, x, 0.1, inf);                      0.403;      1e-4
          fwhm(u(x), x);                                     0.235482;   2e-4
          argmax(diff(u, x), x);                             0.303;      1e-3
          u(0.403);                                          2;          3e-3
          integral(u(x), x);                                 0.501312;   1e-5
          integral(u(x), x, 0, argmax(u(x), x));             0.250649;   1e-4
          integral(x * u, x) / integral(u, x);         0.403;      2e-5
          integral(max(u(x) - highest(u, x) / 2, 0), x);     0.145983;   2e-4
          integral(u(x) > 1, x);                             0.235482;   2e-4
          highest(F(u) - f, x);                              0;          1e-9
          argmax(sin(s), s, 0, 3);                           1.5707963;  1e-6
          """)
  void exactDataGivesTheClosedForm(String formula, double expected, double tolerance) {
    Result result = Cases.solve(BUMP + "answer = report(" + formula + ")");
    assertEquals(List.of(), codes(result));
    assertEquals(expected, number(result, "answer").value(), tolerance);
  }

  @Test
  void withoutNoiseTheIntervalIsTheErrorOfTheGrid() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 21)
            F(u) = -diff(u, x, 2)
            f = pi^2 * sin(pi * x)
            boundary = dirichlet(0)
            middle = report(u(0.5))
            area = report(integral(u(x), x, 0, 0.3))
            """);
    FittedConstant middle = number(result, "middle");
    assertEquals(Math.abs(middle.value() - 1), middle.upper() - middle.value(), 2e-4);
    FittedConstant area = number(result, "area");
    double truth = (1 - Math.cos(0.3 * Math.PI)) / Math.PI;
    assertTrue(area.lower() <= truth && truth <= area.upper() && area.upper() < 1.01 * truth);
    assertTrue(Found.rows(result).get("Reports").contains("(the grid's error)"));
  }

  @Test
  void anAreaIsFarSurerThanTheBandAddedUp() {
    Result result =
        Cases.solve(
            RECORD
                + "area = report(integral(u(x), x, 0, 0.5))\nsum = report(integral(u(y), y, 0, x))");
    FittedConstant area = number(result, "area");
    double truth = 0.5 + 1 / Math.PI;
    assertTrue(area.lower() < truth && truth < area.upper(), area.toString());
    Assessment.Band band = result.assessment().band();
    double summed =
        IntStream.range(0, 40).mapToDouble(i -> band.upper()[i] - band.lower()[i]).sum() / 80;
    assertTrue(area.upper() - area.lower() < summed / 2);
    Answers.Curve sum = result.assessment().answers().curves().get(0);
    assertEquals(0.5, sum.places().get(0).values()[40]);
    assertEquals(area.lower(), sum.lower()[40], 1e-9);
    assertEquals("Reports", Found.rows(result).keySet().iterator().next());
    assertEquals(
        List.of(new Answers.Mark("area", 0, 0, 0.5, Double.NaN)),
        result.assessment().answers().marks());
  }

  @Test
  void thePlaceOfOneOfTwoEqualPeaksIsUnstable() {
    Result result =
        Cases.solve(
            RECORD + "place = report(argmax(u, x))\nfirst = report(argmax(u, x, 0, 0.5))",
            "exact = 1 - cos(4 * pi * x)");
    assertEquals(List.of(Code.UNSTABLE_REPORT), codes(result));
    assertTrue(result.message().startsWith("'place' is unstable"), result.message());
    assertEquals(0.25, number(result, "first").value(), 0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sqrt(-integral(u(x), x));       sqrt(-integral(u(x), x));       undefined
          1 + u(5);                       u(5);                           outside the grid
          u(highest(u, x));               u(highest(u, x));               outside the grid
          2 * fwhm(u + 9, x);             fwhm(u + 9, x);                 half of its peak
          highest(u, x, 3, 4);            highest(u, x, 3, 4);            no values
          highest(u(s) * x, s);           highest(u(s) * x, s);           alone
          "text";                         "text";                         this is text
          """)
  void aReportWithoutAValueIsLocatedAndCostsNothingElse(
      String formula, String place, String words) {
    String text = BUMP + "bad = report(" + formula + ")\ngood = report(u(0.4))";
    Result result = Cases.solve(text);
    Diagnostic warning = result.warnings().get(0);
    assertEquals(List.of(Code.UNDEFINED_REPORT), codes(result));
    assertEquals(place, text.substring(warning.span().start(), warning.span().end()));
    assertTrue(warning.message().contains(words), warning.message());
    assertTrue(Double.isNaN(number(result, "bad").value()));
    assertEquals(2, number(result, "good").value(), 0.01);
    assertTrue(DoubtCodes.isDoubtful(result));
  }

  @Test
  void onlyReportsUseReports() {
    assertEquals(
        List.of(Code.WRONG_KIND), Cases.codes(Cases.check(BUMP + "r = report(u(0.5))\nstart = r")));
    assertEquals(
        List.of(Code.WRONG_KIND), Cases.codes(Cases.check(BUMP, "F(u) = u / highest(u, x)")));
    String bare = BUMP + "area = integral(u(x), x)";
    Fix fix = Cases.check(bare).diagnostics().get(0).fixes().get(0);
    assertEquals(BUMP + "area = report(integral(u(x), x))", fix.applyTo(bare));
  }

  @Test
  void ownNamesHideTheBuiltIns() {
    Result result =
        Cases.solve(BUMP + "report(v) = 2 * v\nhighest = 3", "F(u) = report(u) + highest");
    assertEquals(-1.5, result.last().solution()[100], 1e-6);
    assertEquals(List.of(), result.assessment().numbers());
  }

  @Test
  void aPlaneIsSearchedAsAWholeAndHasProfiles() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 41)
            y = grid(0, 2, 61)
            F(u) = u
            f = exp(-((x - 0.31) / 0.1)^2 / 2 - ((y - 1.22) / 0.2)^2 / 2)
            top = report(highest(u, x))
            across = report(argmax(u, x))
            down = report(argmax(u, y))
            width = report(fwhm(u, y))
            profile = report(integral(u, x))
            """);
    assertEquals(1, number(result, "top").value(), 2e-3);
    assertEquals(0.31, number(result, "across").value(), 1e-3);
    assertEquals(1.22, number(result, "down").value(), 1e-3);
    assertEquals(0.471, number(result, "width").value(), 2e-3);
    Answers.Curve profile = result.assessment().answers().curves().get(0);
    assertEquals("y", profile.places().get(0).name());
    assertEquals(0.2504 * Math.exp(-0.005), profile.values()[36], 1e-3);
  }

  @Test
  void aConstantThatIsKnownRoughlyWidensTheReports() {
    String text = RECORD + "area = report(integral(u(x), x))";
    Source measured = Cases.measured(Cases.solve(text), "estimate");
    List<String> scaled =
        List.of("F(u) = gain * integral(u(y), y, 0, x)", "gain = unknown(1, sigma = 0.05)");
    FittedConstant area = number(Cases.solve(measured.with(scaled)), "area");
    assertEquals(1.96 * 0.05, (area.upper() - area.lower()) / 2, 0.03);
    assertEquals(1, area.value(), 0.03);
  }

  @Test
  void aConstantMayStandInABoundaryCondition() {
    Result result =
        Cases.solve(
            """
            x = grid(0, 1, 41)
            wall = unknown(30, sigma = 2)
            F(u) = -diff(u, x, 2)
            f = 8
            noise = sigma(0.01)
            boundary = dirichlet(wall, 10)
            middle = report(u(0.5))
            """);
    FittedConstant middle = number(result, "middle");
    assertEquals(21, middle.value(), 0.01);
    assertEquals(1.96, (middle.upper() - middle.lower()) / 2, 0.06);
  }

  @Test
  void anExactEquationCarriesTheDoubtOfItsConstants() {
    Result result =
        Cases.solve(
            """
            t = grid(0, 2, 41)
            k = unknown(1, sigma = 0.1)
            F(u) = diff(u, t) + k * u
            f = 0
            boundary = initial(1)
            last = report(u(2))
            """);
    FittedConstant last = number(result, "last");
    assertEquals(Math.exp(-2), last.value(), 1e-6);
    assertEquals(Math.exp(-2 * 1.196), result.assessment().band().lower()[40], 1e-4);
    assertEquals(Math.exp(-2 * 0.804), last.upper(), 0.003);
  }
}
