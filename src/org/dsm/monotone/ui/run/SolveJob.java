package org.dsm.monotone.ui.run;

import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.progress.IProgressConstants;

/**
 * Solves one run. It has no scheduling rule because it changes no resource, so saves, builds and
 * other runs never wait for it.
 */
final class SolveJob extends Job {
  private static final int WORK = 1000;

  private final Run run;
  private final Runs runs;

  SolveJob(Run run, Runs runs) {
    super("Solving " + run.name());
    this.run = run;
    this.runs = runs;
    setProperty(IProgressConstants.ICON_PROPERTY, Icons.descriptor("solver"));
    // A Job that is cancelled while it waits never runs, so only its listeners hear of the end.
    addJobChangeListener(IJobChangeListener.onDone(event -> cancelIfUnfinished()));
  }

  @Override
  public boolean belongsTo(Object family) {
    return Solves.FAMILY.equals(family) || Plugin.RESULT_JOBS.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), WORK);
    run.findIfPlane();
    run.become(Outcome.of(RunStatus.RUNNING, "Setting up."));
    runs.changed(run);
    try {
      run.finish(Equations.solve(run.source(), new Watcher(monitor)));
    } catch (InvalidInputException e) {
      run.become(Outcome.of(e));
    } catch (CancellationException e) {
      run.become(cancelledEarly());
    } catch (OutOfMemoryError e) {
      run.become(
          Outcome.of(
              RunStatus.FAILED,
              "Eclipse ran out of memory. Solve fewer runs at once, or use fewer nodes."));
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      // One that escaped would also make a sweep's JobGroup cancel the other points.
      Plugin.log().error("Solving " + run.file() + " failed", e);
      run.become(Outcome.of(RunStatus.FAILED, "An internal error, told in the Error Log: " + e));
    }
    runs.changed(run);
    // The view tells a bad outcome. An error status would repeat it in a dialog and in the log.
    return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
  }

  private void cancelIfUnfinished() {
    if (run.outcome().status().isActive()) {
      run.become(cancelledEarly());
      runs.changed(run);
    }
  }

  private static Outcome cancelledEarly() {
    return Outcome.of(RunStatus.CANCELLED, "Cancelled before the first iteration.");
  }

  private final class Watcher implements RunListener {
    private final IProgressMonitor monitor;
    private final OptionalLong started = OptionalLong.of(System.nanoTime());
    private int reported;

    Watcher(IProgressMonitor monitor) {
      this.monitor = monitor;
      run.report(new Run.Progress("", 0, started));
    }

    @Override
    public boolean isCancelled() {
      return monitor.isCanceled();
    }

    @Override
    public void progressed(String activity, double fraction) {
      int done = Math.max(reported, (int) (fraction * WORK));
      monitor.subTask(activity);
      monitor.worked(done - reported);
      reported = done;
      run.report(new Run.Progress(activity, fraction, started));
    }

    @Override
    public boolean wantsSnapshots() {
      return true;
    }

    @Override
    public void iterated(Inputs inputs, Snapshot snapshot) {
      run.show(Trace.live(run.name(), run.source(), inputs, snapshot));
    }
  }
}
