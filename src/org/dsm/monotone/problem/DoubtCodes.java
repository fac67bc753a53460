package org.dsm.monotone.problem;

import java.util.List;
import java.util.Set;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.solver.Status;

/** The warnings that put a solution itself in question, although its stopping rule may be met. */
public final class DoubtCodes {
  private static final Set<Code> CODES =
      Set.of(
          Code.COARSE_GRID,
          Code.LOCAL_MINIMUM,
          Code.OUTLIERS,
          Code.UNDEFINED_REPORT,
          Code.UNSTABLE_REPORT,
          Code.MISSING_CONSTANT,
          Code.OPEN_BORDER,
          Code.POOR_FIT,
          Code.UNCERTAIN_NOISE,
          Code.UNDERDETERMINED,
          Code.STILL_MOVING);

  private DoubtCodes() {}

  public static List<Diagnostic> among(List<Diagnostic> diagnostics) {
    return diagnostics.stream().filter(diagnostic -> CODES.contains(diagnostic.code())).toList();
  }

  /** Returns whether a run converged, but must not be shown as a success. */
  public static boolean isDoubtful(Result result) {
    return result.status() == Status.CONVERGED && !among(result.warnings()).isEmpty();
  }
}
