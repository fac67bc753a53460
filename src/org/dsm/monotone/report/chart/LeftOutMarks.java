package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.space.Numbers;
import org.jfree.chart.LegendItem;
import org.jfree.chart.ui.RectangleEdge;

/**
 * Samples that a fit did without, in any order: a cross for each, or an arrow at the edge if it is
 * off the chart. Those with no value, whose y is NaN, are ticks along the bottom.
 */
record LeftOutMarks(String name, List<Point2D> places, Color color) {
  private static final BasicStroke STROKE = new BasicStroke(1.6f);
  private static final double RADIUS = 3.5;

  Extent heights() {
    return Extent.of(places.stream().mapToDouble(Point2D::getY).toArray(), false);
  }

  LegendItem legendItem(String shown) {
    LegendItem item = new LegendItem(shown, color);
    item.setShapeVisible(false);
    item.setLineVisible(true);
    item.setLine(heights().isEmpty() ? tick(0, 0) : cross(0, 0));
    item.setLineStroke(STROKE);
    item.setLinePaint(color);
    return item;
  }

  Optional<String> describe(double position) {
    return places.stream()
        .filter(place -> place.getX() == position)
        .findFirst()
        .map(
            place -> Double.isNaN(place.getY()) ? name : name + ": " + Numbers.brief(place.getY()));
  }

  void paint(Graphics2D graphics, ChartPlot plot, ChartAxis up, Rectangle2D area) {
    Path2D path = new Path2D.Double();
    // A million missing samples would fall on a few hundred pixels.
    Set<Point2D> taken = new HashSet<>();
    for (Point2D place : places) {
      double x = plot.screenX(place.getX(), area);
      double y = up.valueToJava2D(place.getY(), area, RectangleEdge.LEFT);
      boolean inView = x >= area.getMinX() && x <= area.getMaxX();
      Point2D pixel = new Point2D.Double(Math.rint(x), Double.isNaN(y) ? 0 : Math.rint(y));
      if (inView && taken.add(pixel)) {
        path.append(mark(x, y, area, plot instanceof CurvePlot), false);
      }
    }
    graphics.setPaint(color);
    graphics.setStroke(STROKE);
    graphics.draw(path);
  }

  private static Shape mark(double x, double y, Rectangle2D area, boolean pointsBeyond) {
    if (Double.isNaN(y)) {
      return tick(x, area.getMaxY() - RADIUS);
    } else if (y >= area.getMinY() && y <= area.getMaxY()) {
      return cross(x, y);
    } else if (!pointsBeyond) {
      return new Path2D.Double();
    }
    return y < area.getMinY() ? arrow(x, area.getMinY() + 2, 1) : arrow(x, area.getMaxY() - 2, -1);
  }

  private static Shape tick(double x, double y) {
    return new Line2D.Double(x, y - RADIUS, x, y + RADIUS);
  }

  private static Shape cross(double x, double y) {
    Path2D cross = new Path2D.Double();
    cross.append(new Line2D.Double(x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS), false);
    cross.append(new Line2D.Double(x - RADIUS, y + RADIUS, x + RADIUS, y - RADIUS), false);
    return cross;
  }

  private static Shape arrow(double x, double tip, int inwards) {
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(x - RADIUS, tip + inwards * RADIUS);
    arrow.lineTo(x, tip);
    arrow.lineTo(x + RADIUS, tip + inwards * RADIUS);
    arrow.append(new Line2D.Double(x, tip, x, tip + inwards * 3 * RADIUS), false);
    return arrow;
  }
}
