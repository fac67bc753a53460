package org.dsm.monotone.ui.view;

import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.chart.ChartKind;
import org.dsm.monotone.ui.run.Run;
import org.jspecify.annotations.Nullable;

/** The view's tabs. */
enum Page {
  TABLE("Table", null),
  TRENDS("Trends", null),
  ALL("All Solutions", null),
  SWEEP("Sweep", null),
  OVERVIEW("Overview", null),
  RESULT("Result", null),
  CONVERGENCE("Convergence", ChartKind.CONVERGENCE),
  SOLUTION("Solution", ChartKind.SOLUTION),
  DIFFERENCE("Difference", null),
  DATA("Data", ChartKind.DATA),
  MISFIT("Misfit", ChartKind.MISFIT),
  WITNESS("Witness", ChartKind.WITNESS),
  SUMMARY("Summary", null),
  TEXT("Equation", null);

  final String label;
  final @Nullable ChartKind kind;

  Page(String label, @Nullable ChartKind kind) {
    this.label = label;
    this.kind = kind;
  }

  boolean hasCharts() {
    return this != TABLE && this != SUMMARY && this != TEXT;
  }

  boolean replays() {
    return this == OVERVIEW || this == RESULT || this == CONVERGENCE || this == SOLUTION;
  }

  boolean appliesTo(Selection selection) {
    return switch (this) {
      case SUMMARY, TEXT -> true;
      case OVERVIEW, CONVERGENCE -> selection.series().isEmpty() && !selection.drawable().isEmpty();
      case TABLE, TRENDS -> selection.series().isPresent();
      case ALL ->
          selection.series().isPresent()
              && selection.solved().stream().anyMatch(run -> !run.isPlane() && hasFunction(run));
      case SWEEP -> selection.sweep().isPresent() && selection.series().isEmpty();
      case DIFFERENCE ->
          selection.runs().size() == 2
              && selection.solved().stream()
                      .filter(run -> !run.isPlane() && hasFunction(run))
                      .count()
                  == 2;
      case WITNESS -> selection.run().filter(Page::isNotMonotone).isPresent();
      case SOLUTION -> selection.drawable().stream().anyMatch(Page::hasCurve);
      default -> !selection.drawable().isEmpty();
    };
  }

  private static boolean hasFunction(Run run) {
    Result digest = run.outcome().digest();
    return digest != null && digest.inputs().hasFunction();
  }

  private static boolean hasCurve(Run run) {
    Result digest = run.outcome().digest();
    return digest == null
        || digest.inputs().hasFunction()
        || run.outcome().found().containsKey(Found.CURVES);
  }

  private static boolean isNotMonotone(Run run) {
    Result digest = run.outcome().digest();
    return digest != null && digest.monotonicity().verdict() == Monotonicity.Verdict.VIOLATED;
  }
}
