package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import org.jfree.chart.LegendItem;

/**
 * One series. Its arrays are shared with the run, not copied.
 *
 * @param x ascending, except in a {@link NyquistPlot}
 */
record Curve(String name, double[] x, double[] y, Color color, Mark mark) {
  /** How a series is drawn, so that colour is never all that tells two apart. */
  enum Mark {
    LINE(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND), 0),
    DASHED(dashes(2, 6, 4), 0),
    DOTTED(dashes(2, 2, 3), 0),
    LIMIT(dashes(1, 5, 3), 0),
    SAMPLES(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL), 2.2),
    POINTS(new BasicStroke(1), 4),
    DOTTED_POINTS(dashes(2, 2, 3), 3),
    JOINED_POINTS(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND), 3.5);

    @SuppressWarnings("ImmutableEnumChecker") // A BasicStroke never changes.
    final BasicStroke stroke;

    final double radius;

    Mark(BasicStroke stroke, double radius) {
      this.stroke = stroke;
      this.radius = radius;
    }

    boolean hasLine() {
      return this != SAMPLES && this != POINTS;
    }

    private static BasicStroke dashes(float width, float... pattern) {
      return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, pattern, 0);
    }
  }

  static Shape dot(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  Curve in(Color other) {
    return new Curve(name, x, y, other, mark);
  }

  /** Returns whether an item stands for a place: a sample must be nearer than half its own step. */
  boolean covers(int item, double place) {
    if (mark != Mark.SAMPLES) {
      return mark == Mark.LIMIT || x[item] == place || x.length > 50;
    }
    double before = item > 0 ? x[item] - x[item - 1] : Double.POSITIVE_INFINITY;
    double after = item + 1 < x.length ? x[item + 1] - x[item] : Double.POSITIVE_INFINITY;
    return Math.abs(x[item] - place) <= Math.min(before, after) / 2;
  }

  boolean reachesZero() {
    return Arrays.stream(y).anyMatch(value -> value == 0);
  }

  Curve withZeroAt(double height) {
    double[] moved = Arrays.stream(y).map(value -> value == 0 ? height : value).toArray();
    return new Curve(name, x, moved, color, mark);
  }

  LegendItem legendItem(String shown) {
    LegendItem item = new LegendItem(shown, null, null, null, dot(0, 0, mark.radius), color);
    item.setShapeVisible(mark.radius > 0);
    item.setLineVisible(mark.hasLine());
    item.setLine(new Line2D.Double(-8, 0, 8, 0));
    item.setLineStroke(mark.stroke);
    item.setLinePaint(color);
    return item;
  }
}
