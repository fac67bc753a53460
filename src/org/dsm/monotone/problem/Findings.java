package org.dsm.monotone.problem;

import java.util.List;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What a check found, with the diagnostics in the order of the text.
 *
 * @param grid on which a witness against monotonicity lives; null if F has errors
 */
public record Findings(
    List<Diagnostic> diagnostics, Monotonicity monotonicity, @Nullable Grid grid) {
  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR);
  }
}
