package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Size2D;
import org.jfree.chart.ui.VerticalAlignment;

/** Puts the legend on the title's line, which saves height, or else centres the title above it. */
final class HeaderArrangement extends FlowArrangement {
  private static final long serialVersionUID = 1L;
  private static final double GAP = 14;

  HeaderArrangement() {
    super(HorizontalAlignment.CENTER, VerticalAlignment.CENTER, GAP, 0);
  }

  @Override
  public Size2D arrange(BlockContainer header, Graphics2D graphics, RectangleConstraint room) {
    Size2D size = super.arrange(header, graphics, room);
    Block title = (Block) header.getBlocks().get(0);
    Rectangle2D place = title.getBounds();
    if (size.height > 1.5 * place.getHeight()) {
      double left = (size.width - place.getWidth()) / 2;
      title.setBounds(new Rectangle2D.Double(left, 0, place.getWidth(), place.getHeight()));
    }
    return size;
  }
}
