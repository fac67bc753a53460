package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.dsm.monotone.space.Numbers;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.Layer;
import org.jspecify.annotations.Nullable;

/** Curves over one coordinate. Later curves are drawn over earlier ones. */
final class CurvePlot extends ChartPlot {
  private static final long serialVersionUID = 1L;

  /** How far a band or an outlier may stretch the axis on each side, in heights of the curves. */
  private static final double MOST_STRETCH = 0.75;

  private final transient List<Curve> curves;
  private final transient List<Ribbon> ribbons = new ArrayList<>();
  private final transient List<LeftOutMarks> leftOut = new ArrayList<>();
  private final transient ChartStyle style;
  private final LegendItemCollection legend = new LegendItemCollection();
  private transient Extent heights = Extent.EMPTY;
  private transient @Nullable PointLabels labels;
  private boolean zeroIsAtBottom;

  CurvePlot(ChartAxis across, ChartAxis up, List<Curve> curves, ChartStyle style) {
    super(across, up, style);
    this.curves = List.copyOf(curves);
    this.style = style;
    setDataset(new CurveDataset(this.curves));
    Extent widths = Extent.EMPTY;
    Set<String> names = new HashSet<>();
    boolean hasDots = false;
    for (Curve curve : curves) {
      widths = widths.union(Extent.of(curve.x(), across.isLogarithmic()));
      heights = heights.union(Extent.of(curve.y(), up.isLogarithmic()));
      hasDots |= curve.mark().radius > Curve.Mark.SAMPLES.radius;
      if (names.add(curve.name())) {
        legend.add(curve.legendItem());
      }
    }
    setFixedLegendItems(legend);
    across.fit(widths, hasDots ? 0.06 : 0.01);
    up.fit(heights, 0.06);
  }

  /** Shades the values from −reach to reach, with edges that dense points cannot cover. */
  void addBand(String name, double reach, Color color, Color edges) {
    IntervalMarker band = new IntervalMarker(-reach, reach, color);
    band.setOutlinePaint(null);
    band.setAlpha(1);
    addRangeMarker(band, Layer.BACKGROUND);
    addRangeMarker(new ValueMarker(-reach, edges, Curve.Mark.LIMIT.stroke));
    addRangeMarker(new ValueMarker(reach, edges, Curve.Mark.LIMIT.stroke));
    legend.add(new LegendItem(name, color));
    fitHeights(heights.union(new Extent(-reach, reach)));
  }

  /** Shades a region behind the curves. */
  void addRibbon(Ribbon ribbon) {
    ribbons.add(ribbon);
    legend.add(new LegendItem(ribbon.name(), style.tint(ribbon.color(), Ribbon.OPACITY)));
    fitHeights(heights.towards(ribbon.heights(), MOST_STRETCH));
  }

  void addLeftOut(LeftOutMarks marks) {
    if (!marks.places().isEmpty()) {
      leftOut.add(marks);
      legend.add(marks.legendItem());
      Extent reach = heights.towards(marks.heights(), MOST_STRETCH);
      double[] near =
          marks.places().stream().mapToDouble(Point2D::getY).filter(reach::contains).toArray();
      fitHeights(heights.union(Extent.of(near, false)));
    }
  }

  /**
   * For magnitudes on a log axis: draws an exact zero on the lower edge, below all other values.
   */
  void showZeroAtBottom() {
    zeroIsAtBottom = curves.stream().anyMatch(Curve::reachesZero);
    if (zeroIsAtBottom) {
      legend.add(new LegendItem("lower edge: exactly 0", style.background()));
      Extent shown = heights.widened(true);
      fitHeights(new Extent(shown.low() / 10, shown.high()));
    }
  }

  private void fitHeights(Extent shown) {
    heights = shown;
    up.fit(heights, 0.06);
  }

  void setLabels(PointLabels labels) {
    this.labels = labels;
  }

  void addCursor(double position, Color color) {
    addDomainMarker(new ValueMarker(position, color, new BasicStroke(1)));
  }

  @Override
  public boolean render(
      Graphics2D graphics,
      Rectangle2D area,
      int index,
      @Nullable PlotRenderingInfo info,
      @Nullable CrosshairState crosshair) {
    ribbons.forEach(ribbon -> ribbon.paint(graphics, this, area));
    curves.stream()
        .map(curve -> zeroIsAtBottom ? curve.withZeroAt(up.getLowerBound()) : curve)
        .forEach(curve -> new CurvePainter(this, curve, area).paint(graphics));
    leftOut.forEach(marks -> marks.paint(graphics, this, area));
    if (labels != null) {
      labels.paint(graphics, this, area);
    }
    return true;
  }

  @Override
  public String describe(Point2D point, Rectangle2D area) {
    double wanted = valueAtX(point.getX(), area);
    double position =
        curves.stream()
            .filter(curve -> curve.x().length > 0)
            .map(curve -> curve.x()[nearest(curve.x(), wanted)])
            .min(Comparator.comparingDouble(x -> Math.abs(x - wanted)))
            .orElse(Double.NaN);
    if (Double.isNaN(position)) {
      return "";
    }
    StringJoiner lines = new StringJoiner("\n");
    if (labels != null) {
      lines.add(labels.at(position));
    }
    lines.add(across.getLabel() + " = " + across.describe(position));
    for (Curve curve : curves) {
      double[] x = curve.x();
      if (x.length > 0 && x[0] <= position && position <= x[x.length - 1]) {
        int item = nearest(x, position);
        boolean applies = curve.mark() == Curve.Mark.LIMIT || x[item] == position || x.length > 50;
        if (applies && !Double.isNaN(curve.y()[item])) {
          lines.add(curve.name() + ": " + Numbers.brief(curve.y()[item]));
        }
      }
    }
    ribbons.forEach(ribbon -> lines.add(ribbon.describe(position)));
    leftOut.forEach(marks -> marks.describe(position).ifPresent(lines::add));
    return lines.toString();
  }
}
