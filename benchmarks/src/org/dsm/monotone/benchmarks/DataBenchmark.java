package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Request;

/** Reads files of 10⁵ and 10⁶ rows, warm, to show that time and memory grow in proportion. */
public final class DataBenchmark {
  private static final int SMALL = 100_000;
  private static final int LARGE = 1_000_000;
  private static final int SAMPLES = 3;

  private record Kind(String name, IntFunction<String> head, IntFunction<String> row) {}

  private record Cost(double millis, double megabytes) {}

  private DataBenchmark() {}

  public static void main(String[] arguments) throws IOException, DataException {
    List<Kind> kinds =
        List.of(
            new Kind("CSV, two columns", rows -> "x,f\n", i -> i * 1e-3 + "," + Math.sin(i) + "\n"),
            new Kind(
                "Semicolons, decimal commas",
                rows -> "x;f\n",
                i -> (i * 1e-3 + ";" + Math.sin(i) + "\n").replace('.', ',')),
            new Kind(
                "Runs of spaces",
                rows -> "# x f\n",
                i -> "   " + i * 1e-3 + "   " + Math.sin(i) + "\n"),
            new Kind(
                "Matrix Market, coordinate",
                rows ->
                    "%%MatrixMarket matrix coordinate real general\n"
                        + rows
                        + " "
                        + rows
                        + " "
                        + rows
                        + "\n",
                i -> (i + 1) + " " + (i / 2 + 1) + " " + Math.sin(i) + "\n"));
    System.out.println(
        "| File | 10^5 rows | 10^6 rows | Time ratio | Memory ratio |\n|---|---|---|---|---|");
    Path file = Files.createTempFile("data-benchmark", ".txt");
    try {
      for (Kind kind : kinds) {
        // The large file goes first, so that it warms up the small one too.
        Cost large = measure(kind, LARGE, file);
        Cost small = measure(kind, SMALL, file);
        System.out.printf(
            Locale.ROOT,
            "| %s | %.0f ms, %.1f MB | %.0f ms, %.1f MB | %.1f | %.1f |%n",
            kind.name(),
            small.millis(),
            small.megabytes(),
            large.millis(),
            large.megabytes(),
            large.millis() / small.millis(),
            large.megabytes() / small.megabytes());
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Returns the least processor time of a few readings, and the memory that the result holds. */
  private static Cost measure(Kind kind, int rows, Path file) throws IOException, DataException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(kind.head().apply(rows));
      for (int i = 0; i < rows; i++) {
        out.write(kind.row().apply(i));
      }
    }
    Cost best = read(kind, file);
    for (int sample = 1; sample < SAMPLES; sample++) {
      Cost cost = read(kind, file);
      best = cost.millis() < best.millis() ? cost : best;
    }
    return best;
  }

  private static Cost read(Kind kind, Path file) throws DataException {
    DataFiles files = new DataFiles(Path.of(""), () -> false);
    Request request = Request.of(file.toString());
    long before = usedBytes();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Object result = kind.name().startsWith("Matrix") ? files.matrix(request) : files.table(request);
    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    long held = usedBytes() - before;
    Reference.reachabilityFence(result);
    return new Cost(nanos / 1e6, held / 1e6);
  }

  private static long usedBytes() {
    // The serial collector leaves some garbage in place, except at every fourth collection.
    for (int i = 0; i < 4; i++) {
      System.gc();
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
