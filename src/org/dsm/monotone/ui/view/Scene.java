package org.dsm.monotone.ui.view;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.chart.ChartKind;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.FigureEdits;
import org.dsm.monotone.report.chart.Profile;
import org.dsm.monotone.report.chart.SeriesCharts;
import org.dsm.monotone.report.chart.SweepCharts;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunNames;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SweepRuns;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to see.
 *
 * @param frame the index of the iterate to replay, or {@link #LATEST}
 * @param preview what a slider shows in place of the selected run
 * @param profile the cut across one of the page's maps
 */
record Scene(
    Selection selection,
    Page page,
    int frame,
    @Nullable Result preview,
    @Nullable Profile profile) {
  static final int LATEST = -1;

  Scene(Selection selection, Page page, int frame) {
    this(selection, page, frame, null, null);
  }

  /**
   * A scene, drawn.
   *
   * @param results what the figures were made from; holding them saves reading them again
   * @param notice why some or all runs are missing from the figures; may be empty
   */
  record Drawing(Scene scene, List<Figure> figures, List<Result> results, String notice) {
    static Drawing empty(Scene scene) {
      return new Drawing(scene, List.of(), List.of(), "");
    }

    /** Returns the iterates that can be replayed. */
    List<Frame> frames() {
      boolean replays = scene.page.replays() && scene.selection.run().isPresent();
      return replays && results.size() == 1 ? results.get(0).frames() : List.of();
    }
  }

  /** Makes the figures. It reads the disk and takes O(N) time, so it belongs in a Job. */
  Drawing draw(ChartStyle style) {
    Optional<SweepRuns> sweep = selection.sweep();
    if ((page == Page.SWEEP || page == Page.TRENDS) && sweep.isPresent()) {
      SweepResult points = sweep.get().result(run -> run.outcome().digest());
      return new Drawing(this, edited(SweepCharts.of(points, style), style), List.of(), "");
    }
    List<Run> all = page == Page.ALL ? selection.solved() : selection.drawable();
    List<Run> runs =
        page == Page.ALL
            ? SeriesCharts.drawn(all)
            : all.stream().limit(Charts.MOST_OVERLAID).toList();
    String notice =
        runs.size() == all.size()
            ? ""
            : "The charts show "
                + (page == Page.ALL ? "an even choice of " : "the first ")
                + runs.size()
                + " runs.";
    List<String> labels = RunNames.labels(runs);
    List<Trace> traces = new ArrayList<>();
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      try {
        // The live iterate goes when the result comes, so it is asked for first.
        Trace live = run.live();
        Optional<Result> result = Runs.get().result(run);
        if (preview != null) {
          traces.add(Trace.of(labels.get(i), preview));
        } else if (result.isPresent()) {
          results.add(result.get());
          traces.add(trace(labels.get(i), result.get()));
        } else if (live != null) {
          traces.add(live.labelled(labels.get(i)));
        }
      } catch (IOException e) {
        notice = run.name() + " cannot be drawn: " + e.getMessage() + ". Run it again.";
      }
    }
    List<Figure> figures = new ArrayList<>(edited(figures(traces, style), style));
    Charts.linkZoom(figures);
    if (profile != null) {
      figures.addAll(edited(profile.across(figures).stream().toList(), style));
    }
    return new Drawing(this, figures, results, notice);
  }

  private List<Figure> figures(List<Trace> traces, ChartStyle style) {
    ChartKind kind = page.kind;
    if (page == Page.ALL) {
      return SeriesCharts.of(selection.sweep().map(SweepRuns::variable).orElse(""), traces, style);
    } else if (page == Page.DIFFERENCE) {
      return Charts.difference(traces, style);
    } else if (page == Page.RESULT) {
      return Charts.result(traces, style);
    }
    return kind == null ? Charts.overview(traces, style) : Charts.of(kind, traces, style);
  }

  /** Returns figures of the selection with the changes that the user made to them. */
  List<Figure> edited(List<Figure> figures, ChartStyle style) {
    return figures.stream().map(figure -> edits(figure).applyTo(figure, style)).toList();
  }

  FigureEdits edits(Figure figure) {
    return keeper().map(run -> run.charts().get(key(figure))).orElse(FigureEdits.NONE);
  }

  void edit(Figure figure, FigureEdits edits) {
    keeper().ifPresent(run -> run.edit(key(figure), edits));
  }

  /** The charts of several runs are kept with the first, apart from its own. */
  private Optional<Run> keeper() {
    return selection.runs().stream().findFirst();
  }

  private String key(Figure figure) {
    return figure.id() + (selection.runs().size() > 1 ? " of several" : "");
  }

  private Trace trace(String label, Result result) {
    Trace trace = Trace.of(label, result);
    boolean replays = frame != LATEST && frame < result.frames().size() && page.replays();
    return replays ? trace.replaying(result.frames().get(frame)) : trace;
  }
}
