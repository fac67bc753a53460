package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.Java2d;
import org.dsm.monotone.ui.LatestJob;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Charts outside the view, in the colours of the theme. They are made off the UI thread. */
public final class ChartPreview {
  private final ChartGrid grid;
  private final LatestJob making;

  public ChartPreview(Composite parent) {
    grid = new ChartGrid(parent, chart -> {});
    making = new LatestJob("Drawing a preview", grid);
  }

  public Control control() {
    return grid;
  }

  /** Shows a few words in place of any chart. */
  public void clear(String words) {
    making.drop();
    grid.show(List.of(), false, words);
  }

  /** Cancels what was asked for before. If the input is bad, it says why. */
  public void show(BiFunction<ChartStyle, BooleanSupplier, List<Figure>> charts) {
    // A theme colours new controls no sooner than they are laid out.
    grid.getParent().layout();
    ChartStyle style = Widgets.chartStyle(grid.getParent());
    making.drop();
    making.request(
        cancelled -> {
          Java2d.get().start();
          try {
            List<Figure> figures = charts.apply(style, cancelled);
            ChartCanvas.warmUp(figures);
            return () -> grid.show(figures, false, "");
          } catch (InvalidInputException e) {
            return () ->
                clear(
                    e.diagnostics().stream()
                        .filter(one -> one.severity() == Severity.ERROR)
                        .map(Diagnostic::message)
                        .findFirst()
                        .orElse(""));
          }
        });
  }
}
