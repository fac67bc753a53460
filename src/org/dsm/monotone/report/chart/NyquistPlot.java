package org.dsm.monotone.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.dsm.monotone.space.Numbers;
import org.jfree.chart.axis.AxisSpace;

/** Paths in the complex plane. A unit is as long on both axes, so that a circle looks like one. */
final class NyquistPlot extends CurvePlot {
  private static final long serialVersionUID = 1L;

  /** The axes are lengthened until their lengths are in a ratio between these. */
  private static final double NARROWEST = 1;

  private static final double WIDEST = 1.9;

  private final transient List<Curve> paths;
  private final transient List<IntFunction<String>> places;

  /** Takes, for each path, the words for where each of its points was measured. */
  NyquistPlot(
      ChartAxis across,
      ChartAxis up,
      List<Curve> paths,
      List<IntFunction<String>> places,
      ChartStyle style) {
    super(across, up, paths, style);
    this.paths = paths;
    this.places = places;
    widen();
  }

  private void widen() {
    Extent x =
        paths.stream()
            .map(path -> Extent.of(path.x(), false))
            .reduce(Extent.EMPTY, Extent::union)
            .widened(false);
    Extent y =
        paths.stream()
            .map(path -> Extent.of(path.y(), false))
            .reduce(Extent.EMPTY, Extent::union)
            .widened(false);
    across.fit(atLeast(x, NARROWEST * (y.high() - y.low())), 0.05);
    up.fit(atLeast(y, (x.high() - x.low()) / WIDEST), 0.05);
  }

  private static Extent atLeast(Extent extent, double length) {
    // Arcs stand on the real axis, so room is added away from 0.
    double spare = Math.max(0, length - (extent.high() - extent.low()));
    double share = Numbers.clamp(extent.high() / (extent.high() - extent.low()), 0, 1);
    return new Extent(extent.low() - (1 - share) * spare, extent.high() + share * spare);
  }

  @Override
  boolean isOrdered() {
    return false;
  }

  @Override
  Map<String, ChartAxis> rescalable() {
    return Map.of();
  }

  @Override
  void edit(FigureEdits changes) {
    super.edit(changes);
    widen();
  }

  @Override
  protected AxisSpace calculateAxisSpace(Graphics2D graphics, Rectangle2D area) {
    AxisSpace space = super.calculateAxisSpace(graphics, area);
    equalise(space, area);
    return space;
  }

  @Override
  public String describe(Point2D point, Rectangle2D area) {
    String text = "";
    double nearest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < paths.size(); k++) {
      Curve path = paths.get(k);
      for (int i = 0; i < path.x().length; i++) {
        double distance = point.distance(screenX(path.x()[i], area), screenY(path.y()[i], area));
        if (distance < nearest) {
          nearest = distance;
          text =
              String.join(
                  "\n",
                  shownName(path.name()),
                  places.get(k).apply(i),
                  across.describe(path.x()[i]),
                  up.describe(path.y()[i]));
        }
      }
    }
    return text;
  }
}
