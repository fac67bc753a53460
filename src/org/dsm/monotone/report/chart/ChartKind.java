package org.dsm.monotone.report.chart;

import java.util.Locale;

/** The questions that the charts of a run answer. */
public enum ChartKind {
  /** What was recovered, over what was measured. */
  RESULT,
  CONVERGENCE,
  SOLUTION,
  DATA,
  MISFIT,
  WITNESS;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
