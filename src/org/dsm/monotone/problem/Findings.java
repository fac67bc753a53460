package org.dsm.monotone.problem;

import java.util.List;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Severity;

/** What a check found, with the diagnostics in the order of the text. */
public record Findings(List<Diagnostic> diagnostics, Monotonicity monotonicity) {
  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR);
  }
}
