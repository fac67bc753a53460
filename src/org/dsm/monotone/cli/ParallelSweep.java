package org.dsm.monotone.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepPoint;

/** Solves the points of a sweep, one on each processor. */
final class ParallelSweep {
  private ParallelSweep() {}

  static List<SweepPoint> solve(Sweep sweep, Terminal terminal) {
    Progress progress = new Progress(terminal, sweep.size());
    // Not the common pool, which the operators use for their own loops.
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<SweepPoint>> points =
          IntStream.range(0, sweep.size())
              .mapToObj(i -> CompletableFuture.supplyAsync(() -> point(sweep, i, progress), pool))
              .toList();
      return points.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static SweepPoint point(Sweep sweep, int index, Progress progress) {
    String prefix = sweep.name() + " = " + sweep.label(index) + ": ";
    SweepPoint point = sweep.solve(index, progress.listener(index, prefix));
    progress.advance(index, prefix + "finished", 1);
    return point;
  }
}
