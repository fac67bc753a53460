package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.function.Predicate;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;

/** How one run or several stand, in an icon and a few words. */
record Standing(String icon, String words) {
  static Standing of(List<Run> runs) {
    if (runs.size() == 1) {
      Run run = runs.get(0);
      RunStatus status = run.outcome().status();
      String share = " " + (int) (100 * run.progress().fraction()) + " %";
      return new Standing(
          run.outcome().isDoubtful() ? "doubtful" : icon(status),
          run.outcome().label() + (status == RunStatus.RUNNING ? share : ""));
    }
    long active = count(runs, RunStatus::isActive);
    if (active > 0) {
      return new Standing("running", (runs.size() - active) + " of " + runs.size() + " done");
    }
    long converged = count(runs, status -> status == RunStatus.CONVERGED);
    long doubtful = runs.stream().filter(run -> run.outcome().isDoubtful()).count();
    if (converged == runs.size() && doubtful > 0) {
      return new Standing("doubtful", doubtful + " of " + runs.size() + " doubtful");
    }
    return new Standing(
        converged == runs.size() ? "converged" : "unmet",
        converged + " of " + runs.size() + " converged");
  }

  private static long count(List<Run> runs, Predicate<RunStatus> test) {
    return runs.stream().map(run -> run.outcome().status()).filter(test).count();
  }

  private static String icon(RunStatus status) {
    return switch (status) {
      case WAITING -> "waiting";
      case RUNNING -> "running";
      case CONVERGED -> "converged";
      case ITERATION_LIMIT, STALLED -> "unmet";
      case CANCELLED -> "cancelled";
      case DIVERGED, INVALID, FAILED -> "failed";
    };
  }
}
