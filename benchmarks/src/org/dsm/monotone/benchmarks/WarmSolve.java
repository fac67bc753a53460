package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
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
        seconds(source);
      }
      double[] times =
          DoubleStream.generate(() -> seconds(source)).limit(TIMED_RUNS).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "{\"seconds\": %g, \"status\": \"%s\", \"iterations\": %d, \"megabytes\": %g}%n",
          times[TIMED_RUNS / 2],
          result.status().id(),
          result.last().iterations(),
          (watcher.most - before) / 1e6);
    }
  }

  private static double seconds(Source source) {
    return Equations.solve(source, new RunListener() {}).seconds();
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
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
