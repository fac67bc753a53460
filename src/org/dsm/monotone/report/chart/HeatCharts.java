package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** Functions of two coordinates, side by side. Maps of one kind share a colour scale. */
record HeatCharts(List<Trace> traces, ChartStyle style) {
  /** The least part of a shared scale in which a picture can still be made out. */
  private static final double LEAST_CONTRAST = 0.25;

  private record Panel(
      String id,
      String title,
      Trace trace,
      Samples samples,
      Quantity quantity,
      double[] values,
      Assessment.@Nullable Band band,
      int[] outliers) {
    static Panel onGrid(String id, String title, Trace trace, double[] values) {
      return onGrid(id, title, trace, values, null);
    }

    static Panel onGrid(
        String id, String title, Trace trace, double[] values, Assessment.@Nullable Band band) {
      Samples nodes = Samples.atNodes(trace.grid(), 1);
      Quantity unknown = Captions.solutions(List.of(trace));
      return new Panel(trace.id(id), title, trace, nodes, unknown, values, band, new int[0]);
    }

    static Panel onSamples(
        String id, String title, EquationFit fit, double[] values, int[] outliers) {
      return new Panel(
          id, title, fit.trace(), fit.points(), Captions.data(fit), values, null, outliers);
    }

    /** Returns the panel with all three colours of a picture, where it has them. */
    Panel inColour(double[] all, Assessment.@Nullable Band round, int[] wild) {
      return trace.inputs().grid().isColour()
              && samples.grid().isPresent()
              && all.length == Grid.COLOURS.size() * values.length
          ? new Panel(id, title, trace, samples, Quantity.named(""), all, round, wild)
          : this;
    }

    /** One wild sample must not take up the whole colour scale. */
    Extent extent() {
      double[] kept = outliers.length == 0 ? values : values.clone();
      Arrays.stream(outliers).forEach(point -> kept[point] = Double.NaN);
      return Extent.of(kept, false);
    }
  }

  List<Figure> solution() {
    List<Panel> solutions = new ArrayList<>();
    List<Panel> deviations = new ArrayList<>();
    for (Trace trace : traces) {
      String id = id(ChartKind.SOLUTION.id(), trace);
      Assessment.Band band = trace.band();
      solutions.add(
          Panel.onGrid(id, title(trace.title("Solution"), trace), trace, trace.solution(), band));
      if (band != null) {
        double[] half = new double[band.lower().length];
        Arrays.setAll(half, node -> (band.upper()[node] - band.lower()[node]) / 2);
        String title = title(trace.title("Uncertainty") + " ±, 95 %", trace);
        deviations.add(Panel.onGrid(id("deviation", trace), title, trace, half));
      }
    }
    Trace first = traces.get(0);
    double[] exact = first.exact();
    if (exact != null) {
      solutions.add(Panel.onGrid("exact", first.title("Exact"), first, exact));
    }
    List<Figure> figures = new ArrayList<>(draw(solutions, ColorScale::sequential));
    figures.addAll(draw(deviations, ColorScale::sequential));
    return figures;
  }

  /** Returns the force of the obstacles, which is blank outside the contact set. */
  List<Figure> reaction() {
    List<Panel> panels = new ArrayList<>();
    for (Trace trace : traces) {
      trace
          .contact()
          .ifPresent(
              contact -> {
                double[] values = contact.reaction().clone();
                Arrays.setAll(
                    values, node -> contact.side()[node] == 0 ? Double.NaN : values[node]);
                panels.add(
                    Panel.onGrid(
                        id("reaction", trace),
                        title(trace.title("Contact set and reaction"), trace),
                        trace,
                        values));
              });
    }
    return draw(panels, ColorScale::sequential);
  }

  /**
   * Returns the data and each solution as pictures, on one scale unless their units seem to differ.
   */
  List<Figure> pictures(EquationFit fit) {
    Trace first = fit.trace();
    String name = first.inputs().grid().isColour() ? "f" : fit.dataName();
    Panel data =
        Panel.onSamples("before", "Data " + name, fit, fit.data(), fit.outliers())
            .inColour(first.inputs().data(), null, first.assessment().outliers());
    List<Panel> solutions =
        traces.stream()
            .map(
                trace ->
                    Panel.onGrid(
                            id("after", trace),
                            title("Solution", trace),
                            trace,
                            trace.solution(),
                            trace.band())
                        .inColour(
                            trace.allSolutions(),
                            trace.replayed() == null ? trace.assessment().band() : null,
                            new int[0]))
            .toList();
    List<Panel> all = Stream.concat(Stream.of(data), solutions.stream()).toList();
    Extent whole = all.stream().map(Panel::extent).reduce(Extent.EMPTY, Extent::union);
    boolean areAlike =
        all.stream()
            .map(Panel::extent)
            .allMatch(
                own -> own.high() - own.low() > LEAST_CONTRAST * (whole.high() - whole.low()));
    return areAlike
        ? draw(all, ColorScale::grey)
        : Stream.concat(
                draw(List.of(data), ColorScale::grey).stream(),
                draw(solutions, ColorScale::grey).stream())
            .toList();
  }

  List<Figure> data(List<EquationFit> fits) {
    EquationFit first = fits.get(0);
    String id = first.id(ChartKind.DATA.id());
    List<Panel> panels = new ArrayList<>();
    panels.add(
        Panel.onSamples(id, "Data " + first.dataName(), first, first.data(), first.outliers()));
    for (EquationFit fit : fits) {
      Trace trace = fit.trace();
      String of = fit.samples().equations() == 1 ? "" : " to " + fit.dataName();
      String title = title("Fit " + trace.fittedName() + of, trace);
      panels.add(Panel.onSamples(id(fit.id("fit"), trace), title, fit, fit.fitted(), new int[0]));
    }
    return draw(panels, ColorScale::sequential);
  }

  List<Figure> misfit(List<EquationFit> fits) {
    List<Panel> panels = new ArrayList<>();
    for (EquationFit fit : fits) {
      Trace trace = fit.trace();
      double sigma = fit.noise().sigma();
      String band = sigma > 0 ? ", noise ±" + Numbers.brief(2 * sigma) : "";
      String title = title("Misfit " + trace.fittedName() + " − " + fit.dataName() + band, trace);
      panels.add(
          Panel.onSamples(
              id(fit.id(ChartKind.MISFIT.id()), trace), title, fit, fit.misfit(), fit.outliers()));
    }
    return draw(panels, ColorScale::diverging);
  }

  List<Figure> witness() {
    Trace first = traces.get(0);
    Monotonicity.Witness witness = first.witness();
    return witness == null
        ? List.of()
        : draw(
            List.of(
                Panel.onGrid(
                    "witness-u", "u, where " + product(witness), first, first.part(witness.u())),
                Panel.onGrid("witness-v", "v", first, first.part(witness.v()))),
            ColorScale::sequential);
  }

  static String product(Monotonicity.Witness witness) {
    return "⟨F(u) − F(v), u − v⟩ = " + Numbers.brief(witness.innerProduct()).replace('-', '−');
  }

  private String id(String stem, Trace trace) {
    int index = traces.indexOf(trace);
    return index == 0 ? stem : stem + "-" + (index + 1);
  }

  private String title(String stem, Trace trace) {
    return traces.size() == 1 ? stem : stem + ": " + trace.label();
  }

  private List<Figure> draw(List<Panel> panels, Function<Extent, ColorScale> scale) {
    ColorScale colors =
        scale.apply(panels.stream().map(Panel::extent).reduce(Extent.EMPTY, Extent::union));
    return panels.stream().map(panel -> figure(panel, colors)).toList();
  }

  private Figure figure(Panel panel, ColorScale colors) {
    Quantities quantities = panel.trace().inputs().quantities();
    Samples samples = panel.samples();
    TableGrid table = TableGrid.of(samples).orElse(null);
    Grid grid = table == null ? samples.grid().orElse(null) : table.grid();
    double[] values = table == null ? panel.values() : table.arrange(panel.values());
    MapPlot plot =
        grid == null
            ? new ScatterPlot(samples, quantities, values, colors, style)
            : new HeatPlot(
                grid, quantities, values, colors, table != null || isTable(panel.trace()), style);
    if (plot instanceof HeatPlot map) {
      map.setMeaning(panel.quantity(), panel.band());
    }
    plot.markOutliers(
        Arrays.stream(panel.outliers())
            .map(entry -> table == null ? entry % samples.points() : table.node(entry))
            .toArray());
    return style.figure(panel.id(), panel.title(), plot);
  }

  /** Data from a table or an image should look as it does in its file. */
  private static boolean isTable(Trace trace) {
    Source source = trace.source();
    return trace.samples().kind() != Samples.Kind.POINTS
        && !Model.dataFiles(Program.parse(source.text()), source.directory()).isEmpty();
  }
}
