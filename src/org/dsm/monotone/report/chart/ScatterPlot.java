package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.space.Samples;

/** Samples that are scattered over a plane, as coloured dots. A missing one is hollow. */
final class ScatterPlot extends MapPlot {
  private static final long serialVersionUID = 1L;
  private static final double SMALLEST_DOT = 1;
  private static final double LARGEST_DOT = 6;

  /** Smaller dots are many, so they are set as plain pixels. */
  private static final double SMALLEST_ROUND_DOT = 2;

  ScatterPlot(
      Samples samples,
      Quantities quantities,
      double[] values,
      ColorScale colors,
      ChartStyle style) {
    super(samples, quantities, values, colors, false, style);
    across.fit(Extent.of(CoordinateAxes.values(samples, 0), across.isLogarithmic()), 0.03);
    up.fit(Extent.of(CoordinateAxes.values(samples, 1), up.isLogarithmic()), 0.03);
  }

  @Override
  void paint(BufferedImage image, Rectangle2D area, double density) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(style.paper());
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(density, density);
    graphics.translate(-area.getBounds().x, -area.getBounds().y);
    double radius = radius(area);
    boolean round = radius >= SMALLEST_ROUND_DOT;
    if (round) {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }
    for (int point = 0; point < values.length; point++) {
      Point2D at = onScreen(point, area);
      if (!area.contains(at)) {
        continue;
      }
      graphics.setColor(new Color(colors.rgb(values[point])));
      if (round) {
        paintDot(graphics, Curve.dot(at.getX(), at.getY(), radius), values[point]);
      } else {
        graphics.fillRect((int) at.getX() - 1, (int) at.getY() - 1, 2, 2);
      }
    }
    graphics.dispose();
  }

  /** The rim keeps a dot in sight whose colour is close to the paper's. */
  private void paintDot(Graphics2D graphics, Shape dot, double value) {
    if (!Double.isNaN(value)) {
      graphics.fill(dot);
    }
    graphics.setColor(style.ink(0.4));
    graphics.setStroke(new BasicStroke(Double.isNaN(value) ? 1 : 0.5f));
    graphics.draw(dot);
  }

  private double radius(Rectangle2D area) {
    long shown =
        IntStream.range(0, values.length).filter(i -> area.contains(onScreen(i, area))).count();
    double spacing = Math.sqrt(area.getWidth() * area.getHeight() / Math.max(1, shown));
    return Math.max(SMALLEST_DOT, Math.min(LARGEST_DOT, 0.4 * spacing));
  }

  @Override
  int pointAt(Point2D place, Rectangle2D area) {
    int nearest = -1;
    double least = 2 * LARGEST_DOT;
    for (int point = 0; point < values.length; point++) {
      double distance = onScreen(point, area).distance(place);
      if (distance < least) {
        least = distance;
        nearest = point;
      }
    }
    return nearest;
  }

  private Point2D onScreen(int point, Rectangle2D area) {
    Point2D place = place(point);
    return new Point2D.Double(screenX(place.getX(), area), screenY(place.getY(), area));
  }
}
