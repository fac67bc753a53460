package org.dsm.monotone.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.space.Pauses;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** Curves over one coordinate. Later curves are drawn over earlier ones. */
sealed class CurvePlot extends ChartPlot permits NyquistPlot {
  private static final long serialVersionUID = 1L;

  /** How far a band or an outlier may stretch the axis on each side, in heights of the curves. */
  private static final double MOST_STRETCH = 0.75;

  private static final int MOST_PAUSES = 200;

  /** An entry of the legend, which is made for the name that it is shown under. */
  private record LegendEntry(String name, Function<String, LegendItem> item) {}

  private final transient List<Curve> curves;
  private final transient List<Ribbon> ribbons = new ArrayList<>();
  private final transient List<Ribbon> areas = new ArrayList<>();
  private final transient List<LeftOutMarks> leftOut = new ArrayList<>();
  private final transient List<ErrorBars> bars = new ArrayList<>();

  /** The user's colours in place of the usual ones, so that a band changes with its curve. */
  private final transient Map<Color, Color> recoloured = new HashMap<>();

  private final transient List<Curve> besides = new ArrayList<>();
  private final transient List<LegendEntry> legend = new ArrayList<>();
  private @Nullable ChartAxis right;
  private double bandReach;
  private transient @Nullable PointLabels labels;
  private boolean showsZero;

  CurvePlot(ChartAxis across, ChartAxis up, List<Curve> curves, ChartStyle style) {
    super(across, up, style);
    this.curves = List.copyOf(curves);

    setDataset(new CurveDataset(this.curves));
    curves.forEach(this::addToLegend);
    fitAcross();
    fitUp();
  }

  /** Draws curves in another unit behind the others, against an axis on the right. */
  void addBeside(List<Curve> others, ChartAxis axis) {
    besides.addAll(others);
    others.forEach(this::addToLegend);
    right = axis;
    setRangeAxis(1, axis);
    setInsets(new RectangleInsets(7, 4, 2, 4));
    axis.keepInStepWith(up);
    fitAcross();
    fitUp();
  }

  /** Shades the values from −reach to reach, with edges that dense points cannot cover. */
  void addBand(String name, double reach, Color color, Color edges) {
    IntervalMarker band = new IntervalMarker(-reach, reach, color);
    band.setOutlinePaint(null);
    band.setAlpha(1);
    addRangeMarker(band, Layer.BACKGROUND);
    addRangeMarker(new ValueMarker(-reach, edges, Curve.Mark.LIMIT.stroke));
    addRangeMarker(new ValueMarker(reach, edges, Curve.Mark.LIMIT.stroke));
    legend.add(new LegendEntry(name, shown -> new LegendItem(shown, color)));
    bandReach = reach;
    fitUp();
  }

  /** Shades a region behind the curves. */
  void addRibbon(Ribbon ribbon) {
    ribbons.add(ribbon);
    legend.add(
        new LegendEntry(
            ribbon.name(),
            shown ->
                new LegendItem(shown, style.tint(shown(ribbon.color()), style.bandOpacity()))));
    fitUp();
  }

  void addBars(ErrorBars more) {
    bars.add(more);
    fitUp();
  }

  /** Shades the region under a curve, which the axis need not show all of. */
  void addArea(Ribbon area) {
    areas.add(area);
    legend.add(
        new LegendEntry(
            area.name(),
            shown -> new LegendItem(shown, style.tint(shown(area.color()), style.bandOpacity()))));
  }

  /** Shades the stretches in which a regular record has no samples. */
  void addPauses(List<Pauses.Pause> pauses) {
    Color shade = style.tint(style.foreground(), 0.09);
    for (Pauses.Pause pause : pauses.subList(0, Math.min(pauses.size(), MOST_PAUSES))) {
      IntervalMarker marker = new IntervalMarker(pause.from(), pause.to(), shade);
      marker.setOutlinePaint(null);
      marker.setAlpha(1);
      addDomainMarker(marker, Layer.BACKGROUND);
    }
    if (!pauses.isEmpty()) {
      legend.add(new LegendEntry("gap", shown -> new LegendItem(shown, style.ink(0.25))));
    }
  }

  private Color shown(Color usual) {
    return recoloured.getOrDefault(usual, usual);
  }

  @Override
  Map<String, Color> colors() {
    Map<String, Color> colors = new LinkedHashMap<>();
    allCurves().forEach(curve -> colors.putIfAbsent(curve.name(), shown(curve.color())));
    return colors;
  }

  /** Marks samples, against the axis on the right if there is one. */
  void addLeftOut(LeftOutMarks marks) {
    if (!marks.places().isEmpty()) {
      leftOut.add(marks);
      legend.add(new LegendEntry(marks.name(), marks::legendItem));
      fitUp();
    }
  }

  /**
   * For magnitudes on a log axis: draws an exact zero on the lower edge, below all other values.
   */
  void showZeroAtBottom() {
    showsZero = curves.stream().anyMatch(Curve::reachesZero);
    if (showsZero) {
      legend.add(
          new LegendEntry(
              "lower edge: exactly 0", shown -> new LegendItem(shown, style.background())));
      fitUp();
    }
  }

  private boolean zeroIsAtBottom() {
    return showsZero && up.isLogarithmic();
  }

  private void addToLegend(Curve curve) {
    if (!curve.name().isEmpty() && !seriesNames().contains(curve.name())) {
      legend.add(
          new LegendEntry(curve.name(), name -> curve.in(shown(curve.color())).legendItem(name)));
    }
  }

  private Stream<Curve> allCurves() {
    return Stream.concat(besides.stream(), curves.stream());
  }

  private static Extent extent(Stream<double[]> values, ChartAxis axis) {
    return values
        .map(some -> Extent.of(some, axis.isLogarithmic()))
        .reduce(Extent.EMPTY, Extent::union);
  }

  private void fitAcross() {
    Extent all = extent(allCurves().map(Curve::x), across);
    Extent dots =
        extent(
            allCurves()
                .filter(curve -> curve.mark().radius > Curve.Mark.SAMPLES.radius)
                .map(Curve::x),
            across);
    across.fit(all, dots.low() == all.low() || dots.high() == all.high() ? 0.06 : 0.01);
  }

  private void fitUp() {
    boolean logarithmic = up.isLogarithmic();
    Extent heights = extent(curves.stream().map(Curve::y), up);
    if (zeroIsAtBottom()) {
      Extent shown = heights.widened(true);
      heights = new Extent(shown.low() / 10, shown.high());
    }
    if (bandReach > 0) {
      heights = heights.union(Extent.of(new double[] {-bandReach, bandReach}, logarithmic));
    }
    for (Ribbon ribbon : ribbons) {
      Extent both = extent(Stream.of(ribbon.lower(), ribbon.upper()), up);
      heights =
          heights.towards(
              logarithmic ? new Extent(heights.low(), both.high()) : both,
              MOST_STRETCH,
              ribbon.usualWidth());
    }
    for (ErrorBars some : bars) {
      heights = heights.union(extent(Stream.of(some.lower(), some.upper()), up));
    }
    if (right != null) {
      right.fit(withLeftOut(extent(besides.stream().map(Curve::y), right), right), 0.06);
    }
    up.fit(right == null ? withLeftOut(heights, up) : heights, 0.06);
  }

  private Extent withLeftOut(Extent data, ChartAxis axis) {
    Extent heights = data;
    for (LeftOutMarks marks : leftOut) {
      Extent reach = heights.towards(marks.heights(), MOST_STRETCH, 0);
      double[] near =
          marks.places().stream().mapToDouble(Point2D::getY).filter(reach::contains).toArray();
      heights = heights.union(Extent.of(near, axis.isLogarithmic()));
    }
    return heights;
  }

  @Override
  Map<String, ChartAxis> axes() {
    Map<String, ChartAxis> axes = super.axes();
    if (right != null) {
      axes.put(FigureEdits.RIGHT, right);
    }
    return axes;
  }

  @Override
  Map<String, ChartAxis> rescalable() {
    Map<String, ChartAxis> axes = axes();
    axes.values().removeIf(ChartAxis::hasCategories);
    return axes;
  }

  @Override
  List<String> seriesNames() {
    return legend.stream().map(LegendEntry::name).distinct().toList();
  }

  @Override
  void edit(FigureEdits changes) {
    super.edit(changes);
    allCurves()
        .forEach(
            curve ->
                Optional.ofNullable(changes.colors().get(FigureEdits.SERIES + curve.name()))
                    .ifPresent(rgb -> recoloured.put(curve.color(), new Color(rgb))));
    fitAcross();
    fitUp();
  }

  /** An entry whose name the user has emptied is left out. */
  @Override
  public LegendItemCollection getLegendItems() {
    LegendItemCollection items = new LegendItemCollection();
    legend.stream()
        .filter(entry -> !shownName(entry.name).isEmpty())
        .forEach(entry -> items.add(entry.item.apply(shownName(entry.name))));
    return items;
  }

  /** Returns whether the curves run from left to right, and are not paths in a plane. */
  boolean isOrdered() {
    return true;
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
    areas.forEach(under -> under.paint(graphics, this, area));
    ribbons.forEach(ribbon -> ribbon.in(shown(ribbon.color())).paint(graphics, this, area));
    bars.forEach(some -> some.paint(graphics, this, area));
    besides.forEach(
        curve ->
            new CurvePainter(
                    this, Objects.requireNonNull(right), curve.in(shown(curve.color())), area)
                .paint(graphics));
    curves.stream()
        .map(curve -> zeroIsAtBottom() ? curve.withZeroAt(up.getLowerBound()) : curve)
        .forEach(
            curve ->
                new CurvePainter(this, up, curve.in(shown(curve.color())), area).paint(graphics));
    leftOut.forEach(marks -> marks.paint(graphics, this, right == null ? up : right, area));
    if (labels != null) {
      labels.paint(graphics, this, area);
    }
    return true;
  }

  @Override
  public String describe(Point2D point, Rectangle2D area) {
    double wanted = valueAtX(point.getX(), area);
    double position =
        allCurves()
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
    lines.add(across.describe(position));
    for (Curve curve : allCurves().toList()) {
      double[] x = curve.x();
      if (x.length > 0 && x[0] <= position && position <= x[x.length - 1]) {
        int item = nearest(x, position);
        if (curve.covers(item, position)
            && !curve.name().isEmpty()
            && !Double.isNaN(curve.y()[item])) {
          ChartAxis axis = right != null && besides.contains(curve) ? right : up;
          lines.add(hoverName(curve.name()) + ": " + axis.amount(curve.y()[item]));
        }
      }
    }
    ribbons.forEach(
        ribbon -> lines.add(hoverName(ribbon.name()) + ": " + ribbon.describe(position, up)));
    leftOut.forEach(marks -> marks.describe(position).ifPresent(lines::add));
    return lines.toString();
  }

  private String hoverName(String series) {
    return shownName(series).isEmpty() ? series : shownName(series);
  }
}
