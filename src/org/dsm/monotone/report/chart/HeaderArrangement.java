package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.ui.Size2D;

/** Puts the legend on the title's line, which saves height, or else wraps it below the title. */
final class HeaderArrangement extends FlowArrangement {
  private static final long serialVersionUID = 1L;
  private static final double GAP = 14;

  @Override
  public Size2D arrange(BlockContainer header, Graphics2D graphics, RectangleConstraint room) {
    Block title = (Block) header.getBlocks().get(0);
    Block legend = (Block) header.getBlocks().get(1);
    Size2D first = title.arrange(graphics, room);
    Size2D second = legend.arrange(graphics, room);
    if (first.width + GAP + second.width <= room.getWidthRange().getUpperBound()) {
      double height = Math.max(first.height, second.height);
      place(title, 0, (height - first.height) / 2, first);
      place(legend, first.width + GAP, (height - second.height) / 2, second);
      return new Size2D(first.width + GAP + second.width, height);
    }
    double width = Math.max(first.width, second.width);
    place(title, (width - first.width) / 2, 0, first);
    place(legend, (width - second.width) / 2, first.height, second);
    return new Size2D(width, first.height + second.height);
  }

  private static void place(Block block, double x, double y, Size2D size) {
    block.setBounds(new Rectangle2D.Double(x, y, size.width, size.height));
  }
}
