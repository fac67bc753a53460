package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** Shows reports: curves in figures of their own, and peaks and areas on the solution. */
record ReportCharts(List<Trace> traces, ChartStyle style) {
  /** Returns a figure for each of the first run's curves along one coordinate. */
  List<Figure> curves() {
    List<Answers.Curve> all = traces.get(0).assessment().answers().curves();
    return IntStream.range(0, all.size())
        .filter(k -> all.get(k).places().size() == 1)
        .mapToObj(k -> figure("report-" + (k + 1), all.get(k)))
        .toList();
  }

  private Figure figure(String id, Answers.Curve first) {
    List<Curve> curves = new ArrayList<>();
    List<Ribbon> bands = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      for (Answers.Curve own : trace.assessment().answers().curves()) {
        if (own.name().equals(first.name()) && own.places().size() == 1) {
          SampleOrder order = new SampleOrder(Samples.at(own.places(), 1));
          String name = traces.size() == 1 ? own.name() : trace.label();
          Color color = style.series(i);
          curves.add(
              new Curve(name, order.positions(), order.arrange(own.values()), color, Mark.LINE));
          if (trace.assessment().band() != null) {
            double[] lower = order.arrange(own.lower());
            bands.add(
                new Ribbon(
                    "95 % band", order.positions(), lower, order.arrange(own.upper()), color));
          }
        }
      }
    }
    Quantities quantities = traces.get(0).inputs().quantities();
    CurvePlot plot =
        new CurvePlot(
            CoordinateAxes.of(Samples.at(first.places(), 1), 0, quantities, style),
            new ChartAxis(quantities.of(first.name()), ChartAxis.Scale.LINEAR, style),
            curves,
            style);
    bands.stream().filter(unused -> bands.size() == 1).forEach(plot::addRibbon);
    return style.figure(id, "Report " + first.name(), plot);
  }

  /** Returns the marks on a run's function by their place, each with all that was read there. */
  private Map<Answers.Mark, String> marks() {
    Trace trace = traces.get(0);
    return trace.assessment().answers().marks().stream()
        .filter(mark -> traces.size() == 1 && trace.replayed() == null)
        .filter(mark -> mark.field() == trace.field())
        .collect(
            Collectors.groupingBy(
                mark -> new Answers.Mark("", 0, mark.from(), mark.to(), mark.height()),
                LinkedHashMap::new,
                Collectors.mapping(Answers.Mark::name, Collectors.joining(", "))));
  }

  /** Returns a dot for each peak and a bar for each width. */
  List<Curve> peaks() {
    List<Curve> curves = new ArrayList<>();
    marks()
        .forEach(
            (mark, name) -> {
              if (!Double.isNaN(mark.height())) {
                double[] x = DoubleStream.of(mark.from(), mark.to()).distinct().toArray();
                double[] y = Vectors.filled(x.length, mark.height());
                Mark look = x.length == 1 ? Mark.POINTS : Mark.JOINED_POINTS;
                curves.add(new Curve(name, x, y, style.series(3 + curves.size()), look));
              }
            });
    return curves;
  }

  /** Returns the regions between 0 and the solution that were integrated. */
  List<Ribbon> areas() {
    double[] nodes = traces.get(0).grid().axis(0).nodes();
    double[] u = traces.get(0).solution();
    List<Ribbon> areas = new ArrayList<>();
    marks()
        .forEach(
            (mark, name) -> {
              int from = ChartPlot.countBelow(nodes, mark.from());
              int to = ChartPlot.countBelow(nodes, Math.nextUp(mark.to()));
              if (Double.isNaN(mark.height()) && from < to) {
                areas.add(
                    new Ribbon(
                        name,
                        Arrays.copyOfRange(nodes, from, to),
                        Arrays.stream(u, from, to).map(value -> Math.min(0, value)).toArray(),
                        Arrays.stream(u, from, to).map(value -> Math.max(0, value)).toArray(),
                        style.series(2 + 4 * areas.size())));
              }
            });
    return areas;
  }
}
