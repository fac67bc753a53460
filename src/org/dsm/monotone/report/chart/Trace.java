package org.dsm.monotone.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/**
 * What the charts show of one run, which may still be going.
 *
 * @param replayed an earlier iterate to show in place of the latest
 * @param field which of several unknown functions is shown
 * @param caveat a few words if the run must not pass for a success, and else none
 */
public record Trace(
    String label,
    Source source,
    Inputs inputs,
    Snapshot snapshot,
    Assessment assessment,
    Monotonicity.@Nullable Witness witness,
    @Nullable Frame replayed,
    int field,
    String caveat) {
  public static Trace of(String label, Result result) {
    return new Trace(
        label,
        result.source(),
        result.inputs(),
        result.last(),
        result.assessment(),
        result.monotonicity().witness(),
        null,
        0,
        caveat(result));
  }

  private static String caveat(Result result) {
    return DoubtCodes.isDoubtful(result)
        ? DoubtCodes.among(result.warnings()).stream()
            .map(doubt -> doubt.code().id().replace('-', ' '))
            .distinct()
            .collect(Collectors.joining(", ", "Doubtful: ", ""))
        : result.status() == Status.CONVERGED
            ? ""
            : "Not converged: " + result.status().id().replace('-', ' ');
  }

  /** Returns whether the data lies along the grid's axis. */
  public boolean sharesPlaces() {
    return new Captions(this).sharesPlaces();
  }

  /** Returns a run that is still going, and so has not been assessed. */
  public static Trace live(String label, Source source, Inputs inputs, Snapshot snapshot) {
    return new Trace(label, source, inputs, snapshot, Assessment.NONE, null, null, 0, "");
  }

  public Trace labelled(String name) {
    return new Trace(name, source, inputs, snapshot, assessment, witness, replayed, field, caveat);
  }

  public Trace replaying(Frame frame) {
    return new Trace(label, source, inputs, snapshot, assessment, witness, frame, field, caveat);
  }

  /** Returns, for each unknown function, those of some runs that have it. */
  static List<List<Trace>> byField(List<Trace> traces) {
    int most = traces.stream().mapToInt(Trace::fields).max().orElse(0);
    return IntStream.range(0, most)
        .mapToObj(
            field ->
                traces.stream()
                    .filter(trace -> field < trace.fields())
                    .map(trace -> trace.showing(field))
                    .toList())
        .toList();
  }

  private Trace showing(int other) {
    return new Trace(label, source, inputs, snapshot, assessment, witness, replayed, other, caveat);
  }

  int fields() {
    return inputs.unknowns().size();
  }

  Grid grid() {
    return inputs.grid().single();
  }

  /** Returns the shown function's part of an array that holds them all. */
  double[] part(double[] values) {
    return fields() == 1 ? values : inputs.grid().part(values, field);
  }

  String unknown() {
    return inputs.unknowns().get(field);
  }

  /** Returns an id that tells this function's figure from the others'. */
  String id(String stem) {
    return fields() == 1 ? stem : stem + "-u" + (field + 1);
  }

  String title(String stem) {
    return fields() == 1 ? stem : stem + " " + unknown();
  }

  double @Nullable [] exact() {
    double[] exact = inputs.exact();
    return exact == null ? null : part(exact);
  }

  /**
   * Returns the shown function's contact with its obstacles, which belongs to the final iterate.
   */
  Optional<Contact> contact() {
    return Contact.of(inputs, snapshot)
        .filter(unused -> replayed == null && !obstacles().isEmpty())
        .map(all -> new Contact(part(all.side()), part(all.reaction())));
  }

  /** Returns those of its two obstacles that are finite somewhere, with NaN where they are not. */
  List<double[]> obstacles() {
    Bounds bounds = inputs.obstacles();
    if (bounds == null) {
      return List.of();
    }
    int nodes = grid().size();
    return Stream.<IntToDoubleFunction>of(bounds::lower, bounds::upper)
        .map(
            limit ->
                IntStream.range(field * nodes, (field + 1) * nodes)
                    .mapToDouble(limit)
                    .map(value -> Double.isFinite(value) ? value : Double.NaN)
                    .toArray())
        .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite))
        .toList();
  }

  boolean isFlow() {
    return !Double.isNaN(snapshot.time());
  }

  /** Returns the iterate on show. */
  double[] solution() {
    return part(allSolutions());
  }

  /** Returns the same of every function, one after the other. */
  double[] allSolutions() {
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
    Assessment.Band band = assessment.band();
    return replayed != null || band == null
        ? null
        : new Assessment.Band(part(band.lower()), part(band.upper()));
  }

  Samples samples() {
    return inputs.samples();
  }

  String fittedName() {
    return inputs.hasFunction() ? "F(" + inputs.unknown() + ")" : "F";
  }
}
