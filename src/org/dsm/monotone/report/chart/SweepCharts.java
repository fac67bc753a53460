package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.ChartAxis.Scale;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a sweep: accuracy and cost against the swept value. Where the noise level varies,
 * it is the error against δ on log axes with the fitted rate, the convergence theorem as a picture.
 */
public final class SweepCharts {
  /** Values that span more than this ratio go on a logarithmic axis. */
  private static final double WIDEST_LINEAR = 20;

  private record Point(double x, Result result, SweepPoint point) {}

  private enum Verdict {
    SOUND("", 0),
    DOUBTFUL("doubtful", 4),
    MISSED("stopping rule not met", 1);

    final String label;
    final int series;

    Verdict(String label, int series) {
      this.label = label;
      this.series = series;
    }

    static Verdict of(Result result) {
      return result.status() != Status.CONVERGED
          ? MISSED
          : DoubtCodes.isDoubtful(result) ? DOUBTFUL : SOUND;
    }
  }

  private final SweepResult sweep;
  private final ChartStyle style;
  private final SweepResult.@Nullable Rate rate;
  private final boolean numeric;
  private final List<Point> points = new ArrayList<>();

  private SweepCharts(SweepResult sweep, ChartStyle style) {
    this.sweep = sweep;
    this.style = style;
    rate = sweep.rate().orElse(null);
    numeric = sweep.points().stream().allMatch(point -> Double.isFinite(point.value()));
    for (int i = 0; i < sweep.points().size(); i++) {
      SweepPoint point = sweep.points().get(i);
      Result result = point.result();
      if (result != null) {
        double value = numeric ? point.value() : i;
        points.add(new Point(rate != null ? result.inputs().delta() : value, result, point));
      }
    }
    points.sort(Comparator.comparingDouble(Point::x));
  }

  /**
   * Returns the accuracy, any L-curve and the cost; of a series, each estimate and the noise.
   * Points without a result are left out.
   */
  public static List<Figure> of(SweepResult sweep, ChartStyle style) {
    SweepCharts charts = new SweepCharts(sweep, style);
    List<Figure> figures = new ArrayList<>();
    if (sweep.isSeries()) {
      sweep
          .estimated()
          .forEach(
              (name, quantity) ->
                  figures.add(charts.estimate("series-" + (figures.size() + 1), name, quantity)));
      figures.add(
          charts.figure(
              "series-noise",
              "Noise per sample",
              charts.curves("noise", one -> one.point().noise(0))));
      return figures;
    }
    figures.add(charts.accuracy());
    LCurve.of(sweep, style).ifPresent(figures::add);
    figures.add(charts.cost());
    return figures;
  }

  private Figure accuracy() {
    boolean hasError = points.stream().anyMatch(p -> p.result().last().relativeError() >= 0);
    List<Curve> curves = new ArrayList<>();
    if (rate != null) {
      double[] x = points.stream().mapToDouble(Point::x).toArray();
      double[] law = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        law[i] = rate.factor() * Math.pow(x[i], rate.exponent());
      }
      String name = String.format(Locale.ROOT, "fitted rate %.2f", rate.exponent());
      curves.add(new Curve(name, x, law, style.ink(0.75), Mark.LIMIT));
    }
    curves.addAll(
        hasError
            ? curves("error", point -> point.result().last().relativeError())
            : curves("residual", point -> point.result().last().residual()));
    return figure("sweep", hasError ? "Relative error" : "Residual (least is not best)", curves);
  }

  private Figure cost() {
    return figure(
        "sweep-cost",
        "Cost",
        curves("operator applications", point -> point.result().applications()));
  }

  private Figure estimate(String id, String name, Quantity quantity) {
    CurvePlot plot =
        plot(
            new ChartAxis(quantity, Scale.LINEAR, style),
            curves(quantity.name(), part(name, FittedConstant::value)));
    plot.addBars(
        new ErrorBars(
            points.stream().mapToDouble(Point::x).toArray(),
            points.stream().mapToDouble(part(name, FittedConstant::lower)).toArray(),
            points.stream().mapToDouble(part(name, FittedConstant::upper)).toArray(),
            style.ink(0.6)));
    return style.figure(id, quantity.name() + " with 95 % intervals", plot);
  }

  private static ToDoubleFunction<Point> part(String name, ToDoubleFunction<FittedConstant> part) {
    return point -> point.point().estimate(name).map(part::applyAsDouble).orElse(Double.NaN);
  }

  private List<Curve> curves(String name, ToDoubleFunction<Point> figure) {
    List<Curve> curves = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      List<Point> some = points.stream().filter(p -> Verdict.of(p.result()) == verdict).toList();
      boolean sound = verdict == Verdict.SOUND;
      if (!some.isEmpty()) {
        curves.add(
            new Curve(
                sound ? name : verdict.label,
                some.stream().mapToDouble(Point::x).toArray(),
                some.stream().mapToDouble(figure).toArray(),
                style.series(verdict.series),
                sound && !sweep.isSeries() && (numeric || rate != null)
                    ? Mark.JOINED_POINTS
                    : Mark.POINTS));
      }
    }
    return curves;
  }

  private Figure figure(String id, String title, List<Curve> curves) {
    CurvePlot plot =
        plot(new ChartAxis("", sweep.isSeries() ? Scale.LINEAR : Scale.LOGARITHMIC, style), curves);
    if (plot.up.isLogarithmic()) {
      plot.showZeroAtBottom();
    }
    return style.figure(id, title, plot);
  }

  private CurvePlot plot(ChartAxis up, List<Curve> curves) {
    CurvePlot plot = new CurvePlot(across(), up, curves, style);
    if (rate == null && !numeric) {
      plot.across.fit(new Extent(-0.5, sweep.points().size() - 0.5), 0);
    }
    return plot;
  }

  private ChartAxis across() {
    if (rate != null) {
      return new ChartAxis("noise level δ", Scale.LOGARITHMIC, style);
    }
    if (!numeric) {
      List<String> labels = sweep.points().stream().map(SweepPoint::label).toList();
      return ChartAxis.ofCategories(sweep.name(), labels, style);
    }
    Extent values = Extent.of(points.stream().mapToDouble(Point::x).toArray(), false);
    boolean wide = values.low() > 0 && values.high() > WIDEST_LINEAR * values.low();
    return new ChartAxis(sweep.valueName(), wide ? Scale.LOGARITHMIC : Scale.LINEAR, style);
  }
}
