package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.jspecify.annotations.Nullable;

/** The functions of runs on 1-D grids. What several runs have in common is drawn once. */
record LineCharts(List<Trace> traces, ChartStyle style) {
  private static final int MOST_MARKED_NODES = 30;

  List<Figure> figures(ChartKind kind) {
    return switch (kind) {
      case SOLUTION -> List.of(solution());
      case DATA -> List.of(data());
      case MISFIT -> List.of(misfit());
      case WITNESS -> witness();
      case CONVERGENCE -> List.of();
    };
  }

  private Trace first() {
    return traces.get(0);
  }

  private Figure solution() {
    String unknown = first().inputs().unknown();
    List<Curve> curves = new ArrayList<>();
    if (first().replayed() != null) {
      Color faint = style.faded(style.series(0), 0.35);
      curves.add(curve("final", first(), first().snapshot().solution(), faint, Mark.LINE));
    }
    curves.addAll(overlay(unknown, Trace::solution, lineMark()));
    Color color = traces.size() == 1 ? style.series(1) : style.ink(0.85);
    curves.addAll(given("exact", Inputs::exact, color, Mark.DASHED));
    return style.figure(
        ChartKind.SOLUTION.id(), "Solution", plot(curves, traces.size() == 1 ? "" : unknown));
  }

  private Figure data() {
    List<Curve> curves = given("data f", Inputs::data, style.ink(0.55), Mark.SAMPLES);
    curves.addAll(overlay(fittedName(), trace -> trace.snapshot().fitted(), Mark.LINE));
    return style.figure(ChartKind.DATA.id(), "Data and fit", plot(curves));
  }

  private Figure misfit() {
    CurvePlot plot = plot(overlay(fittedName() + " − f", Trace::misfit, Mark.SAMPLES));
    double sigma = first().inputs().sigma();
    if (sigma > 0
        && traces.stream().allMatch(trace -> Math.abs(trace.inputs().sigma() / sigma - 1) < 0.05)) {
      plot.addBand(
          "noise ±2σ" + (traces.size() == 1 ? shareWithin(2 * sigma) : ""),
          2 * sigma,
          style.ink(0.11),
          style.ink(0.75));
    }
    return style.figure(ChartKind.MISFIT.id(), "Misfit", plot);
  }

  private String shareWithin(double reach) {
    double[] misfit = first().misfit();
    long inside = Arrays.stream(misfit).filter(value -> Math.abs(value) <= reach).count();
    return ", holds " + 100 * inside / misfit.length + " %";
  }

  private List<Figure> witness() {
    Monotonicity.Witness witness = first().witness();
    if (witness == null) {
      return List.of();
    }
    List<Curve> curves =
        List.of(
            curve("u", first(), witness.u(), style.series(0), lineMark()),
            curve("v", first(), witness.v(), style.series(1), Mark.DASHED));
    String title = "Not monotone: " + HeatCharts.product(witness);
    return List.of(style.figure(ChartKind.WITNESS.id(), title, plot(curves)));
  }

  private String fittedName() {
    return "F(" + first().inputs().unknown() + ")";
  }

  private Mark lineMark() {
    return first().grid().size() <= MOST_MARKED_NODES ? Mark.JOINED_POINTS : Mark.LINE;
  }

  private List<Curve> overlay(String soleName, Function<Trace, double[]> values, Mark mark) {
    List<Curve> curves = new ArrayList<>();
    for (Trace trace : traces) {
      String name = traces.size() == 1 ? soleName : trace.label();
      curves.add(curve(name, trace, values.apply(trace), style.series(curves.size()), mark));
    }
    return curves;
  }

  private List<Curve> given(
      String name, Function<Inputs, double @Nullable []> part, Color color, Mark mark) {
    List<Curve> curves = new ArrayList<>();
    for (Trace trace : traces) {
      double[] values = part.apply(trace.inputs());
      if (values != null && curves.stream().noneMatch(drawn -> Arrays.equals(drawn.y(), values))) {
        curves.add(curve(name, trace, values, color, mark));
      }
    }
    return curves;
  }

  private static Curve curve(String name, Trace trace, double[] values, Color color, Mark mark) {
    return new Curve(name, trace.grid().axis(0).nodes(), values, color, mark);
  }

  private CurvePlot plot(List<Curve> curves) {
    return plot(curves, "");
  }

  private CurvePlot plot(List<Curve> curves, String quantity) {
    return new CurvePlot(
        Charts.axis(first().grid().axis(0), style),
        new ChartAxis(quantity, ChartAxis.Scale.LINEAR, style),
        curves,
        style);
  }
}
