package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.util.LineUtils;

/**
 * Draws the visible part of a curve. Where points outnumber pixels, each column of pixels shows the
 * span from its least to its greatest value, so that no spike is lost and the drawing costs
 * O(width) after one pass over the values. Values that the axes cannot show leave a gap.
 */
final class CurvePainter {
  private static final double SMALL_DOT = 1.3;
  private static final int MOST_DOTS_IN_COLUMN = 3;

  private final CurvePlot plot;
  private final ChartAxis up;
  private final Curve curve;
  private final Rectangle2D area;
  private final Rectangle2D clip;
  private final Path2D line = new Path2D.Double();
  private final Path2D filled = new Path2D.Double();
  private double lastX = Double.NaN;
  private double lastY = Double.NaN;
  private boolean penIsAtLast;

  CurvePainter(CurvePlot plot, ChartAxis up, Curve curve, Rectangle2D area) {
    this.plot = plot;
    this.up = up;
    this.curve = curve;
    this.area = area;
    clip =
        new Rectangle2D.Double(
            area.getX() - 8, area.getY() - 8, area.getWidth() + 16, area.getHeight() + 16);
  }

  void paint(Graphics2D graphics) {
    double[] x = curve.x();
    int from = Math.max(0, ChartPlot.countBelow(x, plot.across.getLowerBound()) - 1);
    int to = Math.min(x.length, ChartPlot.countBelow(x, plot.across.getUpperBound()) + 1);
    if (!plot.isOrdered()) {
      tracePoints(0, x.length, curve.mark().radius);
    } else if (to - from > 2 * area.getWidth()) {
      traceColumns(from, to);
    } else {
      double radius = curve.mark().radius;
      tracePoints(from, to, to - from > area.getWidth() / 2 ? Math.min(radius, SMALL_DOT) : radius);
    }
    graphics.setPaint(curve.color());
    graphics.setStroke(curve.mark().stroke);
    graphics.fill(filled);
    graphics.draw(line);
  }

  private void tracePoints(int from, int to, double radius) {
    for (int i = from; i < to; i++) {
      if (!canShow(i)) {
        lastX = Double.NaN;
        continue;
      }
      double x = plot.screenX(curve.x()[i], area);
      double y = screenY(curve.y()[i]);
      boolean isolated = !canShow(i - 1) && !canShow(i + 1);
      if ((radius > 0 || isolated) && clip.contains(x, y)) {
        filled.append(Curve.dot(x, y, radius > 0 ? radius : 3), false);
      }
      if (curve.mark().hasLine()) {
        lineTo(x, y);
      }
    }
  }

  private void traceColumns(int from, int to) {
    int start = from;
    for (double x = area.getMinX(); x < area.getMaxX(); x++) {
      boolean last = x + 1 >= area.getMaxX();
      int end = last ? to : ChartPlot.countBelow(curve.x(), plot.valueAtX(x + 1, area));
      if (!curve.mark().hasLine() && end - start <= MOST_DOTS_IN_COLUMN) {
        // Samples may crowd in one place and be sparse in another.
        tracePoints(start, end, SMALL_DOT);
        start = Math.max(start, end);
      } else if (end > start) {
        traceColumn(x, Extent.of(curve.y(), start, end, up.isLogarithmic()));
        start = end;
      }
    }
  }

  private void traceColumn(double x, Extent values) {
    if (values.isEmpty()) {
      lastX = Double.NaN;
      return;
    }
    double top = screenY(values.high());
    double bottom = screenY(values.low());
    if (bottom - top > 2) {
      Rectangle2D span = new Rectangle2D.Double(x, top, 1, bottom - top).createIntersection(clip);
      if (!span.isEmpty()) {
        filled.append(span, false);
      }
    }
    lineTo(x + 0.5, (top + bottom) / 2);
  }

  private double screenY(double value) {
    return up.valueToJava2D(value, area, RectangleEdge.LEFT);
  }

  private boolean canShow(int item) {
    return item >= 0
        && item < curve.x().length
        && Extent.canShow(curve.x()[item], plot.across.isLogarithmic())
        && Extent.canShow(curve.y()[item], up.isLogarithmic());
  }

  /** Clips each segment, because native graphics overflow on the coordinates of a deep zoom. */
  private void lineTo(double x, double y) {
    Line2D segment = new Line2D.Double(lastX, lastY, x, y);
    boolean visible = !Double.isNaN(lastX) && LineUtils.clipLine(segment, clip);
    if (visible) {
      if (!penIsAtLast) {
        line.moveTo(segment.getX1(), segment.getY1());
      }
      line.lineTo(segment.getX2(), segment.getY2());
    }
    penIsAtLast = visible && clip.contains(x, y);
    lastX = x;
    lastY = y;
  }
}
