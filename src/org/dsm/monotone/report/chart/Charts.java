package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepResult;

/** Turns runs and sweeps into figures. It takes O(N) time, so the workbench calls it in a Job. */
public final class Charts {
  /** More runs than this in one chart could not be told apart. */
  public static final int MOST_OVERLAID = 8;

  private Charts() {}

  /** Returns every figure of a run, for print. */
  public static List<Figure> all(Result result) {
    return all(List.of(Trace.of(result.approach().method(), result)), ChartStyle.PRINT);
  }

  /** Returns every figure of a sweep, for print. */
  public static List<Figure> all(SweepResult sweep) {
    List<Figure> figures = new ArrayList<>(SweepCharts.of(sweep, ChartStyle.PRINT));
    if (sweep.isSeries()) {
      List<Trace> traces =
          sweep.points().stream()
              .flatMap(
                  point ->
                      Stream.ofNullable(point.result()).map(run -> Trace.of(point.label(), run)))
              .toList();
      figures.addAll(SeriesCharts.of(sweep.name(), SeriesCharts.drawn(traces), ChartStyle.PRINT));
    }
    return figures;
  }

  /** Returns every figure of some runs, overlaid. */
  public static List<Figure> all(List<Trace> traces, ChartStyle style) {
    return Stream.of(ChartKind.values()).flatMap(kind -> of(kind, traces, style).stream()).toList();
  }

  /**
   * Returns the figures of one kind: as a rule one, several for equations and for heat maps, which
   * cannot be overlaid, and none if the runs have nothing of the kind.
   */
  public static List<Figure> of(ChartKind kind, List<Trace> traces, ChartStyle style) {
    List<Trace> shown = traces.stream().limit(MOST_OVERLAID).toList();
    if (shown.isEmpty()) {
      return List.of();
    }
    List<Figure> figures =
        switch (kind) {
          case RESULT -> {
            LineCharts lines = new LineCharts(shown, style);
            yield Stream.concat(
                    lines.hasResult() ? Stream.of(lines.result()) : Stream.empty(),
                    ofComplex(shown, style).stream())
                .toList();
          }
          case CONVERGENCE -> new ConvergenceCharts(shown, style).figures();
          case SOLUTION, WITNESS ->
              Stream.concat(
                      Trace.byField(shown).stream()
                          .flatMap(field -> ofUnknown(kind, field, style).stream()),
                      kind == ChartKind.SOLUTION
                          ? new ReportCharts(shown, style).curves().stream()
                          : Stream.empty())
                  .toList();
          case DATA, MISFIT ->
              Stream.concat(
                      ofData(kind, shown, style).stream().flatMap(List::stream),
                      kind == ChartKind.DATA
                          ? SpectrumCharts.of(shown.get(0), style).stream()
                          : Stream.empty())
                  .toList();
        };
    return marked(figures, shown);
  }

  /** Marks figures with the caveats of their runs, so that none can be taken for a sound result. */
  static List<Figure> marked(List<Figure> figures, List<Trace> traces) {
    List<Trace> unsound = traces.stream().filter(trace -> !trace.caveat().isEmpty()).toList();
    String words =
        unsound.size() > 1
            ? unsound.size() + " runs are doubtful or have not converged"
            : unsound.stream()
                .map(
                    trace -> trace.caveat() + (traces.size() > 1 ? " (" + trace.label() + ")" : ""))
                .findFirst()
                .orElse("");
    figures.forEach(figure -> figure.plot().setCaveat(words));
    return figures;
  }

  /** Returns the first run's solutions less the second's, if both lie on a line. */
  public static List<Figure> difference(List<Trace> two, ChartStyle style) {
    return marked(
        Trace.byField(two).stream()
            .filter(
                pair ->
                    pair.size() == 2
                        && pair.stream().allMatch(trace -> trace.grid().dimensions() == 1))
            .map(pair -> new LineCharts(pair, style).difference())
            .toList(),
        two);
  }

  private static List<Figure> ofUnknown(ChartKind kind, List<Trace> traces, ChartStyle style) {
    List<Trace> alike = likeTheFirst(traces, trace -> trace.grid().dimensions());
    if (alike.get(0).grid().dimensions() == 1) {
      LineCharts lines = new LineCharts(alike, style);
      return kind == ChartKind.SOLUTION
          ? Stream.concat(Stream.of(lines.solution()), lines.reaction().stream()).toList()
          : lines.witness();
    }
    HeatCharts maps = new HeatCharts(alike, style);
    return kind == ChartKind.SOLUTION
        ? Stream.concat(maps.solution().stream(), maps.reaction().stream()).toList()
        : maps.witness();
  }

  /** Returns a Nyquist plot and the two Bode plots of each complex equation along a line. */
  private static List<Figure> ofComplex(List<Trace> traces, ChartStyle style) {
    return traces.stream()
            .allMatch(trace -> trace.samples().isComplex() && trace.samples().dimensions() == 1)
        ? EquationFit.of(traces).stream()
            .filter(fits -> fits.get(0).equation() % 2 == 0)
            .map(fits -> new ComplexCharts(fits, traces, style))
            .flatMap(charts -> Stream.of(charts.nyquist(), charts.size(), charts.phase()))
            .toList()
        : List.of();
  }

  /** Returns the figures of each equation. */
  private static List<List<Figure>> ofData(ChartKind kind, List<Trace> traces, ChartStyle style) {
    List<Trace> alike =
        likeTheFirst(traces, trace -> new EquationFit(trace, 0).points().dimensions());
    List<List<Figure>> figures = new ArrayList<>();
    for (List<EquationFit> fits : EquationFit.of(alike)) {
      if (fits.get(0).points().dimensions() == 1) {
        FitCharts lines = new FitCharts(fits, alike, style);
        figures.add(List.of(kind == ChartKind.DATA ? lines.data() : lines.misfit()));
      } else {
        HeatCharts maps = new HeatCharts(alike, style);
        figures.add(kind == ChartKind.DATA ? maps.data(fits) : maps.misfit(fits));
      }
    }
    return figures;
  }

  private static List<Trace> likeTheFirst(List<Trace> traces, ToIntFunction<Trace> dimensions) {
    int first = dimensions.applyAsInt(traces.get(0));
    return traces.stream().filter(trace -> dimensions.applyAsInt(trace) == first).toList();
  }

  /** Returns the few figures that tell most about some runs. */
  public static List<Figure> overview(List<Trace> traces, ChartStyle style) {
    List<Trace> shown = traces.stream().limit(MOST_OVERLAID).toList();
    if (shown.isEmpty()) {
      return List.of();
    }
    List<Figure> others =
        shown.get(0).inputs().grid().isColour()
            ? result(shown, style)
            : sideBySide(shown, 2, style);
    return Stream.concat(of(ChartKind.CONVERGENCE, shown, style).stream().limit(1), others.stream())
        .toList();
  }

  /** Returns the first solutions, and the data of the first equations or their complex plots. */
  private static List<Figure> sideBySide(List<Trace> traces, int mostComplex, ChartStyle style) {
    List<List<Trace>> fields = Trace.byField(traces);
    List<Figure> complex = ofComplex(traces, style);
    return marked(
        Stream.concat(
                fields.stream()
                    .limit(2)
                    .flatMap(
                        field ->
                            ofUnknown(ChartKind.SOLUTION, field, style).stream()
                                .limit(fields.size() == 1 ? 2 : 1)),
                complex.isEmpty()
                    ? ofData(ChartKind.DATA, traces, style).stream()
                        .limit(2)
                        .map(equation -> equation.get(0))
                    : complex.stream().limit(mostComplex))
            .toList(),
        traces);
  }

  /** Returns measured and recovered in one figure, or side by side where they share no axis. */
  public static List<Figure> result(List<Trace> traces, ChartStyle style) {
    List<Trace> shown = traces.stream().limit(MOST_OVERLAID).toList();
    if (shown.isEmpty() || new LineCharts(shown, style).hasResult()) {
      return of(ChartKind.RESULT, shown, style);
    }
    List<Figure> figures = marked(pictures(traces, style), traces);
    if (figures.isEmpty()) {
      figures = sideBySide(shown, Integer.MAX_VALUE, style);
    }
    // A fit of constants alone has no solution to show, and is judged by its misfit.
    return figures.size() == 1 && traces.get(0).fields() == 0
        ? Stream.concat(figures.stream(), of(ChartKind.MISFIT, traces, style).stream()).toList()
        : figures;
  }

  /** Returns the data beside the solutions, of those runs in which both are pictures. */
  private static List<Figure> pictures(List<Trace> traces, ChartStyle style) {
    List<Trace> shown =
        traces.stream()
            .filter(trace -> trace.fields() == 1 || trace.inputs().grid().isColour())
            .filter(trace -> trace.grid().dimensions() == 2 && trace.samples().dimensions() == 2)
            .filter(
                trace ->
                    trace.grid().axis(0).isEvenlySpaced() && trace.grid().axis(1).isEvenlySpaced())
            .limit(MOST_OVERLAID)
            .toList();
    return shown.isEmpty()
        ? List.of()
        : new HeatCharts(shown, style).pictures(EquationFit.of(shown).get(0).get(0));
  }

  /** Makes the heat maps among some figures zoom together, so that they can still be compared. */
  public static void linkZoom(List<Figure> figures) {
    List<ChartPlot> maps =
        figures.stream().map(Figure::plot).filter(MapPlot.class::isInstance).toList();
    for (ChartPlot follower : maps) {
      for (ChartPlot leader : maps) {
        follower.across.follow(leader.across);
        follower.up.follow(leader.up);
      }
    }
  }
}
