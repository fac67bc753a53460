package org.dsm.monotone.ui;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/**
 * Works off the UI thread for a widget. Of the requests that come while it works, the last wins.
 */
public final class LatestJob extends Job {
  /** Work that returns what the UI thread is to do with its outcome. */
  @FunctionalInterface
  public interface Work {
    Runnable run(BooleanSupplier cancelled);
  }

  private final Widget owner;
  private final AtomicReference<@Nullable Supplier<Runnable>> pending = new AtomicReference<>();
  private final AtomicReference<@Nullable Runnable> ready = new AtomicReference<>();
  private final AtomicLong drops = new AtomicLong();

  public LatestJob(String name, Widget owner) {
    super(name);
    this.owner = owner;
    setSystem(true);
    setPriority(INTERACTIVE);
    owner.addListener(SWT.Dispose, event -> drop());
  }

  /** Lets the work in hand end and be shown, so that a stream of requests still shows something. */
  public void request(Work work) {
    long before = drops.get();
    BooleanSupplier dropped = () -> drops.get() != before;
    pending.set(
        () -> {
          Runnable outcome = work.run(dropped);
          return () -> {
            if (!dropped.getAsBoolean() && !owner.isDisposed()) {
              outcome.run();
            }
          };
        });
    schedule();
  }

  /** Cancels all that was requested so far. None of it is shown. */
  public void drop() {
    drops.incrementAndGet();
    pending.set(null);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    Supplier<Runnable> work = pending.getAndSet(null);
    try {
      if (work != null) {
        ready.set(work.get());
        Plugin.onUiThread(
            () -> Optional.ofNullable(ready.getAndSet(null)).ifPresent(Runnable::run));
      }
      return Status.OK_STATUS;
    } catch (CancellationException dropped) {
      return Status.CANCEL_STATUS;
    }
  }
}
