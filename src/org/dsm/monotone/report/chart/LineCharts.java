package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Samples;

/** The unknowns of runs on 1-D grids. What several runs have in common is drawn once. */
record LineCharts(List<Trace> traces, ChartStyle style) {
  private static final int MOST_MARKED_NODES = 30;

  /** More bands than this would cover each other. */
  private static final int MOST_BANDS = 2;

  private Trace first() {
    return traces.get(0);
  }

  Figure solution() {
    boolean alone = traces.size() == 1;
    String unknown = first().inputs().unknown();
    List<Curve> curves = new ArrayList<>();
    if (first().replayed() != null) {
      Color faint = style.faded(style.series(0), 0.35);
      curves.add(curve("final", first(), first().snapshot().solution(), faint, Mark.LINE));
    }
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String name = alone ? unknown : trace.label();
      curves.add(curve(name, trace, trace.solution(), style.series(i), lineMark()));
    }
    curves.addAll(exact(alone ? style.series(1) : style.ink(0.85)));
    CurvePlot plot = plot(curves, alone ? "" : unknown);
    for (int i = 0; i < traces.size() && traces.size() <= MOST_BANDS; i++) {
      Trace trace = traces.get(i);
      Assessment.Band band = trace.band();
      if (band != null) {
        String name = alone ? "95 % band" : "95 %";
        plot.addRibbon(new Ribbon(name, nodes(trace), band.lower(), band.upper(), style.series(i)));
      }
    }
    return style.figure(ChartKind.SOLUTION.id(), "Solution", plot);
  }

  List<Figure> witness() {
    Monotonicity.Witness witness = first().witness();
    if (witness == null) {
      return List.of();
    }
    List<Curve> curves =
        List.of(
            curve("u", first(), witness.u(), style.series(0), lineMark()),
            curve("v", first(), witness.v(), style.series(1), Mark.DASHED));
    String title = "Not monotone: " + HeatCharts.product(witness);
    return List.of(style.figure(ChartKind.WITNESS.id(), title, plot(curves, "")));
  }

  private Mark lineMark() {
    return first().grid().size() <= MOST_MARKED_NODES ? Mark.JOINED_POINTS : Mark.LINE;
  }

  private List<Curve> exact(Color color) {
    List<Curve> curves = new ArrayList<>();
    for (Trace trace : traces) {
      double[] values = trace.inputs().exact();
      if (values != null && curves.stream().noneMatch(drawn -> Arrays.equals(drawn.y(), values))) {
        curves.add(curve("exact", trace, values, color, Mark.DASHED));
      }
    }
    return curves;
  }

  private static Curve curve(String name, Trace trace, double[] values, Color color, Mark mark) {
    return new Curve(name, nodes(trace), values, color, mark);
  }

  private static double[] nodes(Trace trace) {
    return trace.grid().axis(0).nodes();
  }

  private CurvePlot plot(List<Curve> curves, String quantity) {
    List<Samples> nodes = traces.stream().map(trace -> Samples.atNodes(trace.grid(), 1)).toList();
    return new CurvePlot(
        CoordinateAxes.shared(nodes, style),
        new ChartAxis(quantity, ChartAxis.Scale.LINEAR, style),
        curves,
        style);
  }
}
