package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;

/** Solves each given file until the JIT has settled, and prints a line of JSON about it. */
public final class WarmSolve {
  private static final long WARM_UP_NANOS = 1_500_000_000;
  private static final int TIMED_RUNS = 5;

  private WarmSolve() {}

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      Source source = Source.read(Path.of(file));
      long started = System.nanoTime();
      long before = liveBytes();
      HeapWatcher watcher = new HeapWatcher();
      Result result = Equations.solve(source, watcher);
      while (System.nanoTime() - started < WARM_UP_NANOS) {
        Equations.solve(source, new RunListener() {});
      }
      double[] times = new double[TIMED_RUNS];
      double[] stepTimes = new double[TIMED_RUNS];
      double[] unasked = new double[TIMED_RUNS];
      double[] untold = new double[TIMED_RUNS];
      for (int run = 0; run < TIMED_RUNS; run++) {
        StepTimer timer = new StepTimer();
        times[run] = Equations.solve(source, timer).seconds();
        stepTimes[run] = timer.seconds() / Math.max(1, result.last().iterations());
        unasked[run] = timer.questions.longest();
        untold[run] = timer.reports.longest();
      }
      System.out.printf(
          Locale.ROOT,
          "{\"seconds\": %g, \"step\": %g, \"status\": \"%s\", \"iterations\": %d, \"megabytes\": %g, \"unasked\": %g, \"untold\": %g, \"error\": %g, \"first\": %g}%n",
          median(times),
          median(stepTimes),
          result.status().id(),
          result.last().iterations(),
          (watcher.most - before) / 1e6,
          median(unasked),
          median(untold),
          result.last().relativeError(),
          FirstCurve.share(source));
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Times the iterations alone: from their first report to the last time they ask to go on. */
  private static final class StepTimer implements RunListener {
    final Gaps questions = new Gaps();
    final Gaps reports = new Gaps();
    private long first;
    private volatile long last;

    @Override
    public boolean isCancelled() {
      last = questions.note();
      return false;
    }

    @Override
    public void progressed(String activity, double fraction) {
      reports.note();
      if (first == 0 && activity.startsWith("Iteration")) {
        first = System.nanoTime();
      }
    }

    double seconds() {
      return first == 0 ? 0 : Math.max(0, last - first) / 1e9;
    }
  }

  /** Notes when a listener first sees a solution that is not the start. */
  private static final class FirstCurve implements RunListener {
    private final long started = System.nanoTime();
    private double seconds = Double.POSITIVE_INFINITY;

    /** Returns the share of a solve that passes until then. */
    static double share(Source source) {
      FirstCurve first = new FirstCurve();
      double whole = Equations.solve(source, first).seconds();
      return Math.min(1, first.seconds / whole);
    }

    @Override
    public boolean wantsSnapshots() {
      return true;
    }

    @Override
    public void iterated(Inputs inputs, Snapshot snapshot) {
      if (snapshot.iterations() > 0) {
        seconds = Math.min(seconds, (System.nanoTime() - started) / 1e9);
      }
    }
  }

  /** Finds the longest time between events, counting its own making and reading as two. */
  private static final class Gaps {
    private long last = System.nanoTime();
    private long longest;

    synchronized long note() {
      long now = System.nanoTime();
      longest = Math.max(longest, now - last);
      last = now;
      return now;
    }

    synchronized double longest() {
      note();
      return longest / 1e9;
    }
  }

  /** Measures the live heap at each report of progress, which is too slow for a timed run. */
  private static final class HeapWatcher implements RunListener {
    private long most;

    @Override
    public void progressed(String activity, double fraction) {
      most = Math.max(most, liveBytes());
    }
  }
}
