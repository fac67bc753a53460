package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.jspecify.annotations.Nullable;

/** The runs of one sweep or series. */
public final class SweepRuns implements Entry {
  /** A run's place in its sweep. */
  public record Slot(SweepRuns sweep, String label, double value) {}

  /**
   * What only a series has.
   *
   * @param text of the operator file, with its each
   * @param valueName what the runs' own numbers are called
   */
  record Series(String text, String valueName) {}

  private final String id;
  private final @Nullable Series series;
  private volatile List<Run> planned = List.of();

  private final String variable;
  private final List<Run> runs = new CopyOnWriteArrayList<>();
  private volatile String name;
  private volatile Path file;

  SweepRuns(String id, String name, Path file, String variable, @Nullable Series series) {
    this.series = series;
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
    return result(runs, results);
  }

  /** Returns the same for some of its runs. */
  public SweepResult result(List<Run> some, Function<Run, @Nullable Result> results) {
    List<SweepPoint> points = new ArrayList<>();
    for (Run run : some) {
      Slot slot = Objects.requireNonNull(run.slot());
      Result result = results.apply(run);
      String failure = result == null ? run.outcome().message() : null;
      points.add(new SweepPoint(slot.label(), slot.value(), result, failure));
    }
    return new SweepResult(
        variable, points, isSeries(), series == null ? variable : series.valueName);
  }

  /**
   * Returns whether the solutions tell more than the figures of each run. A wrong constant of the
   * model can fit the data as well as the right one, so the residual cannot choose between them.
   */
  public boolean isBestOverlaid() {
    return runs.stream().limit(1).anyMatch(run -> Sweep.variesModel(run.source().text(), variable));
  }

  public boolean isSeries() {
    return series != null;
  }

  /** Returns the operator file of a series. */
  public Optional<String> text() {
    return Optional.ofNullable(series).map(Series::text);
  }

  @Nullable Series series() {
    return series;
  }

  /** Makes a run for each member. */
  void plan(Sweep sweep) {
    List<Run> made = new ArrayList<>();
    for (Sweep.Member member : sweep.members()) {
      Slot slot = new Slot(this, member.label(), member.value());
      made.add(new Run(RunNames.newId(), sweep.title(made.size()), file, member.source(), slot));
    }
    planned = made;
    runs.addAll(planned);
  }

  /** Returns the run of each member, also those that have been removed since. */
  List<Run> planned() {
    return planned;
  }

  /** Returns whether any run is still to finish, and has not been cancelled. */
  public boolean isWanted() {
    return runs.stream().anyMatch(run -> run.outcome().status().isActive() && !run.isCancelled());
  }

  boolean contains(Run run) {
    return runs.contains(run);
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
