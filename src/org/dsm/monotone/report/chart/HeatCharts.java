package org.dsm.monotone.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Numbers;

/** The functions of runs on 2-D grids, side by side. Maps of one kind share a colour scale. */
record HeatCharts(List<Trace> traces, ChartStyle style) {
  private record Panel(String id, String title, Trace trace, double[] values) {}

  List<Figure> figures(ChartKind kind) {
    Trace first = traces.get(0);
    Inputs inputs = first.inputs();
    String fitted = "F(" + inputs.unknown() + ")";
    List<Panel> panels = new ArrayList<>();
    switch (kind) {
      case SOLUTION -> {
        panels.addAll(forEachRun(kind.id(), "Solution", Trace::solution));
        double[] exact = inputs.exact();
        if (exact != null) {
          panels.add(new Panel("exact", "Exact", first, exact));
        }
      }
      case DATA -> {
        panels.add(new Panel(kind.id(), "Data f", first, inputs.data()));
        panels.addAll(forEachRun("fit", "Fit " + fitted, trace -> trace.snapshot().fitted()));
      }
      case MISFIT -> {
        String band = inputs.sigma() > 0 ? ", noise ±" + Numbers.brief(2 * inputs.sigma()) : "";
        panels.addAll(forEachRun(kind.id(), "Misfit " + fitted + " − f" + band, Trace::misfit));
      }
      case WITNESS -> {
        Monotonicity.Witness witness = first.witness();
        if (witness != null) {
          panels.add(new Panel("witness-u", "u, where " + product(witness), first, witness.u()));
          panels.add(new Panel("witness-v", "v", first, witness.v()));
        }
      }
      case CONVERGENCE -> {}
    }
    return draw(panels, kind == ChartKind.MISFIT);
  }

  static String product(Monotonicity.Witness witness) {
    return "⟨F(u) − F(v), u − v⟩ = " + Numbers.brief(witness.innerProduct()).replace('-', '−');
  }

  private List<Panel> forEachRun(String id, String title, Function<Trace, double[]> values) {
    List<Panel> panels = new ArrayList<>();
    for (Trace trace : traces) {
      panels.add(
          new Panel(
              panels.isEmpty() ? id : id + "-" + (panels.size() + 1),
              traces.size() == 1 ? title : title + ": " + trace.label(),
              trace,
              values.apply(trace)));
    }
    return panels;
  }

  private List<Figure> draw(List<Panel> panels, boolean signed) {
    Extent extent = Extent.EMPTY;
    for (Panel panel : panels) {
      extent = extent.union(Extent.of(panel.values(), false));
    }
    ColorScale colors = signed ? ColorScale.diverging(extent) : ColorScale.sequential(extent);
    return panels.stream().map(panel -> figure(panel, colors)).toList();
  }

  private Figure figure(Panel panel, ColorScale colors) {
    Source source = panel.trace().source();
    // Data from a table or an image should look as it does in its file.
    boolean asTable = !Model.dataFiles(Program.parse(source.text()), source.directory()).isEmpty();
    HeatPlot plot = new HeatPlot(panel.trace().grid(), panel.values(), colors, asTable, style);
    return style.figure(panel.id(), panel.title(), plot);
  }
}
