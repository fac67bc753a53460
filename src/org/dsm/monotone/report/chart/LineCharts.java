package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** The unknowns of runs on 1-D grids. What several runs have in common is drawn once. */
record LineCharts(List<Trace> traces, ChartStyle style) {
  private static final int MOST_MARKED_NODES = 30;

  /** More bands than this would cover each other. */
  private static final int MOST_BANDS = 2;

  private Trace first() {
    return traces.get(0);
  }

  Figure solution() {
    CurvePlot plot = plot(solutions(), unknown());
    plot.setSubject(
        new ChartPlot.Subject(first().grid().isContinuous() ? first().field() : -1, false));
    addBands(plot);
    return style.figure(
        first().id(ChartKind.SOLUTION.id()),
        Captions.shared(
            traces, trace -> new Captions(trace).solutionTitle(), first().title("Solution")),
        plot);
  }

  /**
   * Returns the first solution less the second, at its own nodes. Their errors add as independent
   * ones.
   */
  Figure difference() {
    Trace other = traces.get(1);
    double[] nodes = nodes(first());
    UnaryOperator<double[]> carried = values -> Resampling.at(nodes, nodes(other), values);
    double[] theirs = carried.apply(other.solution());
    double[] mine = first().solution();
    double[] difference = Vectors.sum(mine, -1, theirs);
    CurvePlot plot =
        plot(
            List.of(
                new Curve("", nodes, new double[nodes.length], style.ink(0.75), Mark.LIMIT),
                new Curve("difference", nodes, difference, style.series(2), lineMark())),
            unknown().renamed("difference"));
    Assessment.Band one = first().band();
    Assessment.Band two = other.band();
    if (one != null && two != null) {
      double[] lower = carried.apply(two.lower());
      double[] upper = carried.apply(two.upper());
      plot.addRibbon(
          new Ribbon(
              "95 % band",
              nodes,
              IntStream.range(0, nodes.length)
                  .mapToDouble(
                      i ->
                          difference[i]
                              - Math.hypot(mine[i] - one.lower()[i], upper[i] - theirs[i]))
                  .toArray(),
              IntStream.range(0, nodes.length)
                  .mapToDouble(
                      i ->
                          difference[i]
                              + Math.hypot(one.upper()[i] - mine[i], theirs[i] - lower[i]))
                  .toArray(),
              style.series(2)));
    }
    return style.figure(
        first().id("difference"),
        first().title("“" + first().label() + "” minus “" + other.label() + "”"),
        plot);
  }

  /** Returns whether the solutions can be drawn over their data. */
  boolean hasResult() {
    return traces.stream()
        .allMatch(
            trace ->
                trace.fields() == 1
                    && trace.inputs().delta() > 0
                    && new Captions(trace).sharesPlaces()
                    && (trace.samples().equations() == 1
                        || trace.inputs().quantities().sharesValues()));
  }

  /** Returns the solutions over their data, which has an axis of its own unless the units agree. */
  Figure result() {
    List<EquationFit> fits = EquationFit.of(traces).stream().flatMap(List::stream).toList();
    List<Curve> measured = measured(fits);
    boolean oneAxis = traces.stream().allMatch(trace -> trace.inputs().quantities().sharesValues());
    List<Curve> curves = new ArrayList<>(oneAxis ? measured : List.of());
    curves.addAll(solutions());
    CurvePlot plot =
        new CurvePlot(
            CoordinateAxes.shared(traces, Trace::samples, style),
            new ChartAxis(unknown(), ChartAxis.Scale.LINEAR, style),
            curves,
            style);
    addBands(plot);
    if (!oneAxis) {
      Quantity data = Captions.common(fits.stream().map(Captions::data).toList(), "measured");
      plot.addBeside(measured, new ChartAxis(data, ChartAxis.Scale.LINEAR, style));
    }
    EquationFit.markLeftOut(plot, fits, EquationFit::data);
    plot.setSubject(new ChartPlot.Subject(0, true));
    return style.figure(
        ChartKind.RESULT.id(),
        Captions.shared(
            traces, trace -> new Captions(trace).resultTitle(), "Measured and recovered"),
        plot);
  }

  private List<Curve> measured(List<EquationFit> fits) {
    List<Curve> curves = new ArrayList<>();
    for (EquationFit fit : fits) {
      SampleOrder order = new SampleOrder(fit.points());
      double[] values = order.arrange(fit.withoutOutliers(fit.data()));
      if (curves.stream().noneMatch(drawn -> Arrays.equals(drawn.y(), values))) {
        String name =
            fit.samples().equations() > 1
                ? Captions.data(fit).name()
                : fit.trace().inputs().quantities().sharesValues()
                    ? "measured"
                    : "measured (right axis)";
        Color color =
            fit.equation() == 0 ? style.ink(0.55) : style.series(traces.size() + fit.equation());
        curves.add(new Curve(name, order.positions(), values, color, Mark.SAMPLES));
      }
    }
    return curves;
  }

  private Quantity unknown() {
    return Captions.solutions(traces);
  }

  private List<Curve> solutions() {
    boolean alone = traces.size() == 1;
    List<Curve> curves = new ArrayList<>();
    if (first().replayed() != null) {
      Color faint = style.faded(style.series(0), 0.35);
      curves.add(
          curve("final", first(), first().part(first().snapshot().solution()), faint, Mark.LINE));
    }
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String name = alone ? new Captions(trace).solutionName() : trace.label();
      curves.add(curve(name, trace, trace.solution(), style.series(i), lineMark()));
    }
    curves.addAll(exact(alone ? style.series(1) : style.ink(0.85)));
    first()
        .obstacles()
        .forEach(
            limit -> curves.add(0, curve("obstacle", first(), limit, style.ink(0.75), Mark.LIMIT)));
    first().contact().filter(unused -> alone).ifPresent(contact -> curves.add(touching(contact)));
    curves.addAll(new ReportCharts(traces, style).peaks());
    return curves;
  }

  private void addBands(CurvePlot plot) {
    new ReportCharts(traces, style).areas().forEach(plot::addArea);
    for (int i = 0; i < traces.size() && traces.size() <= MOST_BANDS; i++) {
      Trace trace = traces.get(i);
      Assessment.Band band = trace.band();
      if (band != null) {
        String name = traces.size() == 1 ? "95 % band" : "95 %";
        plot.addRibbon(new Ribbon(name, nodes(trace), band.lower(), band.upper(), style.series(i)));
      }
    }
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
            style.figure(
                first().id("reaction"),
                first().title("Reaction"),
                plot(curves, Quantity.named(""))));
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
    return List.of(
        style.figure(first().id(ChartKind.WITNESS.id()), title, plot(curves, Quantity.named(""))));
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

  private CurvePlot plot(List<Curve> curves, Quantity quantity) {
    return new CurvePlot(
        CoordinateAxes.shared(traces, trace -> Samples.atNodes(trace.grid(), 1), style),
        new ChartAxis(quantity, ChartAxis.Scale.LINEAR, style),
        curves,
        style);
  }
}
