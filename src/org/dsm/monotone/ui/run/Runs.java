package org.dsm.monotone.ui.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** The workspace's runs, newest first. Any thread may use it, and none waits for the disk. */
public final class Runs {
  private static final long SHUTDOWN_PATIENCE_MILLIS = 10_000;
  private static @Nullable Runs instance;

  private final RunStore store;
  private final List<Entry> entries = new CopyOnWriteArrayList<>();
  private final ListenerList<Consumer<Run>> listeners = new ListenerList<>();
  private final Queue<Run> unwritten = new ConcurrentLinkedQueue<>();
  private final Job writer =
      Job.createSystem(
          "Saving runs",
          monitor -> {
            flush();
            return Status.OK_STATUS;
          });

  private Runs(RunStore store) {
    this.store = store;
    entries.addAll(store.readAll());
  }

  public static synchronized Runs get() {
    if (instance == null) {
      instance = new Runs(new RunStore(folder()));
      instance.followWorkbench();
    }
    return instance;
  }

  static Path folder() {
    return Platform.getStateLocation(Plugin.bundle()).append("runs").toPath();
  }

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Returns the newest run of a file that is not part of a sweep. */
  public Optional<Run> latest(Path file) {
    return entries.stream()
        .filter(entry -> entry instanceof Run && entry.file().equals(file))
        .map(Run.class::cast)
        .findFirst();
  }

  /** Adds a listener, called on any thread when a run is added, renamed, removed or moves on. */
  public void addListener(Consumer<Run> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<Run> listener) {
    listeners.remove(listener);
  }

  /** Returns a run's whole result, if it has one. It may read the disk, so call it from a Job. */
  public Optional<Result> result(Run run) throws IOException {
    Result digest = run.outcome().digest();
    if (digest == null) {
      return Optional.empty();
    }
    Result result = run.inMemory();
    if (result == null) {
      result = store.readArrays(run).into(digest);
      run.remember(result);
    }
    return Optional.of(result);
  }

  public void rename(Entry entry, String name) {
    if (entry instanceof Run run) {
      run.rename(name);
    } else if (entry instanceof SweepRuns sweep) {
      sweep.rename(name);
    }
    entry.runs().forEach(this::changed);
  }

  void move(Path from, Path to) {
    for (Entry entry : entries) {
      if (entry.file().equals(from)) {
        for (Run run : entry.runs()) {
          run.moveTo(to);
          changed(run);
        }
      }
    }
  }

  /** Removes an entry or one run of a sweep, and cancels what is still going. */
  public void remove(Entry entry) {
    for (Run run : entry.runs()) {
      if (run.entry() instanceof SweepRuns sweep) {
        sweep.remove(run);
      }
      if (run.slot() == null || run.entry().runs().isEmpty()) {
        entries.remove(run.entry());
      }
      run.cancel();
      changed(run);
    }
  }

  /** Adds new entries. They replace earlier refusals of their files, which nobody will miss. */
  void add(List<? extends Entry> added) {
    for (Entry entry : entries) {
      if (entry instanceof Run run
          && run.outcome().status() == RunStatus.INVALID
          && added.stream().anyMatch(other -> other.file().equals(run.file()))) {
        remove(run);
      }
    }
    entries.addAll(0, added);
    added.forEach(entry -> entry.runs().forEach(this::changed));
  }

  void replace(Run run, SweepRuns series) {
    entries.replaceAll(entry -> entry.equals(run) ? series : entry);
    changed(run);
    series.runs().forEach(this::changed);
  }

  void changed(Run run) {
    unwritten.add(run);
    writer.schedule();
    listeners.forEach(listener -> SafeRunner.run(() -> listener.accept(run)));
  }

  /** Brings the disk up to date with the list. */
  synchronized void flush() {
    for (Run run = unwritten.poll(); run != null; run = unwritten.poll()) {
      try {
        if (entries.contains(run.entry())
            && (!(run.entry() instanceof SweepRuns sweep) || sweep.contains(run))) {
          store.write(run, budget());
        } else {
          store.delete(run);
        }
      } catch (IOException e) {
        Plugin.log().warn("The run " + run.name() + " will not survive a restart", e);
      }
      // Pruning looks at every file, so a long series is not looked through after each of its runs.
      if (unwritten.isEmpty() && !(run.entry() instanceof SweepRuns sweep && sweep.isWanted())) {
        prune();
      }
    }
  }

  private static long budget() {
    return (long) Settings.store().getInt(Settings.KEPT_MEGABYTES) << 20;
  }

  /**
   * Removes the finished entries that do not fit the limits after the newer ones. The newest always
   * stays and its size does not count, so that one huge run cannot push out all the others.
   */
  private void prune() {
    int most = Settings.store().getInt(Settings.KEPT_RUNS);
    int count = 0;
    long bytes = 0;
    for (Entry entry : entries) {
      long size = count == 0 ? 0 : entry.runs().stream().mapToLong(store::size).sum();
      boolean active = entry.runs().stream().anyMatch(run -> run.outcome().status().isActive());
      if (count > 0 && !active && (count >= most || bytes + size > budget())) {
        remove(entry);
      } else {
        count++;
        bytes += size;
      }
    }
  }

  private void followWorkbench() {
    FileMoves moves = new FileMoves(this);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(moves, IResourceChangeEvent.POST_CHANGE);
    PlatformUI.getWorkbench()
        .addWorkbenchListener(
            new IWorkbenchListener() {
              @Override
              public boolean preShutdown(IWorkbench workbench, boolean forced) {
                return true;
              }

              @Override
              public void postShutdown(IWorkbench workbench) {
                ResourcesPlugin.getWorkspace().removeResourceChangeListener(moves);
                close();
              }
            });
  }

  /** Stops all solves, saves their best iterates and lets exports end. No Job may outlive this. */
  void close() {
    Job.getJobManager().cancel(Solves.FAMILY);
    try {
      for (Job job : Job.getJobManager().find(Plugin.RESULT_JOBS)) {
        job.join(SHUTDOWN_PATIENCE_MILLIS, null);
      }
      flush();
      writer.cancel();
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
