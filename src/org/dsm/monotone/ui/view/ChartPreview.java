package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.Java2d;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** One chart outside the view, in the colours of the theme. It is made off the UI thread. */
public final class ChartPreview {
  private final ChartGrid grid;
  private @Nullable Job making;

  public ChartPreview(Composite parent) {
    grid = new ChartGrid(parent, chart -> {});
  }

  public Control control() {
    return grid;
  }

  public void clear() {
    making = null;
    grid.show(List.of(), false, "");
  }

  public void show(Function<ChartStyle, Figure> chart) {
    ChartStyle style = Widgets.chartStyle(grid.getShell(), false);
    making =
        Job.createSystem(
            "Drawing the data",
            (ICoreRunnable)
                monitor -> {
                  Java2d.get().start();
                  Job self = Job.getJobManager().currentJob();
                  List<Figure> figures = List.of(chart.apply(style));
                  ChartCanvas.warmUp(figures);
                  Plugin.onUiThread(
                      () -> {
                        if (self.equals(making) && !grid.isDisposed()) {
                          grid.show(figures, false, "");
                        }
                      });
                });
    making.schedule();
  }
}
