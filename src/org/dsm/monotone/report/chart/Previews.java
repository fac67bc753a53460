package org.dsm.monotone.report.chart;

import java.util.List;
import org.dsm.monotone.problem.model.FileContents;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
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
    List<Curve> curves =
        List.of(
            new Curve(
                "measured",
                order.positions(),
                order.arrange(values),
                style.series(0),
                Curve.Mark.SAMPLES));
    CurvePlot plot =
        new CurvePlot(
            CoordinateAxes.shared(List.of(samples), coordinate, style),
            new ChartAxis(column, ChartAxis.Scale.LINEAR, style),
            curves,
            style);
    plot.addPauses(Pauses.in(places));
    return style.figure("preview", "Data", plot);
  }

  /** Returns what a call of {@code file} reads. */
  public static Figure of(FileContents.Values read, ChartStyle style) {
    int rows = read.places().length;
    return rows == read.values().length
        ? ofColumn(read.place(), read.places(), read.quantity(), read.values(), style)
        : ofPicture(rows, read.values().length / rows, read.values(), style);
  }

  /** Returns a picture, given row by row. */
  public static Figure ofPicture(int rows, int columns, double[] pixels, ChartStyle style) {
    Grid grid = Grid.of(Axis.index("row", rows), Axis.index("column", columns));
    ColorScale colors = ColorScale.grey(Extent.of(pixels, false));
    return style.figure(
        "preview", "Data", new HeatPlot(grid, Quantities.NONE, pixels, colors, true, style));
  }
}
