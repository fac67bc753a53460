package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.report.chart.ChartAxis.Scale;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Vectors;

/** The course of runs on a logarithmic axis. */
record ConvergenceCharts(List<Trace> traces, ChartStyle style) {
  /** Beyond this ratio of lengths a linear axis would squeeze the shortest run out of sight. */
  private static final double MOST_UNEQUAL_LENGTHS = 15;

  /** A longer run falls by a power law, which a linear axis would show as a corner. */
  private static final double LONGEST_LINEAR = 2000;

  private static final double MOST_SQUEEZE = 3;

  List<Figure> figures() {
    return traces.size() == 1 ? single(traces.get(0)) : overlaid();
  }

  private List<Figure> single(Trace trace) {
    History history = trace.snapshot().history();
    double[] x = history.position();
    List<Curve> curves = new ArrayList<>();
    curves.add(byMethod("residual", history, history.residual(), style.series(0), mark(history)));
    curves.add(byRefinement(history, history.residual(), style.series(3)));
    curves.add(threshold(trace, style.ink(0.75)));
    curves.add(
        byMethod(
                trace.isFlow() ? "a(t)" : "aₙ",
                history,
                history.regularization(),
                style.series(2),
                Mark.DOTTED)
            .withZeroAt(Double.NaN));
    curves.add(new Curve("error", x, history.error(), style.series(1), Mark.DASHED));
    CurvePlot plot = plot(curves);
    Frame replayed = trace.replayed();
    if (replayed != null) {
      plot.addCursor(replayed.position(), style.foreground());
    }
    Figure all = style.figure(ChartKind.CONVERGENCE.id(), "Convergence", plot);
    // In large or small units the residual lies far from the other curves, and looks flat.
    CurvePlot alone = plot(curves.subList(0, 3));
    return decades(plot) > MOST_SQUEEZE * Math.max(1, decades(alone))
        ? List.of(all, style.figure("residual", "Residual", alone))
        : List.of(all);
  }

  private static double decades(CurvePlot plot) {
    return Math.log10(plot.up.getUpperBound() / plot.up.getLowerBound());
  }

  private List<Figure> overlaid() {
    List<Curve> residuals = new ArrayList<>();
    Map<Double, Curve> thresholds = new LinkedHashMap<>();
    List<Curve> errors = new ArrayList<>();
    List<Curve> refinedResiduals = new ArrayList<>();
    List<Curve> refinedErrors = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      History history = trace.snapshot().history();
      Color color = style.series(i);
      residuals.add(byMethod(trace.label(), history, history.residual(), color, mark(history)));
      refinedResiduals.add(byRefinement(history, history.residual(), color));
      errors.add(byMethod(trace.label(), history, history.error(), color, mark(history)));
      refinedErrors.add(byRefinement(history, history.error(), color));
      thresholds.merge(
          trace.snapshot().threshold(),
          threshold(trace, style.ink(0.75)),
          ConvergenceCharts::longer);
    }
    residuals.addAll(refinedResiduals);
    errors.addAll(refinedErrors);
    residuals.addAll(thresholds.values());
    Figure residual = style.figure(ChartKind.CONVERGENCE.id(), "Residual", plot(residuals));
    return errors.stream().anyMatch(ConvergenceCharts::hasValues)
        ? List.of(residual, style.figure("error", "Relative error", plot(errors)))
        : List.of(residual);
  }

  private static Curve byMethod(
      String name, History history, double[] values, Color color, Mark mark) {
    int end = history.size() - history.refined();
    return new Curve(
        name, Arrays.copyOf(history.position(), end), Arrays.copyOf(values, end), color, mark);
  }

  /** It starts at the method's last point. */
  private static Curve byRefinement(History history, double[] values, Color color) {
    int end = history.size();
    int start = history.refined() == 0 ? end : Math.max(0, end - history.refined() - 1);
    return new Curve(
        "refinement",
        Arrays.copyOfRange(history.position(), start, end),
        Arrays.copyOfRange(values, start, end),
        color,
        Mark.DOTTED_POINTS);
  }

  private static Mark mark(History history) {
    return history.size() <= 16 ? Mark.JOINED_POINTS : Mark.LINE;
  }

  private static Curve threshold(Trace trace, Color color) {
    double[] x = trace.snapshot().history().position();
    double[] level = Vectors.filled(x.length, trace.snapshot().threshold());
    return new Curve("threshold", x, level, color, Mark.LIMIT).withZeroAt(Double.NaN);
  }

  private static Curve longer(Curve one, Curve other) {
    return Extent.of(one.x(), false).high() >= Extent.of(other.x(), false).high() ? one : other;
  }

  private static boolean hasValues(Curve curve) {
    return !Extent.of(curve.y(), false).isEmpty();
  }

  private CurvePlot plot(List<Curve> curves) {
    long flows = traces.stream().filter(Trace::isFlow).count();
    String label = flows == 0 ? "iteration" : flows == traces.size() ? "time" : "iteration or time";
    Extent lengths =
        Extent.of(
            traces.stream()
                .mapToDouble(trace -> Extent.of(trace.snapshot().history().position(), true).high())
                .toArray(),
            true);
    Scale even = flows == 0 ? Scale.INTEGER : Scale.LINEAR;
    boolean wide =
        !lengths.isEmpty()
            && lengths.high() > Math.min(LONGEST_LINEAR, MOST_UNEQUAL_LENGTHS * lengths.low());
    CurvePlot plot =
        new CurvePlot(
            new ChartAxis(label, wide ? Scale.LOGARITHMIC : even, style),
            new ChartAxis("", Scale.LOGARITHMIC, style),
            curves.stream().filter(ConvergenceCharts::hasValues).toList(),
            style);
    plot.showZeroAtBottom();
    return plot;
  }
}
