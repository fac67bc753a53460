package org.dsm.monotone.ui.view;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Exclusions;
import org.dsm.monotone.problem.Readings;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.chart.ChartPlot;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.ui.LatestJob;
import org.dsm.monotone.ui.StatusLine;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.dsm.monotone.ui.view.ChartCanvas.Range;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/** Reads answers off a range of a chart, and chooses data there. Each act edits the run's file. */
final class RangeTool {
  /** A run with what is worked out from it, which only the Job touches. */
  private static final class Subject {
    final Run run;
    final Result result;
    final Readings readings;
    final Exclusions samples;

    Subject(Run run, Result result) {
      this.run = run;
      this.result = result;
      readings = new Readings(result);
      samples = new Exclusions(result);
    }
  }

  /** It outlasts a new solve of its file, so that a second figure can be kept. */
  private record Choice(Path file, String figure, Range range) {}

  private final ChartGrid grid;
  private final IWorkbenchPage workbench;
  private final RangeBox box;
  private final LatestJob job;
  private @Nullable Run run;
  private @Nullable Result result;
  private volatile @Nullable Subject subject;
  private @Nullable Choice choice;

  RangeTool(ChartGrid grid, IWorkbenchPage workbench) {
    this.grid = grid;
    this.workbench = workbench;
    box = new RangeBox(grid, this::keep);
    job = new LatestJob("Reading a range", grid);
  }

  /** Follows what is on screen. Only the final result of a single run can be read. */
  void show(Scene.Drawing drawing) {
    Scene scene = drawing.scene();
    boolean isFinal =
        drawing.results().size() == 1 && scene.frame() == Scene.LATEST && scene.preview() == null;
    run = scene.selection().run().filter(unused -> isFinal).orElse(null);
    result = run == null ? null : drawing.results().get(0);
    Subject before = subject;
    if (before == null || !before.result.equals(result)) {
      subject = null;
      job.drop();
    }
    for (ChartCanvas chart : grid.canvases()) {
      chart.offerRange(suits(chart) ? range -> choose(chart, range) : null);
    }
    choose(choice);
  }

  private boolean suits(ChartCanvas chart) {
    ChartPlot.Subject shown = chart.figure().plot().subject();
    return run != null && (shown.field() >= 0 || shown.hasSamples());
  }

  void fill(IMenuManager menu, ChartCanvas chart) {
    if (!suits(chart)) {
      return;
    }
    menu.add(
        Widgets.action(
            "&Measure the Visible Range",
            null,
            true,
            () -> choose(chart, chart.between(0, Integer.MAX_VALUE))));
    if (chart.figure().plot().subject().hasSamples()) {
      Range near = chart.nearPointer();
      menu.add(
          Widgets.action(
              "&Leave Out This Sample",
              null,
              true,
              () ->
                  edit(
                      (samples, cancelled) ->
                          samples.worst(near.from(), near.to()).stream()
                              .mapToObj(place -> samples.leaveOut(place, place))
                              .findFirst())));
      menu.add(Widgets.action("&Take Back This Sample", null, true, () -> takeBack(near)));
    }
    menu.add(new Separator());
  }

  private void choose(ChartCanvas chart, @Nullable Range range) {
    choose(
        range == null || run == null ? null : new Choice(run.file(), chart.figure().id(), range));
  }

  private void choose(@Nullable Choice next) {
    choice = next;
    ChartCanvas chosen =
        grid.canvases().stream()
            .filter(
                chart ->
                    next != null
                        && run != null
                        && run.file().equals(next.file)
                        && suits(chart)
                        && chart.figure().id().equals(next.figure))
            .findFirst()
            .orElse(null);
    grid.canvases()
        .forEach(chart -> chart.shade(next != null && chart.equals(chosen) ? next.range : null));
    if (next == null || chosen == null) {
      box.setVisible(false);
    } else {
      read(chosen, next, false);
    }
  }

  /** The first intervals cost draws, so the values come ahead of them. */
  private void read(ChartCanvas chart, Choice asked, boolean waits) {
    ChartPlot.Subject shown = chart.figure().plot().subject();
    Range range = asked.range;
    request(
        on ->
            cancelled -> {
              boolean isWhole = waits || shown.field() < 0 || on.readings.isWarm();
              String x =
                  shown.field() < 0
                      ? on.result.inputs().samples().name(0)
                      : on.result.inputs().grid().axis(0).name();
              String heading =
                  Numbers.exactly(range.from())
                      + " to "
                      + on.result.inputs().quantities().of(x).amount(Numbers.exactly(range.to()));
              List<Readings.Reading> readings =
                  shown.field() < 0
                      ? List.of()
                      : on.readings.between(
                          shown.field(), range.from(), range.to(), isWhole, cancelled);
              String note =
                  readings.isEmpty()
                      ? ""
                      : !isWhole
                          ? ", intervals to come"
                          : readings.stream()
                                  .noneMatch(one -> one.number().lower() < one.number().upper())
                              ? ", no intervals"
                              : on.result.assessment().band() == null
                                  ? ", with the grid's error"
                                  : ", with 95 % intervals";
              Map<String, Runnable> actions =
                  actions(
                      chart,
                      range,
                      shown.hasSamples() && on.samples.isPossible() ? on.samples : null);
              return () -> {
                if (choice != null && choice.figure.equals(asked.figure) && !chart.isDisposed()) {
                  box.show(heading + note, readings, actions);
                  box.standBeside(chart, range);
                  if (!isWhole) {
                    read(chart, choice, true);
                  }
                }
              };
            });
  }

  private Map<String, Runnable> actions(
      ChartCanvas chart, Range range, @Nullable Exclusions among) {
    Map<String, Runnable> actions = new LinkedHashMap<>();
    actions.put(
        "Zoom",
        () -> {
          chart.figure().plot().getDomainAxis().setRange(range.from(), range.to());
          choose(null);
        });
    long count = among == null ? 0 : among.count(range.from(), range.to());
    if (among != null
        && count > 0
        && count < among.count(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)) {
      actions.put(
          "Fit only this",
          () ->
              edit(
                  (samples, cancelled) ->
                      Optional.of(samples.keepOnly(range.from(), range.to(), cancelled))));
      actions.put(
          "Leave out " + count,
          () ->
              edit(
                  (samples, cancelled) -> Optional.of(samples.leaveOut(range.from(), range.to()))));
    }
    if (among != null && among.countLeftOut(range.from(), range.to()) > 0) {
      actions.put(
          "Take back " + among.countLeftOut(range.from(), range.to()), () -> takeBack(range));
    }
    return actions;
  }

  private void takeBack(Range range) {
    edit(
        (samples, cancelled) ->
            samples.countLeftOut(range.from(), range.to()) == 0
                ? Optional.empty()
                : Optional.of(samples.takeBack(range.from(), range.to())));
  }

  private void keep(Readings.Reading reading) {
    Run shown = Objects.requireNonNull(run);
    RunEdits.edit(workbench, shown, text -> Optional.of(Readings.keeping(reading, text)));
  }

  private void edit(BiFunction<Exclusions, BooleanSupplier, Optional<Fix>> making) {
    choose(null);
    job.drop();
    request(
        on ->
            cancelled -> {
              Optional<Fix> fix =
                  on.samples.isPossible() ? making.apply(on.samples, cancelled) : Optional.empty();
              return () ->
                  fix.ifPresentOrElse(
                      found -> RunEdits.fix(workbench, on.run, found),
                      () -> StatusLine.show("There is no such sample under the pointer."));
            });
  }

  private void request(Function<Subject, LatestJob.Work> work) {
    Run ofRun = Objects.requireNonNull(run);
    Result ofResult = Objects.requireNonNull(result);
    job.request(
        cancelled -> {
          Subject on =
              Optional.ofNullable(subject)
                  .filter(known -> known.result.equals(ofResult))
                  .orElseGet(() -> new Subject(ofRun, ofResult));
          subject = on;
          try {
            return work.apply(on).run(cancelled);
          } catch (InvalidInputException changed) {
            return () -> {
              choose(null);
              StatusLine.show("This run's files have changed. " + changed.getMessage());
            };
          }
        });
  }
}
