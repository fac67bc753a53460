package org.dsm.monotone.ui.launch;

import java.util.concurrent.atomic.AtomicReference;
import org.dsm.monotone.ui.run.Run;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.Launch;
import org.jspecify.annotations.Nullable;

/** A run as the Debug view sees it: Terminate cancels it, and it ends when the run does. */
final class SolveLaunch extends Launch {
  private final AtomicReference<@Nullable Job> solving = new AtomicReference<>();
  private volatile boolean ended;

  SolveLaunch(ILaunchConfiguration configuration, String mode) {
    super(configuration, mode, null);
  }

  void follow(Run run) {
    Job job = run.job();
    if (job == null) {
      ended = true;
      fireTerminate();
      return;
    }
    solving.set(job);
    job.addJobChangeListener(IJobChangeListener.onDone(event -> end()));
    if (job.getState() == Job.NONE) {
      end();
    }
  }

  private void end() {
    if (solving.getAndSet(null) != null) {
      ended = true;
      fireTerminate();
    }
  }

  @Override
  public boolean canTerminate() {
    return solving.get() != null;
  }

  @Override
  public boolean isTerminated() {
    return ended;
  }

  @Override
  public void terminate() {
    Job job = solving.get();
    if (job != null) {
      job.cancel();
    }
  }
}
