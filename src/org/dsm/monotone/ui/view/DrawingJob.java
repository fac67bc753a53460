package org.dsm.monotone.ui.view;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.ui.Java2d;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/** Draws scenes off the UI thread. Of the requests that come while it works, the last wins. */
final class DrawingJob extends Job {
  private record Request(Scene scene, ChartStyle style) {}

  private final AtomicReference<@Nullable Request> pending = new AtomicReference<>();
  private final AtomicReference<Scene.@Nullable Drawing> ready = new AtomicReference<>();
  private final Consumer<Scene.Drawing> display;

  /** The consumer is called on the UI thread. */
  DrawingJob(Consumer<Scene.Drawing> display) {
    super("Drawing charts");
    this.display = display;
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  void request(Scene scene, ChartStyle style) {
    pending.set(new Request(scene, style));
    schedule();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    Request request = pending.getAndSet(null);
    if (request != null) {
      Java2d.get().start();
      Scene.Drawing drawing = request.scene().draw(request.style());
      ChartCanvas.warmUp(drawing.figures());
      ready.set(drawing);
      Plugin.onUiThread(this::deliver);
    }
    return Status.OK_STATUS;
  }

  private void deliver() {
    Scene.Drawing drawing = ready.getAndSet(null);
    if (drawing != null) {
      display.accept(drawing);
    }
  }
}
