package org.dsm.monotone.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** The solutions of a series together, where they are curves: overlaid, stacked and as a map. */
public final class SeriesCharts {
  /** More solutions than this are no more to the eye, so an even choice of them is drawn. */
  private static final int MOST_DRAWN = 300;

  private static final int MOST_STACKED = 30;

  private final String name;
  private final List<Trace> traces;
  private final ChartStyle style;
  private final Quantity unknown;
  private final Extent values;

  private SeriesCharts(String name, List<Trace> traces, ChartStyle style) {
    this.name = name;
    this.traces = traces;
    this.style = style;
    unknown = Captions.solutions(traces);
    values =
        traces.stream()
            .map(trace -> Extent.of(trace.solution(), false))
            .reduce(Extent.EMPTY, Extent::union);
  }

  /** Returns those of a series' runs that its charts can show. */
  public static <T> List<T> drawn(List<T> all) {
    return evenly(all, MOST_DRAWN);
  }

  private static <T> List<T> evenly(List<T> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(i -> all.get(i * (all.size() - 1) / (most - 1)))
            .toList();
  }

  /**
   * Returns the three charts of each unknown function.
   *
   * @param name what the data sets are called
   */
  public static List<Figure> of(String name, List<Trace> traces, ChartStyle style) {
    List<Trace> curves =
        traces.stream().filter(t -> t.grid().dimensions() == 1 && t.grid().size() > 1).toList();
    return Trace.byField(curves).stream()
        .map(field -> new SeriesCharts(name, field, style))
        .flatMap(charts -> Stream.of(charts.overlaid(), charts.stacked(), charts.map()))
        .toList();
  }

  /** Many curves take their colours from a scale, and the legend names a few along it. */
  private Figure overlaid() {
    Set<String> named =
        evenly(traces, traces.size() <= Charts.MOST_OVERLAID ? Charts.MOST_OVERLAID : 4).stream()
            .map(Trace::label)
            .collect(Collectors.toSet());
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      String label = named.contains(trace.label()) ? trace.label() : "";
      curves.add(
          new Curve(
              label, nodes(trace), trace.solution(), color(i, traces.size()), Curve.Mark.LINE));
    }
    ChartAxis up = new ChartAxis(unknown, ChartAxis.Scale.LINEAR, style);
    return figure("overlaid", "Overlaid", new CurvePlot(across(), up, curves, style));
  }

  /** Each curve rises from the line of its name, and all are to one scale. */
  private Figure stacked() {
    List<Trace> shown = evenly(traces, MOST_STACKED);
    Extent range = values.widened(false);
    double scale = Math.max(0.9, shown.size() / 8.0) / (range.high() - range.low());
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      int line = i;
      double[] lifted =
          Arrays.stream(shown.get(i).solution())
              .map(u -> line + scale * (u - range.low()))
              .toArray();
      curves.add(
          new Curve("", nodes(shown.get(i)), lifted, color(i, shown.size()), Curve.Mark.LINE));
    }
    ChartAxis up = ChartAxis.ofCategories(name, shown.stream().map(Trace::label).toList(), style);
    return figure("stacked", "Stacked", new CurvePlot(across(), up, curves, style));
  }

  /** The solutions are shown at the nodes of the first, each by its own nearest. */
  private Figure map() {
    Trace first = traces.get(0);
    double[] nodes = nodes(first);
    double[] cells = new double[nodes.length * traces.size()];
    for (int k = 0; k < traces.size(); k++) {
      double[] own = nodes(traces.get(k));
      double[] solution = traces.get(k).solution();
      for (int i = 0; i < nodes.length; i++) {
        boolean isInside = own[0] <= nodes[i] && nodes[i] <= own[own.length - 1];
        cells[i * traces.size() + k] =
            isInside ? solution[ChartPlot.nearest(own, nodes[i])] : Double.NaN;
      }
    }
    double[] rows = IntStream.range(0, traces.size()).asDoubleStream().toArray();
    double[] weights = DoubleStream.generate(() -> 1).limit(rows.length).toArray();
    Grid grid = Grid.of(first.grid().axis(0), new Axis(name, Axis.Kind.INDEX, rows, weights));
    HeatPlot plot =
        new HeatPlot(
            grid, first.inputs().quantities(), cells, ColorScale.sequential(values), false, style);
    plot.up.setCategories(traces.stream().map(Trace::label).toList());
    return figure("map", "Map of " + unknown.label(), plot);
  }

  private Figure figure(String id, String title, ChartPlot plot) {
    return style.figure(traces.get(0).id("series-" + id), traces.get(0).title(title), plot);
  }

  private ChartAxis across() {
    return CoordinateAxes.shared(traces, trace -> Samples.atNodes(trace.grid(), 1), style);
  }

  /** The end of the scale that would fade into the background is left out. */
  private Color color(int index, int count) {
    return traces.size() <= Charts.MOST_OVERLAID
        ? style.series(index)
        : new Color(
            ColorScale.sequential(values)
                .rgbAt((style.isDark() ? 0.35 : 0.15) + 0.65 * index / (count - 1)));
  }

  private static double[] nodes(Trace trace) {
    return trace.grid().axis(0).nodes();
  }
}
