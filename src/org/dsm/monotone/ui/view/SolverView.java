package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.export.ExportJob;
import org.dsm.monotone.ui.help.Topic;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SolveOnSave;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The "Monotone Equation Solver" view: a list of runs, and the selected ones as they converge. */
public final class SolverView extends ViewPart implements ISetSelectionTarget {
  private static final int LIVE_MILLIS = 100;
  private static final int REST = 4;
  private static final int LONGEST_REST_MILLIS = 2000;

  /** A view lower than this many lines of text has the list beside the charts, not below them. */
  private static final int LOWEST_STACKED_LINES = 22;

  private static final int[] STACKED = {70, 30};
  private static final int[] BESIDE = {68, 32};

  private final AtomicBoolean changePending = new AtomicBoolean();
  private final AtomicBoolean resting = new AtomicBoolean();
  private final Consumer<Run> runListener = this::runChanged;
  private final IJobChangeListener exportListener =
      new JobChangeAdapter() {
        @Override
        public void running(IJobChangeEvent event) {
          done(event);
        }

        @Override
        public void done(IJobChangeEvent event) {
          if (event.getJob().belongsTo(ExportJob.FAMILY)) {
            Plugin.onUiThread(SolverView.this::updateActions);
          }
        }
      };
  private final Runnable ticker = this::tick;
  private final StackLayout stack = new StackLayout();
  private Composite root;
  private Welcome welcome;
  private SashForm work;
  private SashForm details;
  private RunList list;
  private SummaryPane summary;
  private Pages pages;
  private RunActions actions;
  private @Nullable ChartStyle style;
  private int lastMillis;
  private List<Optional<Trace>> drawn = List.of();

  @Override
  public void createPartControl(Composite parent) {
    IWorkbenchPage workbench = getSite().getPage();
    root = new Composite(parent, SWT.NONE);
    root.setLayout(stack);
    Topic.VIEW.attachTo(root);
    welcome = new Welcome(root, getViewSite());
    work = new SashForm(root, SWT.VERTICAL);
    pages =
        new Pages(
            work,
            this::chartStyle,
            chart -> actions.addMenu(chart),
            run -> {
              selectReveal(new StructuredSelection(run));
              pages.turnTo(Page.RESULT);
            },
            workbench);
    details = new SashForm(work, SWT.HORIZONTAL);
    list = new RunList(details);
    summary = new SummaryPane(details, SWT.BORDER, workbench);
    details.setWeights(60, 40);
    work.setWeights(STACKED);

    actions = new RunActions(getViewSite(), list, pages);
    list.viewer()
        .addSelectionChangedListener(
            event -> {
              // What the status line says of an export was about the earlier selection.
              getViewSite().getActionBars().getStatusLineManager().setMessage(null);
              showSelection();
            });
    list.viewer().getControl().addListener(SWT.Paint, event -> followTheme());
    root.addListener(SWT.Resize, event -> adaptToShape());
    getSite().setSelectionProvider(list.viewer());
    Runs.get().addListener(runListener);
    Job.getJobManager().addJobChangeListener(exportListener);
    SolveOnSave.install();
    catchUp();
  }

  @Override
  public void selectReveal(ISelection selection) {
    list.select(Selection.of(selection).entries());
    catchUp();
  }

  @Override
  public void setFocus() {
    (stack.topControl == welcome ? welcome : list.viewer().getControl()).setFocus();
  }

  @Override
  public void dispose() {
    Runs.get().removeListener(runListener);
    Job.getJobManager().removeJobChangeListener(exportListener);
    super.dispose();
  }

  /** Turns the view, once it is shown, to what was measured and what was recovered. */
  public static void turnToResult() {
    withPages(pages -> pages.turnTo(Page.RESULT));
  }

  /** Turns it to the convergence, beside the solution as that takes shape. */
  public static void watchConvergence() {
    withPages(
        pages -> {
          pages.playWhenDone();
          pages.turnTo(Page.OVERVIEW);
        });
  }

  private static void withPages(Consumer<Pages> action) {
    Plugin.onUiThread(
        () ->
            Plugin.page()
                .map(page -> page.findView(Plugin.VIEW_ID))
                .filter(SolverView.class::isInstance)
                .map(view -> ((SolverView) view).pages)
                .filter(pages -> pages.scene().selection().series().isEmpty())
                .ifPresent(action));
  }

  Pages pages() {
    return pages;
  }

  /** A series at work waits a multiple of what catching up last took, or it would hold the UI. */
  private void runChanged(Run run) {
    boolean isBusy = run.entry() instanceof SweepRuns sweep && sweep.isSeries() && sweep.isWanted();
    if (!isBusy) {
      catchUpSoon();
    } else if (!resting.getAndSet(true)) {
      Plugin.onUiThread(
          () ->
              Display.getCurrent()
                  .timerExec(
                      Math.min(REST * lastMillis, LONGEST_REST_MILLIS),
                      () -> {
                        resting.set(false);
                        catchUp();
                      }));
    }
  }

  private void catchUpSoon() {
    if (!changePending.getAndSet(true)) {
      Plugin.onUiThread(this::catchUp);
    }
  }

  private void catchUp() {
    changePending.set(false);
    if (root.isDisposed()) {
      return;
    }
    long began = System.nanoTime();
    List<Entry> entries = Runs.get().entries();
    stack.topControl = entries.isEmpty() ? welcome : work;
    root.layout();
    list.refresh();
    if (list.selection().entries().isEmpty() && !entries.isEmpty()) {
      list.select(entries.subList(0, 1));
    }
    showSelection();
    lastMillis = (int) ((System.nanoTime() - began) / 1_000_000);
    root.getDisplay().timerExec(LIVE_MILLIS, ticker);
  }

  private void updateActions() {
    if (!root.isDisposed()) {
      actions.update();
    }
  }

  private void showSelection() {
    Selection selection = list.selection();
    pages.select(selection);
    summary.show(selection);

    actions.update();
  }

  /** Follows the active runs at the view's own pace, however often they report. */
  private void tick() {
    List<Run> active = new Selection(Runs.get().entries()).active();
    if (root.isDisposed() || active.isEmpty()) {
      drawn = List.of();
      return;
    }
    if (root.isVisible()) {
      list.viewer()
          .update(
              active.stream().filter(run -> run.outcome().status() == RunStatus.RUNNING).toArray(),
              null);
      List<Optional<Trace>> iterates =
          list.selection().active().stream().map(run -> Optional.ofNullable(run.live())).toList();
      // Drawing the same iterates again would only take the processor from the solves.
      if (!iterates.isEmpty()
          && list.selection().series().isEmpty()
          && (iterates.contains(Optional.empty()) || !iterates.equals(drawn))) {
        pages.refresh();
      }
      drawn = iterates;
    }
    root.getDisplay().timerExec(LIVE_MILLIS, ticker);
  }

  private ChartStyle chartStyle() {
    style = fittingStyle();
    return style;
  }

  private ChartStyle fittingStyle() {
    return Widgets.chartStyle(list.viewer().getControl());
  }

  /**
   * A theme colours widgets after they are made and may change later, with no event but a paint.
   */
  private void followTheme() {
    if (style != null && !style.equals(fittingStyle())) {
      catchUpSoon();
    }
  }

  private void adaptToShape() {
    Point size = root.getSize();
    int line = summary.control().getLineHeight();
    boolean low = size.y < LOWEST_STACKED_LINES * line && size.x > 2 * size.y;
    int orientation = low ? SWT.HORIZONTAL : SWT.VERTICAL;
    if (orientation != work.getOrientation()) {
      work.setOrientation(orientation);
      work.setWeights(low ? BESIDE : STACKED);
    }
    int across = low ? SWT.VERTICAL : SWT.HORIZONTAL;
    if (across != details.getOrientation()) {
      details.setOrientation(across);
      details.setWeights(low ? 40 : 60, low ? 60 : 40);
    }
  }
}
