package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** A function on a 2-D grid as a picture with a colour scale. Drawing costs O(pixels). */
final class HeatPlot extends ChartPlot {
  private static final long serialVersionUID = 1L;
  private static final int BAR_GAP = 8;
  private static final int BAR_WIDTH = 10;
  private static final double MOST_UNEQUAL_SIDES = 4;

  private final transient Grid grid;
  private final double[] values;
  private final transient ColorScale colors;
  private final ChartAxis barAxis;
  private final boolean asTable;
  private Rectangle picture = new Rectangle();

  /** Puts the first coordinate across, or downwards like the rows of a table or an image. */
  HeatPlot(Grid grid, double[] values, ColorScale colors, boolean asTable, ChartStyle style) {
    super(axis(grid.axis(asTable ? 1 : 0), style), axis(grid.axis(asTable ? 0 : 1), style), style);
    this.grid = grid;
    this.values = values;
    this.colors = colors;
    this.asTable = asTable;
    up.setInverted(asTable);
    setDomainGridlinesVisible(false);
    setRangeGridlinesVisible(false);
    setInsets(new RectangleInsets(7, 2, 2, 2));
    barAxis = new ChartAxis("", ChartAxis.Scale.LINEAR, style);
    barAxis.fit(colors.extent(), 0);
  }

  private static ChartAxis axis(Axis coordinate, ChartStyle style) {
    ChartAxis axis = Charts.axis(coordinate, style);
    double[] nodes = coordinate.nodes();
    axis.fit(new Extent(nodes[0], nodes[nodes.length - 1]), 0.5 / Math.max(1, nodes.length - 1));
    return axis;
  }

  /** Makes room for the colour scale, and keeps a square square unless the units plainly differ. */
  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D graphics, Rectangle2D area) {
    AxisSpace space = super.calculateAxisSpace(graphics, area);
    barAxis.reserveSpace(graphics, this, area, RectangleEdge.RIGHT, space);
    space.add(BAR_GAP + BAR_WIDTH, RectangleEdge.RIGHT);
    Rectangle2D free = space.shrink(area, null);
    double aspect = across.getRange().getLength() / up.getRange().getLength();
    if (aspect < MOST_UNEQUAL_SIDES && aspect > 1 / MOST_UNEQUAL_SIDES && !free.isEmpty()) {
      double spareWidth = Math.max(0, free.getWidth() - free.getHeight() * aspect);
      space.add(spareWidth / 2, RectangleEdge.LEFT);
      space.add(spareWidth / 2, RectangleEdge.RIGHT);
      space.add(Math.max(0, free.getHeight() - free.getWidth() / aspect), RectangleEdge.BOTTOM);
    }
    return space;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      Rectangle2D area,
      @Nullable Point2D anchor,
      @Nullable PlotState parent,
      @Nullable PlotRenderingInfo info) {
    picture = new Rectangle();
    super.draw(graphics, area, anchor, parent, info);
    if (!picture.isEmpty()) {
      drawColorBar(graphics, area);
    }
  }

  @Override
  public void drawBackground(Graphics2D graphics, Rectangle2D area) {
    picture = area.getBounds();
    if (!picture.isEmpty()) {
      drawPicture(graphics, density -> map(area, density), picture);
    }
  }

  private BufferedImage map(Rectangle2D area, double density) {
    BufferedImage image = blank(picture, density);
    int[] columns = new int[image.getWidth()];
    Arrays.setAll(columns, x -> offset(true, valueAtX(picture.x + (x + 0.5) / density, area)));
    int[] pixels = new int[columns.length];
    int previous = Integer.MIN_VALUE;
    for (int y = 0; y < image.getHeight(); y++) {
      int row = offset(false, valueAtY(picture.y + (y + 0.5) / density, area));
      if (row != previous) {
        for (int x = 0; x < pixels.length; x++) {
          pixels[x] = colors.rgb(row < 0 || columns[x] < 0 ? Double.NaN : values[row + columns[x]]);
        }
        previous = row;
      }
      image.getRaster().setDataElements(0, y, pixels.length, 1, pixels);
    }
    return image;
  }

  private void drawColorBar(Graphics2D graphics, Rectangle2D area) {
    Rectangle bar =
        new Rectangle(picture.x + picture.width + BAR_GAP, picture.y, BAR_WIDTH, picture.height);
    drawPicture(graphics, density -> gradient(blank(bar, density)), bar);
    barAxis.draw(graphics, bar.getMaxX(), area, bar, RectangleEdge.RIGHT, null);
  }

  private BufferedImage gradient(BufferedImage image) {
    int[] pixels = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      Arrays.fill(pixels, colors.rgbAt(1 - (y + 0.5) / image.getHeight()));
      image.getRaster().setDataElements(0, y, pixels.length, 1, pixels);
    }
    return image;
  }

  private static BufferedImage blank(Rectangle where, double density) {
    return new BufferedImage(
        (int) Math.round(where.width * density),
        (int) Math.round(where.height * density),
        BufferedImage.TYPE_INT_RGB);
  }

  /** Returns what the nearest node of one axis adds to an index, or −1 outside the grid. */
  private int offset(boolean horizontal, double value) {
    int dimension = horizontal == asTable ? 1 : 0;
    Axis axis = grid.axis(dimension);
    int node = nearest(axis.nodes(), value);
    boolean beyondEnds = value < axis.nodes()[0] || value > axis.nodes()[axis.size() - 1];
    double cell = axis.size() == 1 ? 1 : axis.extent() / (axis.size() - 1);
    if (beyondEnds && Math.abs(value - axis.nodes()[node]) > cell) {
      return -1;
    }
    return dimension == 0 ? node * grid.axis(1).size() : node;
  }

  @Override
  public String describe(Point2D point, Rectangle2D area) {
    int column = offset(true, valueAtX(point.getX(), area));
    int row = offset(false, valueAtY(point.getY(), area));
    if (row < 0 || column < 0) {
      return "";
    }
    int node = row + column;
    return IntStream.of(0, 1)
            .mapToObj(d -> grid.axis(d).name() + " = " + Numbers.brief(grid.coordinate(node, d)))
            .collect(Collectors.joining(", "))
        + "\nvalue: "
        + Numbers.brief(values[node]);
  }
}
