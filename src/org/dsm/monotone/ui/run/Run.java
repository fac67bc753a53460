package org.dsm.monotone.ui.run;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.PriorWeight;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.UsedSettings;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.OperatorFiles;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/** One solve of one text. Any thread may read it. */
public final class Run implements Entry {
  /**
   * How far an active run is.
   *
   * @param fraction from 0 to 1
   * @param started by {@link System#nanoTime}; empty while the run waits
   */
  public record Progress(String activity, double fraction, OptionalLong started) {
    public double seconds() {
      return started.isPresent() ? (System.nanoTime() - started.getAsLong()) / 1e9 : 0;
    }
  }

  private final String id;
  private final SweepRuns.@Nullable Slot slot;
  private volatile Path file;
  private volatile Source source;
  private volatile String name;
  private volatile Outcome outcome = Outcome.of(RunStatus.WAITING, "Waiting for a free processor.");
  private volatile Progress progress = new Progress("", 0, OptionalLong.empty());
  private volatile @Nullable List<String> settings;
  private volatile @Nullable Trace live;
  private volatile @Nullable Boolean isPlane;
  private volatile @Nullable Job job;
  private volatile boolean cancelled;
  private final Map<String, FigureEdits> charts = new ConcurrentHashMap<>();

  // The arrays are held until they are on disk, and from then only while somebody shows them.
  private volatile @Nullable Result unsaved;
  private volatile Reference<Result> loaded = new WeakReference<>(null);

  Run(String id, String name, Path file, Source source, SweepRuns.@Nullable Slot slot) {
    this.id = id;
    this.name = name;
    this.file = file;
    this.source = source;
    this.slot = slot;
  }

  String id() {
    return id;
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
    return List.of(this);
  }

  /** Returns the text that was solved, whatever has happened to the file since. */
  public Source source() {
    return source;
  }

  /**
   * Returns whether the unknown is one function of two coordinates, without reading any arrays.
   * That takes a parse, so an active run says no until its Job has asked.
   */
  public boolean isPlane() {
    return (isPlane != null || !outcome.status().isActive()) && findIfPlane();
  }

  boolean findIfPlane() {
    Boolean known = isPlane;
    if (known == null) {
      Program program = Program.parse(source.text());
      known =
          program.introducing(Introduction.COORDINATE).size() == 2
              && program
                  .definition(Program.OPERATOR)
                  .filter(f -> f.parameters().size() > 1)
                  .isEmpty();
      isPlane = known;
    }
    return known;
  }

  /** Returns the settings that its choices do not tell, as statements; none without a result. */
  public List<String> settings() {
    Result digest = outcome.digest();
    if (settings == null && digest != null) {
      settings = UsedSettings.of(digest);
    }
    return Objects.requireNonNullElse(settings, List.of());
  }

  public SweepRuns.@Nullable Slot slot() {
    return slot;
  }

  /** Returns the run's sweep, or the run itself if it has none. */
  public Entry entry() {
    return slot == null ? this : slot.sweep();
  }

  public Outcome outcome() {
    return outcome;
  }

  /**
   * Returns the statements that would pin what the run chose from the data. Picking a point of a
   * sweep of the prior's weight is a choice too.
   */
  public List<String> choices() {
    Result digest = outcome.digest();
    if (digest == null) {
      return List.of();
    }
    Optional<String> weight =
        Optional.ofNullable(slot)
            .flatMap(
                point ->
                    PriorWeight.in(source.text())
                        .filter(prior -> prior.weight().equals(point.sweep().variable()))
                        .map(prior -> prior.weightedBy(point.label())));
    return Stream.concat(weight.stream(), digest.assessment().choices().stream()).toList();
  }

  /** Returns the statements from which a sweep of the prior's weight may start. */
  public List<String> weightedPriors() {
    Result digest = outcome.digest();
    Object nearest =
        digest == null ? null : digest.approach().parameters().get(PriorWeight.NEAREST);
    return nearest == null ? choices() : List.of(PriorWeight.SETTING + " = " + nearest);
  }

  /** Returns what the user has changed in its charts, by a key for each chart. */
  public Map<String, FigureEdits> charts() {
    return Map.copyOf(charts);
  }

  public Progress progress() {
    return progress;
  }

  /** Returns the latest iterate while the run is going. */
  public @Nullable Trace live() {
    return live;
  }

  /** Returns the Job that solves it, unless it was refused at once or read from disk. */
  public @Nullable Job job() {
    return job;
  }

  /** Stops this run. The Job of a sweep goes on while any of its runs is still wanted. */
  public void cancel() {
    cancelled = true;
    Job current = job;
    if (current != null && (slot == null || !slot.sweep().isWanted())) {
      current.cancel();
    }
  }

  boolean isCancelled() {
    return cancelled;
  }

  void rename(String name) {
    this.name = name;
  }

  /** Keeps the changes to one of its charts. */
  public void edit(String chart, FigureEdits edits) {
    charts.put(chart, edits);
    Runs.get().changed(this);
  }

  void restore(Map<String, FigureEdits> stored) {
    charts.putAll(stored);
  }

  void moveTo(Path file) {
    this.file = file;
    source = OperatorFiles.source(file, source.text());
    if (slot != null) {
      slot.sweep().moveTo(file);
    }
  }

  void assign(Job job) {
    this.job = job;
  }

  void report(Progress progress) {
    this.progress = progress;
  }

  void show(Trace live) {
    this.live = live;
  }

  void become(Outcome outcome) {
    this.outcome = outcome;
    live = null;
  }

  void finish(Result result) {
    // A common constant is written into the text only as the run begins.
    source = OperatorFiles.source(file, result.source().text());
    settings = UsedSettings.of(result);
    unsaved = result;
    loaded = new WeakReference<>(result);
    become(Outcome.of(result));
  }

  @Nullable Result unsaved() {
    return unsaved;
  }

  void release() {
    unsaved = null;
  }

  @Nullable Result inMemory() {
    return loaded.get();
  }

  void remember(Result result) {
    loaded = new WeakReference<>(result);
  }
}
