package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Contact;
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
    String unknown = first().unknown();
    List<Curve> curves = new ArrayList<>();
    if (first().replayed() != null) {
      Color faint = style.faded(style.series(0), 0.35);
      curves.add(
          curve("final", first(), first().part(first().snapshot().solution()), faint, Mark.LINE));
    }
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String name = alone ? unknown : trace.label();
      curves.add(curve(name, trace, trace.solution(), style.series(i), lineMark()));
    }
    curves.addAll(exact(alone ? style.series(1) : style.ink(0.85)));
    first()
        .obstacles()
        .forEach(
            limit -> curves.add(0, curve("obstacle", first(), limit, style.ink(0.75), Mark.LIMIT)));
    first().contact().filter(unused -> alone).ifPresent(contact -> curves.add(touching(contact)));
    CurvePlot plot = plot(curves, alone ? "" : unknown);
    for (int i = 0; i < traces.size() && traces.size() <= MOST_BANDS; i++) {
      Trace trace = traces.get(i);
      Assessment.Band band = trace.band();
      if (band != null) {
        String name = alone ? "95 % band" : "95 %";
        plot.addRibbon(new Ribbon(name, nodes(trace), band.lower(), band.upper(), style.series(i)));
      }
    }
    return style.figure(first().id(ChartKind.SOLUTION.id()), first().title("Solution"), plot);
  }

  private Curve touching(Contact contact) {
    double[] values = first().solution().clone();
    Arrays.setAll(values, node -> contact.side()[node] == 0 ? Double.NaN : values[node]);
    return curve("contact", first(), values, style.series(2), Mark.JOINED_POINTS);
  }

  /** Returns the force of the obstacles, if there are any. */
  List<Figure> reaction() {
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String name = traces.size() == 1 ? "F − f" : trace.label();
      Color color = style.series(i);
      trace
          .contact()
          .ifPresent(
              contact -> curves.add(curve(name, trace, contact.reaction(), color, lineMark())));
    }
    return curves.isEmpty()
        ? List.of()
        : List.of(
            style.figure(first().id("reaction"), first().title("Reaction"), plot(curves, "")));
  }

  List<Figure> witness() {
    Monotonicity.Witness witness = first().witness();
    if (witness == null) {
      return List.of();
    }
    List<Curve> curves =
        List.of(
            curve("u", first(), first().part(witness.u()), style.series(0), lineMark()),
            curve("v", first(), first().part(witness.v()), style.series(1), Mark.DASHED));
    String title = first().title("Not monotone") + ": " + HeatCharts.product(witness);
    return List.of(style.figure(first().id(ChartKind.WITNESS.id()), title, plot(curves, "")));
  }

  private Mark lineMark() {
    return first().grid().size() <= MOST_MARKED_NODES ? Mark.JOINED_POINTS : Mark.LINE;
  }

  private List<Curve> exact(Color color) {
    List<Curve> curves = new ArrayList<>();
    for (Trace trace : traces) {
      double[] values = trace.exact();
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
