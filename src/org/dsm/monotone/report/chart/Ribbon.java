package org.dsm.monotone.report.chart;

import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Composite;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Numbers;

/**
 * The region between two curves. Where points outnumber pixels, each column of pixels shows the
 * widest span in it.
 *
 * @param x ascending
 */
record Ribbon(String name, double[] x, double[] lower, double[] upper, Color color) {
  Ribbon in(Color other) {
    return new Ribbon(name, x, lower, upper, other);
  }

  /** Returns the width that half of its points exceed. */
  double usualWidth() {
    double[] widths =
        IntStream.range(0, x.length)
            .filter(i -> i % (1 + x.length / 1000) == 0)
            .mapToDouble(i -> upper[i] - lower[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  String describe(double position, ChartAxis axis) {
    int item = ChartPlot.nearest(x, position);
    return Numbers.brief(lower[item]) + " to " + axis.amount(upper[item]);
  }

  void paint(Graphics2D graphics, ChartPlot plot, Rectangle2D area) {
    int from = Math.max(0, ChartPlot.countBelow(x, plot.across.getLowerBound()) - 1);
    int to = Math.min(x.length, ChartPlot.countBelow(x, plot.across.getUpperBound()) + 1);
    List<Point2D> top = new ArrayList<>();
    List<Point2D> bottom = new ArrayList<>();
    int start = from;
    while (start < to) {
      double column = plot.screenX(x[start], area);
      int next = ChartPlot.countBelow(x, plot.valueAtX(column + 1, area));
      int end = Math.min(to, Math.max(start + 1, next));
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = start; i < end; i++) {
        low = Math.min(low, lower[i]);
        high = Math.max(high, upper[i]);
      }
      if (low <= high) {
        top.add(near(area, column, plot.screenY(high, area)));
        bottom.add(near(area, column, plot.screenY(low, area)));
      }
      start = end;
    }
    Collections.reverse(bottom);
    top.addAll(bottom);
    fill(graphics, top, plot.style.bandOpacity());
  }

  /** Native graphics overflow on the coordinates of a deep zoom, or of an open end. */
  private static Point2D near(Rectangle2D area, double x, double y) {
    double reach = 10_000;
    return new Point2D.Double(
        Math.max(area.getMinX() - reach, Math.min(area.getMaxX() + reach, x)),
        Math.max(area.getMinY() - reach, Math.min(area.getMaxY() + reach, y)));
  }

  private void fill(Graphics2D graphics, List<Point2D> outline, float opacity) {
    if (outline.isEmpty()) {
      return;
    }
    Path2D path = new Path2D.Double();
    path.moveTo(outline.get(0).getX(), outline.get(0).getY());
    outline.forEach(point -> path.lineTo(point.getX(), point.getY()));
    path.closePath();
    Composite before = graphics.getComposite();
    graphics.setPaint(color);
    graphics.setComposite(AlphaComposite.getInstance(AlphaComposite.SRC_OVER, opacity));
    graphics.fill(path);
    graphics.setComposite(before);
  }
}
