package org.dsm.monotone.report.chart;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.problem.PriorWeight;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.chart.ChartAxis.Scale;
import org.dsm.monotone.report.chart.Curve.Mark;

/** What a sweep of the prior's weight trades: the size of the solution against the residual. */
final class LCurve {
  private record Point(double residual, double size, String weight) {}

  private LCurve() {}

  static Optional<Figure> of(SweepResult sweep, ChartStyle style) {
    List<Point> points =
        sweep.points().stream()
            .flatMap(point -> Stream.ofNullable(point.result()).map(run -> of(sweep, point, run)))
            .filter(point -> point.residual() > 0 && point.size() > 0)
            .sorted(Comparator.comparingDouble(Point::residual))
            .toList();
    if (points.size() < 2 || !sweep.variesWeight()) {
      return Optional.empty();
    }
    Curve curve =
        new Curve(
            "size of the solution",
            points.stream().mapToDouble(Point::residual).toArray(),
            points.stream().mapToDouble(Point::size).toArray(),
            style.series(0),
            Mark.JOINED_POINTS);
    CurvePlot plot =
        new CurvePlot(
            new ChartAxis("residual", Scale.LOGARITHMIC, style),
            new ChartAxis("", Scale.LOGARITHMIC, style),
            List.of(curve),
            style);
    plot.setLabels(new PointLabels(curve, points.stream().map(Point::weight).toList(), style));
    return Optional.of(style.figure("l-curve", "L-curve", plot));
  }

  private static Point of(SweepResult sweep, SweepPoint point, Result run) {
    String weight =
        sweep.name().equals(PriorWeight.SETTING)
            ? PriorWeight.in(run.source().text()).map(PriorWeight::weight).orElse("")
            : point.label();
    return new Point(run.last().residual(), run.assessment().size(), weight);
  }
}
