package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Vectors;

/** The data of one equation against its one coordinate, and how each of some runs fits it. */
final class FitCharts {
  /** Noise levels that differ by less than this share count as one. */
  private static final double SAME_LEVEL = 0.05;

  private static final String NOISE = "noise ±2σ";

  private final List<EquationFit> fits;
  private final List<SampleOrder> orders;
  private final EquationFit first;
  private final boolean alone;
  private final ChartStyle style;

  /** A run keeps its colour, although the runs before it may lack this equation. */
  private final List<Trace> all;

  FitCharts(List<EquationFit> fits, List<Trace> all, ChartStyle style) {
    this.fits = fits;
    this.style = style;
    orders = fits.stream().map(fit -> new SampleOrder(fit.points())).toList();
    first = fits.get(0);
    alone = all.size() == 1;
    this.all = all;
  }

  Figure data() {
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      EquationFit fit = fits.get(i);
      SampleOrder order = orders.get(i);
      double[] values = order.arrange(fit.withoutOutliers(fit.data()));
      if (curves.stream().noneMatch(drawn -> Arrays.equals(drawn.y(), values))) {
        String name = Captions.hasHeading(fit) ? "measured" : "data " + fit.dataName();
        curves.add(new Curve(name, order.positions(), values, style.ink(0.55), Mark.SAMPLES));
      }
    }
    String fitted = Captions.hasHeading(first) ? "fitted" : first.trace().fittedName();
    curves.addAll(overlay(fitted, EquationFit::fitted, Mark.LINE));
    CurvePlot plot = plot(curves, quantity());
    double[] band = first.trace().assessment().answers().fitBand();
    if (alone && band.length > 0) {
      SampleOrder order = orders.get(0);
      double[] half = order.arrange(first.samples().part(band, first.equation()));
      double[] curve = order.arrange(first.fitted());
      plot.addRibbon(
          new Ribbon(
              "95 % band",
              order.positions(),
              Vectors.sum(curve, -1, half),
              Vectors.sum(curve, 1, half),
              style.series(0)));
    }
    EquationFit.markLeftOut(plot, fits, EquationFit::data);
    return figure(ChartKind.DATA, "Data and fit", plot);
  }

  Figure misfit() {
    String name =
        Captions.hasHeading(first)
            ? "fitted − measured"
            : first.trace().fittedName() + " − " + first.dataName();
    CurvePlot plot =
        plot(
            overlay(name, fit -> fit.withoutOutliers(fit.misfit()), Mark.SAMPLES),
            quantity().renamed("misfit"));
    double sigma = first.noise().sigma();
    if (sigma > 0
        && fits.stream().allMatch(fit -> Math.abs(fit.noise().sigma() / sigma - 1) < SAME_LEVEL)) {
      addNoise(plot, first.noise());
    }
    EquationFit.markLeftOut(plot, alone ? fits : List.of(first), EquationFit::misfit);
    return figure(ChartKind.MISFIT, "Misfit", plot);
  }

  private void addNoise(CurvePlot plot, EquationNoise noise) {
    boolean level = noise.most() <= (1 + SAME_LEVEL) * noise.least();
    if (alone && !level && noise.growth() > 0) {
      double[] reach = Arrays.stream(first.growingDeviations()).map(sigma -> 2 * sigma).toArray();
      double[] upper = orders.get(0).arrange(reach);
      double[] lower = Arrays.stream(upper).map(value -> -value).toArray();
      String name = NOISE + shareWithin(point -> reach[point]);
      plot.addRibbon(new Ribbon(name, orders.get(0).positions(), lower, upper, style.ink(0.6)));
    } else {
      double reach = 2 * noise.sigma();
      String note = !level ? " on average" : alone ? shareWithin(point -> reach) : "";
      plot.addBand(NOISE + note, reach, style.ink(0.11), style.ink(0.75));
    }
  }

  private String shareWithin(IntToDoubleFunction reach) {
    double[] misfit = first.withoutOutliers(first.misfit());
    long used = Arrays.stream(misfit).filter(Double::isFinite).count();
    long inside =
        IntStream.range(0, misfit.length)
            .filter(point -> Math.abs(misfit[point]) <= reach.applyAsDouble(point))
            .count();
    return ", holds " + 100 * inside / Math.max(1, used) + " %";
  }

  private List<Curve> overlay(String soleName, Function<EquationFit, double[]> values, Mark mark) {
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      Trace trace = fits.get(i).trace();
      SampleOrder order = orders.get(i);
      curves.add(
          new Curve(
              alone ? soleName : trace.label(),
              order.positions(),
              order.arrange(values.apply(fits.get(i))),
              style.series(all.indexOf(trace)),
              mark));
    }
    return curves;
  }

  private Quantity quantity() {
    return Captions.common(fits.stream().map(Captions::data).toList(), "measured");
  }

  private CurvePlot plot(List<Curve> curves, Quantity values) {
    return new CurvePlot(
        CoordinateAxes.shared(fits, style),
        new ChartAxis(values, ChartAxis.Scale.LINEAR, style),
        curves,
        style);
  }

  private Figure figure(ChartKind kind, String title, CurvePlot plot) {
    String number =
        first.samples().isComplex()
            ? ": " + first.samples().nameOf(first.equation()).replace("the ", "")
            : first.samples().equations() == 1 ? "" : " " + (first.equation() + 1);
    plot.setSubject(
        new ChartPlot.Subject(-1, first.samples().pointsOf(first.equation()).dimensions() == 1));
    return style.figure(first.id(kind.id()), title + number, plot);
  }
}
