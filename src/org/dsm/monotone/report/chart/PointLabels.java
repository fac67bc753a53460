package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** A text beside each point of a curve. One that would cover another is left to the tooltip. */
record PointLabels(Curve curve, List<String> texts, ChartStyle style) {
  private static final double GAP = 6;

  void paint(Graphics2D graphics, ChartPlot plot, Rectangle2D area) {
    graphics.setFont(style.font());
    graphics.setPaint(style.foreground());
    double height = style.font().getSize2D();
    List<Rectangle2D> taken = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      double x = plot.screenX(curve.x()[i], area);
      double y = plot.screenY(curve.y()[i], area);
      double width = graphics.getFontMetrics().stringWidth(texts.get(i));
      // The curve falls to the right, so its upper right and its lower left are free.
      boolean right = x + GAP + width <= area.getMaxX();
      double left = right ? x + GAP : x - GAP - width;
      double top =
          right
              ? Math.max(area.getMinY(), y - height - GAP / 2)
              : Math.min(area.getMaxY() - height - 1, y);
      Rectangle2D box = new Rectangle2D.Double(left, top, width, height);
      if (area.contains(x, y) && taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        graphics.drawString(texts.get(i), (float) left, (float) box.getMaxY());
      }
    }
  }

  String at(double position) {
    return texts.get(ChartPlot.nearest(curve.x(), position));
  }
}
