package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Locale;
import org.dsm.monotone.ui.run.Run;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;

/** The clock and the bar of active runs. It keeps its own time, so it moves when no news comes. */
final class LiveProgress extends Composite {
  private static final int TICK_MILLIS = 100;

  private final Label clock = new Label(this, SWT.RIGHT);
  private final ProgressBar bar = new ProgressBar(this, SWT.SMOOTH);
  private final Runnable ticker;

  /** The listener is called at each tick, and shows the runs again. */
  LiveProgress(Composite parent, Runnable onTick) {
    super(parent, SWT.NONE);
    ticker =
        () -> {
          if (!isDisposed()) {
            onTick.run();
          }
        };
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(this);
    int width = new PixelConverter(clock).convertWidthInCharsToPixels(10);
    GridDataFactory.swtDefaults().hint(width, SWT.DEFAULT).applyTo(clock);
    GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(bar);
  }

  void show(Selection selection) {
    List<Run> active = selection.active();
    Widgets.setShown(this, !active.isEmpty());
    if (!active.isEmpty()) {
      double seconds = active.stream().mapToDouble(run -> run.progress().seconds()).max().orElse(0);
      clock.setText(String.format(Locale.ROOT, "%.1f s", seconds));
      bar.setSelection(
          (int)
              (100
                  * selection.runs().stream().mapToDouble(LiveProgress::done).average().orElse(0)));
      getDisplay().timerExec(TICK_MILLIS, ticker);
    }
  }

  private static double done(Run run) {
    return run.outcome().status().isActive() ? run.progress().fraction() : 1;
  }
}
