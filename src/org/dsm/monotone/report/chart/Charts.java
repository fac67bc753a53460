package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.space.Axis;

/** Turns runs and sweeps into figures. It takes O(N) time, so the workbench calls it in a Job. */
public final class Charts {
  /** More runs than this in one chart could not be told apart. */
  public static final int MOST_OVERLAID = 8;

  private Charts() {}

  /** Returns every figure of a run, for print. */
  public static List<Figure> all(Result result) {
    return all(List.of(Trace.of(result.approach().method(), result)), ChartStyle.PRINT);
  }

  /** Returns every figure of a sweep, for print. */
  public static List<Figure> all(SweepResult sweep) {
    return SweepCharts.of(sweep, ChartStyle.PRINT);
  }

  /** Returns every figure of some runs, overlaid. */
  public static List<Figure> all(List<Trace> traces, ChartStyle style) {
    return Stream.of(ChartKind.values()).flatMap(kind -> of(kind, traces, style).stream()).toList();
  }

  /**
   * Returns the figures of one kind: as a rule one, several for heat maps, which cannot be
   * overlaid, and none if the runs have nothing of the kind.
   */
  public static List<Figure> of(ChartKind kind, List<Trace> traces, ChartStyle style) {
    List<Trace> shown = traces.stream().limit(MOST_OVERLAID).toList();
    if (shown.isEmpty()) {
      return List.of();
    }
    if (kind == ChartKind.CONVERGENCE) {
      return new ConvergenceCharts(shown, style).figures();
    }
    int dimensions = shown.get(0).grid().dimensions();
    List<Trace> alike = shown.stream().filter(t -> t.grid().dimensions() == dimensions).toList();
    return dimensions == 1
        ? new LineCharts(alike, style).figures(kind)
        : new HeatCharts(alike, style).figures(kind);
  }

  /** Returns the few figures that tell most about some runs. */
  public static List<Figure> overview(List<Trace> traces, ChartStyle style) {
    List<Figure> figures = new ArrayList<>();
    of(ChartKind.CONVERGENCE, traces, style).stream().limit(1).forEach(figures::add);
    of(ChartKind.SOLUTION, traces, style).stream().limit(2).forEach(figures::add);
    of(ChartKind.DATA, traces, style).stream().limit(1).forEach(figures::add);
    return figures;
  }

  /** Makes the heat maps among some figures zoom together, so that they can still be compared. */
  public static void linkZoom(List<Figure> figures) {
    List<ChartPlot> maps =
        figures.stream().map(Figure::plot).filter(HeatPlot.class::isInstance).toList();
    for (ChartPlot follower : maps) {
      for (ChartPlot leader : maps) {
        follower.across.follow(leader.across);
        follower.up.follow(leader.up);
      }
    }
  }

  static ChartAxis axis(Axis coordinate, ChartStyle style) {
    boolean counts = coordinate.kind() == Axis.Kind.INDEX;
    return new ChartAxis(
        coordinate.name(), counts ? ChartAxis.Scale.INTEGER : ChartAxis.Scale.LINEAR, style);
  }
}
