package org.dsm.monotone.report.chart;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Pauses;
import org.dsm.monotone.space.Samples;

/** Data as it is, before anything is solved. */
public final class Previews {
  private Previews() {}

  /** Returns a column against a coordinate, whose places may come in any order. */
  public static Figure ofColumn(
      Quantity coordinate, double[] places, Quantity column, double[] values, ChartStyle style) {
    Samples samples = Samples.at(List.of(new Samples.Coordinate(coordinate.name(), places)), 1);
    SampleOrder order = new SampleOrder(samples);
    double[] shown = order.arrange(values).clone();
    List<Point2D> spikes = takeSpikes(order.positions(), shown);
    List<Curve> curves =
        List.of(
            new Curve("measured", order.positions(), shown, style.series(0), Curve.Mark.SAMPLES));
    CurvePlot plot =
        new CurvePlot(
            CoordinateAxes.shared(List.of(samples), coordinate, style),
            new ChartAxis(column, ChartAxis.Scale.LINEAR, style),
            curves,
            style);
    plot.addLeftOut(new LeftOutMarks("spike", spikes, style.series(1)));
    plot.addPauses(Pauses.in(places));
    return style.figure("preview", "Data", plot);
  }

  /** Takes out the lone values that lie so far off that they would flatten all the others. */
  private static List<Point2D> takeSpikes(double[] places, double[] values) {
    double[] medians =
        IntStream.range(1, values.length - 1)
            .mapToDouble(
                i ->
                    Numbers.clamp(
                        values[i],
                        Math.min(values[i - 1], values[i + 1]),
                        Math.max(values[i - 1], values[i + 1])))
            .toArray();
    Extent usual = Extent.of(medians, false);
    Extent near = usual.towards(Extent.of(values, false), 2, 0);
    int[] far =
        IntStream.range(1, values.length - 1)
            .filter(i -> !Double.isNaN(values[i]) && !near.contains(values[i]))
            .toArray();
    List<Point2D> spikes =
        Arrays.stream(far)
            .<Point2D>mapToObj(i -> new Point2D.Double(places[i], values[i]))
            .toList();
    Arrays.stream(far).forEach(i -> values[i] = Double.NaN);
    return spikes;
  }

  /** Returns what a call of {@code file} reads. */
  public static Figure of(FileContents.Values read, ChartStyle style) {
    return read.places().length == read.values().length
        ? ofColumn(read.place(), read.places(), read.quantity(), read.values(), style)
        : ofPicture(read.places().length, read.columns(), read.values(), style);
  }

  /** Returns a picture, given row by row. */
  public static Figure ofPicture(int rows, int columns, double[] pixels, ChartStyle style) {
    Grid grid = Grid.of(Axis.index("row", rows), Axis.index("column", columns));
    ColorScale colors = ColorScale.grey(Extent.of(pixels, false));
    return style.figure(
        "preview", "Data", new HeatPlot(grid, Quantities.NONE, pixels, colors, true, style));
  }
}
