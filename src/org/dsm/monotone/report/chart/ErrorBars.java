package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** An interval at each of some places. One that is open runs to the edge of the chart. */
record ErrorBars(double[] x, double[] lower, double[] upper, Color color) {
  private static final double CAP = 3;

  void paint(Graphics2D graphics, ChartPlot plot, Rectangle2D area) {
    graphics.setPaint(color);
    graphics.setStroke(new BasicStroke(1.2f));
    for (int i = 0; i < x.length; i++) {
      if (lower[i] <= upper[i] && plot.across.getRange().contains(x[i])) {
        double column = plot.screenX(x[i], area);
        double low = height(lower[i], plot, area);
        double high = height(upper[i], plot, area);
        graphics.draw(new Line2D.Double(column, low, column, high));
        graphics.draw(new Line2D.Double(column - CAP, low, column + CAP, low));
        graphics.draw(new Line2D.Double(column - CAP, high, column + CAP, high));
      }
    }
  }

  private static double height(double value, ChartPlot plot, Rectangle2D area) {
    return value < plot.up.getLowerBound()
        ? area.getMaxY() + CAP
        : value > plot.up.getUpperBound() ? area.getMinY() - CAP : plot.screenY(value, area);
  }
}
