package org.dsm.monotone.report.chart;

import java.util.Arrays;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/**
 * What the charts show of one run, which may still be going.
 *
 * @param replayed an earlier iterate to show in place of the latest
 */
public record Trace(
    String label,
    Source source,
    Inputs inputs,
    Snapshot snapshot,
    Assessment assessment,
    Monotonicity.@Nullable Witness witness,
    @Nullable Frame replayed) {
  public static Trace of(String label, Result result) {
    return new Trace(
        label,
        result.source(),
        result.inputs(),
        result.last(),
        result.assessment(),
        result.monotonicity().witness(),
        null);
  }

  /** Returns a run that is still going, and so has not been assessed. */
  public static Trace live(String label, Source source, Inputs inputs, Snapshot snapshot) {
    return new Trace(label, source, inputs, snapshot, Assessment.NONE, null, null);
  }

  public Trace labelled(String name) {
    return new Trace(name, source, inputs, snapshot, assessment, witness, replayed);
  }

  public Trace replaying(Frame frame) {
    return new Trace(label, source, inputs, snapshot, assessment, witness, frame);
  }

  Grid grid() {
    return inputs.grid();
  }

  boolean isFlow() {
    return !Double.isNaN(snapshot.time());
  }

  /** Returns the iterate on show. */
  double[] solution() {
    if (replayed == null) {
      return snapshot.solution();
    }
    float[] kept = replayed.solution();
    double[] values = new double[kept.length];
    Arrays.setAll(values, i -> kept[i]);
    return values;
  }

  /** Returns the band, which belongs to the final iterate alone. */
  Assessment.@Nullable Band band() {
    return replayed == null ? assessment.band() : null;
  }

  Samples samples() {
    return inputs.samples();
  }

  String fittedName() {
    return "F(" + inputs.unknown() + ")";
  }
}
