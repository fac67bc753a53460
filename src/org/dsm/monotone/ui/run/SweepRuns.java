package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.jspecify.annotations.Nullable;

/** The runs of one sweep. */
public final class SweepRuns implements Entry {
  /** A run's place in its sweep. */
  public record Slot(SweepRuns sweep, String label, double value) {}

  private final String id;

  private final String variable;
  private final List<Run> runs = new CopyOnWriteArrayList<>();
  private volatile String name;
  private volatile Path file;

  SweepRuns(String id, String name, Path file, String variable) {
    this.id = id;
    this.name = name;
    this.file = file;
    this.variable = variable;
  }

  String id() {
    return id;
  }

  /** Returns the name whose value is swept. */
  public String variable() {
    return variable;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public List<Run> runs() {
    return List.copyOf(runs);
  }

  /** Returns the points as they stand, with the result that a function gives for each run. */
  public SweepResult result(Function<Run, @Nullable Result> results) {
    List<SweepPoint> points = new ArrayList<>();
    for (Run run : runs) {
      Slot slot = Objects.requireNonNull(run.slot());
      Result result = results.apply(run);
      String failure = result == null ? run.outcome().message() : null;
      points.add(new SweepPoint(slot.label(), slot.value(), result, failure));
    }
    return new SweepResult(variable, points);
  }

  /**
   * Returns whether the solutions tell more than the figures of each run. A wrong constant of the
   * model can fit the data as well as the right one, so the residual cannot choose between them.
   */
  public boolean isBestOverlaid() {
    return runs.stream().limit(1).anyMatch(run -> Sweep.variesModel(run.source().text(), variable));
  }

  void rename(String name) {
    this.name = name;
  }

  void moveTo(Path file) {
    this.file = file;
  }

  void add(Run run) {
    runs.add(run);
  }

  void remove(Run run) {
    runs.remove(run);
  }
}
