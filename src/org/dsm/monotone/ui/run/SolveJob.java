package org.dsm.monotone.ui.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.progress.IProgressConstants;
import org.jspecify.annotations.Nullable;

/**
 * Solves one run, or all runs of a sweep or a series. It has no scheduling rule because it changes
 * no resource, so saves, builds and other runs never wait for it.
 */
final class SolveJob extends Job {
  private static final int WORK = 1000;

  private final Runs runs;
  private final @Nullable Sweep sweep;
  private volatile Entry entry;

  /** Takes a sweep with the runs of its members, or one run, which may turn out to be a series. */
  SolveJob(Entry entry, @Nullable Sweep sweep, Runs runs) {
    super("Solving " + entry.name());
    this.entry = entry;
    this.sweep = sweep;
    this.runs = runs;
    entry.runs().forEach(run -> run.assign(this));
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
    if (sweep != null) {
      solveAll(sweep, monitor);
    } else if (entry instanceof Run run) {
      attempt(run, () -> solveFile(run, monitor));
    }
    // The view tells a bad outcome. An error status would repeat it in a dialog and in the log.
    return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
  }

  private void solveFile(Run run, IProgressMonitor monitor) {
    Optional<Sweep> series = Sweep.series(run.source(), monitor::isCanceled);
    if (series.isPresent()) {
      entry = Solves.expand(run, series.get());
      entry.runs().forEach(member -> member.assign(this));
      solveAll(series.get(), monitor);
    } else {
      monitor.beginTask(getName(), WORK);
      run.finish(Equations.solve(run.source(), new Watcher(run, monitor, monitor::isCanceled)));
    }
  }

  private void solveAll(Sweep all, IProgressMonitor monitor) {
    List<Run> members = ((SweepRuns) entry).planned();
    monitor.beginTask(getName(), members.size());
    all.solve(
        new Sweep.Runner() {
          private int done;

          @Override
          public boolean isCancelled() {
            return monitor.isCanceled();
          }

          @Override
          public synchronized void preparing(String activity) {
            monitor.subTask(activity);
            members.get(0).report(new Run.Progress(activity, 0, OptionalLong.empty()));
          }

          @Override
          public void run(int index, Function<RunListener, Result> solver) {
            Run run = members.get(index);
            BooleanSupplier cancelled = () -> isCancelled() || run.isCancelled();
            attempt(
                run,
                () ->
                    run.finish(
                        solver.apply(new Watcher(run, new NullProgressMonitor(), cancelled))));
            synchronized (this) {
              monitor.subTask(++done + " of " + members.size() + " done");
              monitor.worked(1);
            }
          }
        });
  }

  private void attempt(Run run, Runnable work) {
    run.findIfPlane();
    run.become(Outcome.of(RunStatus.RUNNING, "Setting up."));
    runs.changed(run);
    try {
      work.run();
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
      // One that escaped would also end the other runs of a sweep.
      Plugin.log().error("Solving " + run.file() + " failed", e);
      run.become(Outcome.of(RunStatus.FAILED, "An internal error, told in the Error Log: " + e));
    }
    runs.changed(run);
  }

  private void cancelIfUnfinished() {
    for (Run run : entry.runs()) {
      if (run.outcome().status().isActive()) {
        run.become(cancelledEarly());
        runs.changed(run);
      }
    }
  }

  private static Outcome cancelledEarly() {
    return Outcome.of(RunStatus.CANCELLED, "Cancelled before the first iteration.");
  }

  private static final class Watcher implements RunListener {
    private final Run run;
    private final BooleanSupplier cancelled;
    private final IProgressMonitor monitor;
    private final OptionalLong started = OptionalLong.of(System.nanoTime());
    private int reported;

    Watcher(Run run, IProgressMonitor monitor, BooleanSupplier cancelled) {
      this.run = run;
      this.cancelled = cancelled;
      this.monitor = monitor;
      run.report(new Run.Progress("", 0, started));
    }

    @Override
    public boolean isCancelled() {
      return cancelled.getAsBoolean();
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
