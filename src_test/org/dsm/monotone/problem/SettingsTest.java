package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final String FILE = Cases.WIENER + "exact = 1\nnoise = simulate(1%)\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise = 0.01 | AMBIGUOUS_NOISE | 0.01",
        "noise = absolute(-1) | INVALID_VALUE | -1",
        "noise = simulate(1%, seed = 0.5) | INVALID_VALUE | 0.5",
        "method = 3 | WRONG_KIND | 3",
        "method = gradient(step = 0) | INVALID_VALUE | 0",
        "method = gradient(d = 1, C0 = 2) | INVALID_VALUE | 2",
        "method = gradient(b = 0.5) | OUTSIDE_THEOREM | 0.5",
        "method = flow(c = 0.5) | OUTSIDE_THEOREM | 0.5",
        "method = gradient(step = 50) | OUTSIDE_THEOREM | 50",
        "method = flow(step = 2) | NO_EFFECT | 2",
        "stop = discrepancy(C = 1) | OUTSIDE_THEOREM | 1",
        "stop = discrepancy(limit = 2.5) | INVALID_VALUE | 2.5",
        "smoothness = matern(2, 0.1) | INVALID_VALUE | 2",
        "bounds = between(1, 0) | INVALID_VALUE | between(1, 0)"
      })
  void aBadSettingIsNamedOnItsSpan(String statement, Code code, String place) {
    Source source = Cases.source(FILE, statement);
    Findings findings = Equations.check(source, () -> false);
    Span span = findings.diagnostics().get(0).span();

    assertEquals(List.of(code), Cases.codes(findings));
    assertEquals(place, source.text().substring(span.start(), span.end()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method = \"Newton\" | method = newton",
        "stop = 1e-6 | stop = tolerance(1e-6)",
        "stop = 500 | stop = discrepancy(limit = 500)",
        "bounds = [0, 2] | bounds = between(0, 2)",
        "noise = 5 | noise = 5%",
        "noise = 0.05 | noise = relative(0.05)"
      })
  void theFirstFixKeepsWhatWasTyped(String typed, String mended) {
    String text = Cases.source(FILE, typed).text();

    assertEquals(
        Cases.source(FILE, mended).text(),
        Cases.check(text).diagnostics().get(0).fixes().get(0).applyTo(text));
  }

  @Test
  void aBadArgumentDoesNotHideItsNeighboursWarning() {
    assertEquals(
        List.of(Code.OUTSIDE_THEOREM, Code.INVALID_VALUE),
        Cases.codes(Cases.check(FILE, "method = gradient(b = 0.5, c = 0)")));
  }

  @Test
  void everyErrorIsFoundAtOnce() {
    Findings findings =
        Cases.check(FILE, "noise = -1%", "start = [1, 2]", "method = newton(d = -1)");

    assertEquals(
        List.of(Code.INVALID_VALUE, Code.SIZE_MISMATCH, Code.INVALID_VALUE), Cases.codes(findings));
  }

  @Test
  void theFixesOfAnEmptyFileLeadToOneThatSolves() {
    String text = "";
    for (int i = 0; i < 3; i++) {
      text = Cases.check(text).diagnostics().get(0).fixes().get(0).applyTo(text);
    }

    assertEquals(Status.CONVERGED, Cases.solve(text).status());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = [[2, 1], [0, 2]]\nF(u) = A * u\nf = [1, 2]",
        "F(x) = x + x^3\nf = 2",
        "F(u) = u + u^3\nf = file(\"accuracy/abel.csv\", column = \"f\")"
      })
  void theGridThatIsOfferedSuitsTheFile(String text) {
    String mended = Cases.check(text).diagnostics().get(0).fixes().get(0).applyTo(text);

    assertEquals(Status.CONVERGED, Cases.solve(mended).status());
  }

  @Test
  void anAddedLineEndsAsTheOthersDo() {
    String text = "x = grid(0, 1, 20)\r\nF(u) = diff(u, x)";

    for (String added : List.of("\r\nf = 1\r\n", "boundary = initial(0)\r\n")) {
      String mended = Cases.check(text).diagnostics().get(0).fixes().get(0).applyTo(text);
      assertEquals(text + added, mended);
      text = mended;
    }
  }

  @Test
  void onlyAStartThatCannotBeFoundIsAskedFor() {
    String text = "x = grid(0, 1, 20)\nF(u) = log(u)\nf = x";

    assertEquals(Status.CONVERGED, Cases.solve(text).status());
    assertEquals(List.of(Code.NOT_FINITE), Cases.codes(Cases.check(text, "start = 0")));
    assertEquals(
        List.of(Code.NOT_FINITE), Cases.codes(Cases.check(text, "F(u) = asin(u - 9 * x)")));
  }

  @Test
  void aThresholdBelowTheNoiseIsWarnedOf() {
    Findings findings = Cases.check(FILE, "exact = 100", "stop = discrepancy(zeta = 0.9)");

    assertEquals(List.of(Code.THRESHOLD_BELOW_NOISE), Cases.codes(findings));
  }

  @Test
  void aPercentageThroughANameIsRelative() {
    Inputs inputs =
        Cases.solve("i = index(4)\nF(u) = u\nf = 1\nlevel = 5%\nnoise = level").inputs();

    assertEquals(0.1, inputs.delta(), 1e-15);
  }
}
