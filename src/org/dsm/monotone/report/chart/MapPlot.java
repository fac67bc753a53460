package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** Values over two coordinates, as a picture with a colour scale. */
abstract sealed class MapPlot extends ChartPlot permits HeatPlot, ScatterPlot {
  private static final long serialVersionUID = 1L;
  private static final int BAR_GAP = 8;
  private static final int BAR_WIDTH = 10;

  /** Stands out from both colour scales. */
  private static final Color OUTLIER = new Color(0xFF2BD6);

  final transient Samples samples;
  final double[] values;
  final transient ColorScale colors;

  /** The coordinate that runs across. */
  final int horizontal;

  private final ChartAxis barAxis;
  private transient LeftOutMarks outliers = new LeftOutMarks("", List.of(), OUTLIER);
  private Rectangle picture = new Rectangle();

  /** Puts the first coordinate across, or downwards like the rows of a table or an image. */
  MapPlot(
      Samples samples,
      Quantities quantities,
      double[] values,
      ColorScale colors,
      boolean asTable,
      ChartStyle style) {
    super(
        CoordinateAxes.of(samples, asTable ? 1 : 0, quantities, style),
        CoordinateAxes.of(samples, asTable ? 0 : 1, quantities, style),
        style);
    this.samples = samples;
    this.values = values;
    this.colors = colors;
    horizontal = asTable ? 1 : 0;
    up.setInverted(asTable);
    setDomainGridlinesVisible(false);
    setRangeGridlinesVisible(false);
    setInsets(new RectangleInsets(7, 2, 2, 2));
    barAxis = new ChartAxis("", ChartAxis.Scale.LINEAR, style);
    barAxis.fit(colors.extent(), 0);
  }

  /** Paints an image that covers the data area, with {@code density} pixels to a unit of length. */
  abstract void paint(BufferedImage image, Rectangle2D area, double density);

  /** Returns the point that is shown at a place, or −1. */
  abstract int pointAt(Point2D place, Rectangle2D area);

  void markOutliers(int[] points) {
    if (points.length > 0) {
      outliers =
          new LeftOutMarks(
              "outlier", Arrays.stream(points).mapToObj(this::place).toList(), OUTLIER);
      LegendItemCollection legend = new LegendItemCollection();
      legend.add(outliers.legendItem(outliers.name()));
      setFixedLegendItems(legend);
    }
  }

  /** Returns a point's coordinates along the two axes. */
  Point2D place(int point) {
    return new Point2D.Double(
        samples.coordinate(point, horizontal), samples.coordinate(point, 1 - horizontal));
  }

  /** Makes room for the colour scale, and keeps a square square unless the units plainly differ. */
  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D graphics, Rectangle2D area) {
    AxisSpace space = super.calculateAxisSpace(graphics, area);
    barAxis.reserveSpace(graphics, this, area, RectangleEdge.RIGHT, space);
    space.add(BAR_GAP + BAR_WIDTH, RectangleEdge.RIGHT);

    double aspect = across.getRange().getLength() / up.getRange().getLength();
    boolean linear = !across.isLogarithmic() && !up.isLogarithmic() && !up.hasCategories();
    if (linear && aspect < Grid.MOST_UNEQUAL_SIDES && aspect > 1 / Grid.MOST_UNEQUAL_SIDES) {
      equalise(space, area);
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
      outliers.paint(graphics, this, up, picture);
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
    BufferedImage image = blank(area.getBounds(), density);
    paint(image, area, density);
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

  @Override
  public String describe(Point2D place, Rectangle2D area) {
    int point = pointAt(place, area);
    if (point < 0) {
      return "";
    }
    return IntStream.of(0, 1)
            .mapToObj(d -> (d == horizontal ? across : up).describe(samples.coordinate(point, d)))
            .collect(Collectors.joining(", "))
        + "\nvalue: "
        + IntStream.iterate(
                point, entry -> entry < values.length, entry -> entry + samples.points())
            .mapToObj(entry -> Double.isNaN(values[entry]) ? "none" : Numbers.brief(values[entry]))
            .collect(Collectors.joining(", "));
  }
}
