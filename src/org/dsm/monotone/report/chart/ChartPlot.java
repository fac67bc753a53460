package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** A plot on two axes that can say what it shows at a point. */
public abstract sealed class ChartPlot extends XYPlot permits CurvePlot, MapPlot {
  private static final long serialVersionUID = 1L;

  /**
   * What lies along the horizontal axis, for those who point at it.
   *
   * @param field the unknown function that is drawn, or −1
   */
  public record Subject(int field, boolean hasSamples) {
    static final Subject NONE = new Subject(-1, false);
  }

  final transient ChartStyle style;
  final ChartAxis across;
  final ChartAxis up;
  private transient @Nullable PictureDrawer drawer;
  private transient FigureEdits edits = FigureEdits.NONE;
  private transient Subject subject = Subject.NONE;
  private String caveat = "";

  ChartPlot(ChartAxis across, ChartAxis up, ChartStyle style) {
    super(null, across, up, new XYLineAndShapeRenderer());
    this.style = style;
    this.across = across;
    this.up = up;
    BasicStroke hairline = new BasicStroke(1);
    setBackgroundPaint(style.paper());
    setOutlinePaint(style.ink(0.45));
    setOutlineStroke(hairline);
    setDomainGridlinePaint(style.ink(0.09));
    setDomainGridlineStroke(hairline);
    setRangeGridlinePaint(style.ink(0.09));
    setRangeGridlineStroke(hairline);
    setAxisOffset(RectangleInsets.ZERO_INSETS);
    setInsets(new RectangleInsets(7, 4, 2, 18));
  }

  /** Returns the values at a point of the data area, as lines of plain text. */
  public abstract String describe(Point2D point, Rectangle2D dataArea);

  public Subject subject() {
    return subject;
  }

  void setSubject(Subject shown) {
    subject = shown;
  }

  /** Returns the words that warn of the runs in this plot, or none. */
  public String caveat() {
    return caveat;
  }

  void setCaveat(String words) {
    caveat = words;
  }

  @Override
  public void drawOutline(Graphics2D graphics, Rectangle2D area) {
    super.drawOutline(graphics, area);
    if (!caveat.isEmpty()) {
      graphics.setFont(style.font().deriveFont(Font.BOLD));
      FontMetrics font = graphics.getFontMetrics();
      String words =
          font.stringWidth(caveat) + 10 > area.getWidth() ? caveat.replaceFirst(":.*", "") : caveat;
      graphics.setPaint(ChartStyle.AMBER);
      graphics.fill(
          new Rectangle2D.Double(
              area.getX(), area.getY(), font.stringWidth(words) + 10, font.getHeight() + 2));
      graphics.setPaint(Color.BLACK);
      graphics.drawString(
          words, (float) area.getX() + 5, (float) area.getY() + font.getAscent() + 1);
    }
  }

  /** Returns the colours that can be changed, by the names of their series. */
  Map<String, Color> colors() {
    return Map.of();
  }

  /** Returns the axes by their keys in {@link FigureEdits}. */
  Map<String, ChartAxis> axes() {
    Map<String, ChartAxis> axes = new LinkedHashMap<>();
    axes.put(FigureEdits.ACROSS, across);
    axes.put(FigureEdits.UP, up);
    return axes;
  }

  /** Returns those of them that can be linear or logarithmic. */
  Map<String, ChartAxis> rescalable() {
    return Map.of();
  }

  /** Returns the entries of the legend that can be renamed, by their own names. */
  List<String> seriesNames() {
    return List.of();
  }

  String shownName(String series) {
    return edits.words().getOrDefault(FigureEdits.SERIES + series, series);
  }

  void edit(FigureEdits changes) {
    edits = changes;
    across.showClock(changes.clock());
    axes()
        .forEach(
            (key, axis) -> Optional.ofNullable(changes.words().get(key)).ifPresent(axis::relabel));
    rescalable()
        .forEach(
            (key, axis) ->
                Optional.ofNullable(changes.logarithmic().get(key))
                    .ifPresent(axis::setLogarithmic));
    axes()
        .forEach(
            (key, axis) ->
                axis.limit(
                    changes.limit(key + FigureEdits.LOW), changes.limit(key + FigureEdits.HIGH)));
  }

  /** Zooms as another plot is zoomed, if its axes are of the same kind. */
  public void zoomLike(ChartPlot other) {
    zoomLike(across, other.across);
    zoomLike(up, other.up);
  }

  private static void zoomLike(ChartAxis axis, ChartAxis other) {
    if (!other.isAutoRange()
        && axis.isLogarithmic() == other.isLogarithmic()
        && axis.getLabel().equals(other.getLabel())) {
      axis.setRange(other.getRange());
    }
  }

  /** Sends pictures to a drawer, or with null to the graphics that the chart is drawn on. */
  public void setPictureDrawer(@Nullable PictureDrawer drawer) {
    this.drawer = drawer;
  }

  void drawPicture(Graphics2D graphics, DoubleFunction<BufferedImage> picture, Rectangle where) {
    if (drawer != null) {
      drawer.draw(picture, where);
    } else {
      BufferedImage image = picture.apply(Math.max(1, graphics.getTransform().getScaleX()));
      graphics.drawImage(image, where.x, where.y, where.width, where.height, null);
    }
  }

  /** Gives up room until a unit is as long across as it is up. */
  void equalise(AxisSpace space, Rectangle2D area) {
    Rectangle2D free = space.shrink(area, null);
    double aspect = across.getRange().getLength() / up.getRange().getLength();
    if (!free.isEmpty()) {
      double spareWidth = Math.max(0, free.getWidth() - free.getHeight() * aspect);
      space.add(spareWidth / 2, RectangleEdge.LEFT);
      space.add(spareWidth / 2, RectangleEdge.RIGHT);
      space.add(Math.max(0, free.getHeight() - free.getWidth() / aspect), RectangleEdge.BOTTOM);
    }
  }

  /** Returns a few hundred points of each curve as they lie on screen. */
  public List<Point2D> outline(Rectangle2D area) {
    List<Point2D> points = new ArrayList<>();
    XYDataset curves = getDataset();
    for (int k = 0; k < getSeriesCount(); k++) {
      int count = curves.getItemCount(k);
      for (int item = 0; item < count; item += 1 + count / 300) {
        points.add(
            new Point2D.Double(
                screenX(curves.getXValue(k, item), area),
                screenY(curves.getYValue(k, item), area)));
      }
    }
    return points;
  }

  public double screenX(double value, Rectangle2D area) {
    return across.valueToJava2D(value, area, RectangleEdge.BOTTOM);
  }

  double screenY(double value, Rectangle2D area) {
    return up.valueToJava2D(value, area, RectangleEdge.LEFT);
  }

  public double valueAtX(double x, Rectangle2D area) {
    return across.java2DToValue(x, area, RectangleEdge.BOTTOM);
  }

  public double valueAtY(double y, Rectangle2D area) {
    return up.java2DToValue(y, area, RectangleEdge.LEFT);
  }

  /** Returns the number of ascending values that lie below a value. */
  static int countBelow(double[] ascending, double value) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static int nearest(double[] ascending, double value) {
    int above = Math.min(countBelow(ascending, value), ascending.length - 1);
    return above > 0 && value - ascending[above - 1] < ascending[above] - value ? above - 1 : above;
  }
}
