package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Severity;

/** Checks where a finding is, and what its quick fix does. */
final class Faults {
  private Faults() {}

  /** Asserts a text's first error, and that its first fix, if it has one, leaves none. */
  static void assertError(String text, Code code, String place) {
    Diagnostic error =
        Cases.check(text).diagnostics().stream()
            .filter(found -> found.severity() == Severity.ERROR)
            .findFirst()
            .orElseThrow(() -> new AssertionError("No error in " + text));

    assertEquals(code, error.code(), error.message());
    assertEquals(place, text.substring(error.span().start(), error.span().end()));
    if (!error.fixes().isEmpty()) {
      assertFalse(Cases.check(mended(text, error)).hasErrors(), mended(text, error));
    }
  }

  static String mended(String text, Diagnostic finding) {
    return finding.fixes().get(0).applyTo(text);
  }

  static Diagnostic warning(Result result, Code code) {
    return result.warnings().stream()
        .filter(found -> found.code() == code)
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + code + " in " + result.warnings()));
  }
}
