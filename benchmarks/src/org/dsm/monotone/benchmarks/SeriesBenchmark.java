package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepResult;

/**
 * Times a series of relaxation curves against the same solves one after another, and a long series
 * against a short one. An argument names another series to take the place of the first.
 */
public final class SeriesBenchmark {
  private static final int ROWS = 120;
  private static final RunListener QUIET = new RunListener() {};
  private static final String MODEL =
      """
      depth = each("depth*")
      t = samples(file("columns.csv", column = "t"))
      f = file("columns.csv", column = depth)
      T = loggrid(1e-3, 10, 81)
      F(u) = integral(exp(-t / T) * u(T) / T, T)
      """;

  /** The long series go without these, so that a cost that grows with their length shows more. */
  private static final List<String> ANSWER =
      List.of("bounds = between(0, inf)", "total = report(integral(u(T) / T, T))");

  /** Seconds on the clock, and of all processors together. */
  private record Time(double wall, double processor) {
    static Time of(Runnable work) {
      long processor = processorNanos();
      long start = System.nanoTime();
      work.run();
      return new Time((System.nanoTime() - start) / 1e9, (processorNanos() - processor) / 1e9);
    }

    private static long processorNanos() {
      return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
  }

  private SeriesBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("series");
    try {
      Source source =
          arguments.length > 0
              ? Source.read(Path.of(arguments[0]))
              : write(folder, 60).with(ANSWER);
      List<Sweep.Member> members = plan(source).members();
      Runnable alone = () -> members.forEach(member -> Equations.solve(member.source(), QUIET));
      alone.run();
      together(source);
      System.out.println(
          "| Series | Beside | Seconds | Ratio | Ratio of processor time |\n|---|---|---|---|---|");
      print(
          members.size() + " solves, one after another",
          "The series",
          Time.of(alone),
          together(source));
      Time few = together(write(folder, 200));
      print("2,000 columns", "200 columns", together(write(folder, 2000)), few);
    } finally {
      Files.deleteIfExists(folder.resolve("columns.csv"));
      Files.delete(folder);
    }
  }

  private static Sweep plan(Source source) {
    return Sweep.series(source, () -> false).orElseThrow();
  }

  private static Time together(Source source) {
    return Time.of(
        () -> {
          SweepResult result = plan(source).solve(QUIET);
          if (result.results().count() < result.points().size()) {
            throw new IllegalStateException("A data set was not solved.");
          }
        });
  }

  private static void print(String what, String beside, Time own, Time other) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.1f, %.1f | %.1f | %.1f |%n",
        what,
        beside,
        own.wall,
        other.wall,
        own.wall / other.wall,
        own.processor / other.processor);
  }

  private static Source write(Path folder, int columns) throws IOException {
    Random random = new Random(1);
    double[] fast = random.doubles(columns, 0.01, 0.05).toArray();
    double[] slow = random.doubles(columns, 0.2, 1).toArray();
    StringBuilder table = new StringBuilder("t");
    IntStream.rangeClosed(1, columns).forEach(k -> table.append(",depth").append(k));
    for (int row = 0; row < ROWS; row++) {
      double t = 5e-4 * Math.pow(1e4, row / (ROWS - 1.0));
      table.append('\n').append((float) t);
      for (int k = 0; k < columns; k++) {
        // A broad spectrum decays as a power, where one line would as an exponential.
        double signal =
            0.5 * Math.pow(1 + t / (6 * fast[k]), -6) + 0.7 * Math.pow(1 + t / (6 * slow[k]), -6);
        table.append(',').append((float) (signal + 0.005 * random.nextGaussian()));
      }
    }
    Files.writeString(folder.resolve("columns.csv"), table + "\n");
    return new Source("columns.meq", folder, MODEL);
  }
}
