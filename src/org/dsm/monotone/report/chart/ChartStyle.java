package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.awt.Font;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.title.CompositeTitle;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/**
 * The colours and the font of a chart. Series take Okabe and Ito's colours, which stay apart under
 * the common kinds of colour blindness.
 */
public record ChartStyle(Color background, Font font) {
  /** For files and paper. */
  public static final ChartStyle PRINT =
      new ChartStyle(Color.WHITE, new Font(Font.SANS_SERIF, Font.PLAIN, 13));

  /** The colour of doubt, which suits light and dark themes. */
  public static final Color AMBER = new Color(0xF2B632);

  private static final int[] ON_LIGHT = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933
  };
  private static final int[] ON_DARK = {
    0x56B4E9, 0xE69F00, 0x1FC296, 0xCC79A7, 0xF0E442, 0xF0702A, 0x9D94F0, 0xB5B56B
  };

  boolean isDark() {
    return background.getRed() + background.getGreen() + background.getBlue() < 3 * 128;
  }

  /** Returns the colour inside the axes, which stands out a little from a grey window. */
  Color paper() {
    return isDark() ? faded(Color.BLACK, 0.25) : Color.WHITE;
  }

  /** Returns how much of its colour a band has. On a dark ground it needs more to be seen. */
  float bandOpacity() {
    return isDark() ? 0.5f : 0.27f;
  }

  Color foreground() {
    return new Color(isDark() ? 0xE6E8EA : 0x202428);
  }

  Color series(int index) {
    int[] palette = isDark() ? ON_DARK : ON_LIGHT;
    return new Color(palette[index % palette.length]);
  }

  /** Returns the foreground at a strength from 0, invisible, to 1. */
  Color ink(double strength) {
    return faded(foreground(), strength);
  }

  Color faded(Color color, double strength) {
    return new Color(ColorScale.mix(background.getRGB(), color.getRGB(), strength));
  }

  /** Returns a colour as it looks inside the axes when it is partly transparent. */
  Color tint(Color color, double opacity) {
    return new Color(ColorScale.mix(paper().getRGB(), color.getRGB(), opacity));
  }

  Figure figure(String id, String title, ChartPlot plot) {
    JFreeChart chart = new JFreeChart(null, font, plot, false);
    chart.setBackgroundPaint(background);
    chart.setPadding(new RectangleInsets(4, 2, 0, 2));
    TextTitle heading = new TextTitle(title, font.deriveFont(Font.BOLD));
    heading.setPaint(foreground());
    heading.setMaximumLinesToDisplay(1);

    if (plot.getLegendItems().getItemCount() > 0) {
      LegendTitle legend = new HeaderArrangement.Legend(plot);
      legend.setPosition(RectangleEdge.TOP);
      legend.setHorizontalAlignment(HorizontalAlignment.CENTER);
      legend.setFrame(BlockBorder.NONE);
      legend.setItemFont(font);
      legend.setItemPaint(foreground());
      legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 6));
      BlockContainer header = new BlockContainer(new HeaderArrangement());
      header.add(heading);
      header.add(legend);
      chart.addSubtitle(new CompositeTitle(header));
    } else {
      chart.setTitle(heading);
    }
    return new Figure(id, title, chart);
  }
}
