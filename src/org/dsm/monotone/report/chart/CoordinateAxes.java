package org.dsm.monotone.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.ChartAxis.Scale;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;

/** Chooses the scale on which a coordinate of nodes or of samples is shown. */
final class CoordinateAxes {
  /** Samples that span more than this ratio may go on a logarithmic axis. */
  private static final double WIDEST_LINEAR = 100;

  private CoordinateAxes() {}

  static ChartAxis of(Samples samples, int dimension, Quantities quantities, ChartStyle style) {
    return new ChartAxis(quantities.of(samples.name(dimension)), scale(samples, dimension), style);
  }

  /** Returns an axis that can show the only coordinate of each of several runs. */
  static ChartAxis shared(List<Samples> all, Quantity quantity, ChartStyle style) {
    List<Scale> scales = all.stream().map(samples -> scale(samples, 0)).distinct().toList();
    return new ChartAxis(quantity, scales.size() == 1 ? scales.get(0) : Scale.LINEAR, style);
  }

  /** Returns the same for the nodes or the samples of some runs, under their common heading. */
  static ChartAxis shared(List<Trace> traces, Function<Trace, Samples> places, ChartStyle style) {
    List<Quantity> quantities =
        traces.stream()
            .map(trace -> trace.inputs().quantities().of(places.apply(trace).name(0)))
            .toList();
    return shared(traces.stream().map(places).toList(), Captions.common(quantities), style);
  }

  /** Returns the same for the samples of one equation. */
  static ChartAxis shared(List<EquationFit> fits, ChartStyle style) {
    int equation = fits.get(0).equation();
    return shared(
        fits.stream().map(EquationFit::trace).toList(),
        trace -> new EquationFit(trace, equation).points(),
        style);
  }

  static double[] values(Samples samples, int dimension) {
    return IntStream.range(0, samples.points())
        .mapToDouble(point -> samples.coordinate(point, dimension))
        .toArray();
  }

  private static Scale scale(Samples samples, int dimension) {
    return switch (samples.kind()) {
      case NODES -> scale(samples.grid().orElseThrow().axis(dimension));
      case ROWS -> Scale.INTEGER;
      case POINTS -> spanDecades(values(samples, dimension)) ? Scale.LOGARITHMIC : Scale.LINEAR;
    };
  }

  private static Scale scale(Axis axis) {
    return switch (axis.kind()) {
      case INDEX -> Scale.INTEGER;
      case LOGARITHMIC -> Scale.LOGARITHMIC;
      default -> Scale.LINEAR;
    };
  }

  /** Even samples that merely start near zero span decades too, so their middle one decides. */
  static boolean spanDecades(double[] values) {
    Arrays.sort(values);
    double low = values[0];
    double high = values[values.length - 1];
    if (low <= 0 || high < WIDEST_LINEAR * low) {
      return false;
    }
    double median = values[values.length / 2];
    double linear = (median - low) / (high - low);
    double logarithmic = Math.log(median / low) / Math.log(high / low);
    return Math.abs(logarithmic - 0.5) < Math.abs(linear - 0.5);
  }
}
