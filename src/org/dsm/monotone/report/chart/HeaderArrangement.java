package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItemSource;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;

/**
 * Puts the legend on the title's line, which saves height, or else wraps it below the title. In a
 * very low chart the curves need that room more, and the tooltip still names them.
 */
final class HeaderArrangement extends FlowArrangement {
  private static final long serialVersionUID = 1L;
  private static final double GAP = 14;
  private static final int LOW_LINES = 9;

  /** Java 2D measures a title, but the window system draws it, up to so much wider. */
  private static final double WIDER = 1.05;

  /** A legend that is not drawn where it gets no room. */
  static final class Legend extends LegendTitle {
    private static final long serialVersionUID = 1L;

    Legend(LegendItemSource source) {
      super(source);
    }

    @Override
    public @Nullable Object draw(
        Graphics2D graphics, Rectangle2D area, @Nullable Object parameters) {
      return area.isEmpty() ? null : super.draw(graphics, area, parameters);
    }
  }

  @Override
  public Size2D arrange(BlockContainer header, Graphics2D graphics, RectangleConstraint room) {
    Block title = (Block) header.getBlocks().get(0);
    Block legend = (Block) header.getBlocks().get(1);
    Size2D first = title.arrange(graphics, room);
    Size2D second = legend.arrange(graphics, room);
    double start = first.width * WIDER + GAP;
    if (start + second.width <= room.getWidthRange().getUpperBound()) {
      double height = Math.max(first.height, second.height);
      place(title, 0, (height - first.height) / 2, first);
      place(legend, start, (height - second.height) / 2, second);
      return new Size2D(start + second.width, height);
    }
    double whole = room.getHeightRange().getUpperBound();
    if (whole < LOW_LINES * first.height && first.height + second.height > whole / 3) {
      place(title, 0, 0, first);
      place(legend, 0, 0, new Size2D());
      return first;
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
