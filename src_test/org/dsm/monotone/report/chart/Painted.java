package org.dsm.monotone.report.chart;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.data.xy.XYDataset;

/** A figure as it is drawn. */
record Painted(Figure figure, BufferedImage image, Rectangle2D area) {
  static Painted of(Figure figure) {
    ChartRenderingInfo info = new ChartRenderingInfo();
    BufferedImage image = figure.chart().createBufferedImage(600, 400, info);
    return new Painted(figure, image, info.getPlotInfo().getDataArea());
  }

  Point2D at(double x, double y) {
    return new Point2D.Double(figure.plot().screenX(x, area), figure.plot().screenY(y, area));
  }

  int rgb(double x, double y, int shift) {
    return image.getRGB((int) at(x, y).getX() + shift, (int) at(x, y).getY()) & 0xFFFFFF;
  }

  static List<String> series(Figure figure) {
    XYDataset data = figure.plot().getDataset();
    return IntStream.range(0, data.getSeriesCount())
        .mapToObj(i -> data.getSeriesKey(i).toString())
        .toList();
  }
}
