package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.Curve.Mark;

/**
 * One complex equation's data and fits as Nyquist and Bode drew them.
 *
 * @param fits the real part of each run
 */
record ComplexCharts(List<EquationFit> fits, List<Trace> all, ChartStyle style) {
  /** A path cannot be drawn column by column, so a longer one is thinned. */
  private static final int MOST_POINTS = 4000;

  /** Sizes that span more than this ratio go on a logarithmic axis. */
  private static final double WIDEST_LINEAR = 10;

  /** A run's data or its fit, in the order of the coordinate. */
  private record Path(
      String name, double[] places, double[] real, double[] imaginary, Color color, Mark mark) {
    Curve of(double[] values) {
      return new Curve(name, places, values, color, mark);
    }
  }

  private static double[] combined(double[] a, double[] b, DoubleBinaryOperator function) {
    double[] values = new double[a.length];
    Arrays.setAll(values, i -> function.applyAsDouble(a[i], b[i]));
    return values;
  }

  /** The imaginary axis points down if most of the data lies there, as an impedance does. */
  Figure nyquist() {
    List<Path> paths = paths();
    double sign =
        Arrays.stream(paths.get(0).imaginary).filter(Double::isFinite).map(Math::signum).sum() < 0
            ? -1
            : 1;
    Quantity imaginary = quantity(fit -> Captions.data(fit.otherPart()));
    ChartAxis coordinate = coordinate();
    List<Curve> curves = new ArrayList<>();
    List<IntFunction<String>> places = new ArrayList<>();
    for (Path path : paths) {
      double[] at = thinned(path.places, 1);
      curves.add(
          new Curve(
              path.name,
              thinned(path.real, 1),
              thinned(path.imaginary, sign),
              path.color,
              path.mark));
      places.add(point -> coordinate.describe(at[point]));
    }
    return figure(
        "nyquist",
        "Nyquist",
        new NyquistPlot(
            new ChartAxis(quantity(Captions::data), ChartAxis.Scale.LINEAR, style),
            new ChartAxis(
                imaginary.renamed((sign < 0 ? "−" : "") + imaginary.name()),
                ChartAxis.Scale.LINEAR,
                style),
            curves,
            places,
            style));
  }

  private static double[] thinned(double[] values, double factor) {
    int step = 1 + values.length / MOST_POINTS;
    return IntStream.iterate(0, i -> i < values.length, i -> i + step)
        .mapToDouble(i -> factor * values[i])
        .toArray();
  }

  Figure size() {
    List<Curve> curves =
        paths().stream()
            .map(path -> path.of(combined(path.real, path.imaginary, Math::hypot)))
            .toList();
    Extent sizes = Extent.of(curves.get(0).y(), true);
    ChartAxis up =
        new ChartAxis(
            quantity(Captions::data).renamed("size"),
            sizes.high() > WIDEST_LINEAR * sizes.low()
                ? ChartAxis.Scale.LOGARITHMIC
                : ChartAxis.Scale.LINEAR,
            style);
    return figure("bode-size", "Bode: size", new CurvePlot(coordinate(), up, curves, style));
  }

  /** A fit is unwrapped along the coordinate, and data is put on the turn that is nearest to it. */
  Figure phase() {
    List<Path> paths = paths();
    List<Curve> curves = new ArrayList<>();
    for (Path path : paths) {
      double[] degrees = degrees(path);
      Path guide =
          path.mark == Mark.LINE
              ? path
              : paths.stream()
                  .filter(
                      other -> other.mark == Mark.LINE && Arrays.equals(other.places, path.places))
                  .findFirst()
                  .orElseThrow();
      double[] turns = degrees(guide);
      for (int i = 0; i < turns.length; i++) {
        turns[i] = near(turns[i], i == 0 ? 0 : turns[i - 1]);
        degrees[i] = near(degrees[i], turns[i]);
      }
      curves.add(path.of(degrees));
    }
    ChartAxis up =
        new ChartAxis(
            fits.get(0)
                .trace()
                .inputs()
                .quantities()
                .of(fits.get(0).points().name(0))
                .like("phase", "°"),
            ChartAxis.Scale.LINEAR,
            style);
    return figure("bode-phase", "Bode: phase", new CurvePlot(coordinate(), up, curves, style));
  }

  private static double[] degrees(Path path) {
    return combined(path.imaginary, path.real, (y, x) -> Math.toDegrees(Math.atan2(y, x)));
  }

  private static double near(double degrees, double other) {
    return Double.isNaN(other) ? degrees : other + Math.IEEEremainder(degrees - other, 360);
  }

  private List<Path> paths() {
    List<Path> measured = new ArrayList<>();
    List<Path> fitted = new ArrayList<>();
    for (EquationFit real : fits) {
      EquationFit imaginary = real.otherPart();
      SampleOrder order = new SampleOrder(real.points());
      Path data =
          new Path(
              "measured",
              order.positions(),
              order.arrange(real.data()),
              order.arrange(imaginary.data()),
              style.ink(0.55),
              Mark.SAMPLES);
      if (measured.stream().noneMatch(drawn -> Arrays.equals(drawn.real, data.real))) {
        measured.add(data);
      }
      fitted.add(
          new Path(
              all.size() == 1 ? "fitted" : real.trace().label(),
              order.positions(),
              order.arrange(real.fitted()),
              order.arrange(imaginary.fitted()),
              style.series(all.indexOf(real.trace())),
              Mark.LINE));
    }
    return Stream.concat(measured.stream(), fitted.stream()).toList();
  }

  private Quantity quantity(Function<EquationFit, Quantity> of) {
    return Captions.common(fits.stream().map(of).toList());
  }

  private ChartAxis coordinate() {
    return CoordinateAxes.shared(fits, style);
  }

  private Figure figure(String id, String title, CurvePlot plot) {
    EquationFit first = fits.get(0);
    String number =
        first.samples().equations() == 2 ? "" : Integer.toString(first.equation() / 2 + 1);
    return style.figure(id + number, (title + " " + number).strip(), plot);
  }
}
