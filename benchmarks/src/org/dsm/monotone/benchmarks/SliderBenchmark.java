package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Preview;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Slider;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.space.Grid;

/** Prints how long a slider takes to redraw 1,000 samples, beside a warm full solve of the same. */
public final class SliderBenchmark {
  private static final int SAMPLES = 1000;
  private static final int SOLVES = 5;
  private static final int MOVES = 41;

  private static final List<List<String>> MODELS =
      List.of(
          List.of(
              "Lagging sensor",
              "tau = 12\nreading = unknown\nF(u) = reading * exp(-t / tau) + integral(exp(-(t - s) / tau) / tau * u(s), s, 0, t)"),
          List.of(
              "Rate of change",
              "gain = 0.01\nlevel = unknown\nF(u) = level + gain * integral(u(s), s, 0, t)"),
          List.of(
              "Gaussian blur",
              "width = 8\nF(u) = integral(exp(-((t - s) / width)^2) / (width * sqrt(pi)) * u(s), s)\nboundary = open"));

  private SliderBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("sliders");
    Path data = folder.resolve("log.csv");
    System.out.printf(
        "| Model | Slider | Full solve | Solve and redraw | Ratio | Distance from the full solve |%n|---|---|---|---|---|---|%n");
    for (List<String> model : MODELS) {
      Result made =
          solve(
              new Source(
                  "made",
                  folder,
                  "t = grid(0, 999, 1000)\n"
                      + model.get(1)
                      + "\nexact = 25 + 120 * exp(-((t - 600) / 60)^2) + 40 * tanh((t - 200) / 30) + 9 * sin(t / 23)\nnoise = simulate(0.5%)"));
      Files.writeString(
          data,
          IntStream.range(0, SAMPLES)
              .mapToObj(i -> i + "," + made.inputs().data()[i] + "\n")
              .collect(Collectors.joining("", "t,f\n", "")));
      Source source =
          new Source(
              "log",
              folder,
              model.get(1) + "\nt = nodes(file(\"log.csv\"))\nf = file(\"log.csv\")\n");
      Result run = solve(source);
      double full = median(SOLVES, k -> solve(source));
      for (Slider slider :
          List.of(Slider.ofNumbers(source.text()).get(0), Slider.ofSmoothness(run).orElseThrow())) {
        Preview preview = new Preview(run);
        double move =
            median(
                MOVES,
                k -> {
                  Result moved =
                      preview.at(
                          slider,
                          slider.at((k % MOVES) / (MOVES - 1.0) - 0.5, slider.value()),
                          () -> false);
                  Pictures.image(
                      Charts.result(List.of(Trace.of("", moved)), ChartStyle.PRINT).get(0),
                      Pictures.WIDTH,
                      Pictures.HEIGHT,
                      1);
                });
        Grid grid = run.inputs().grid();
        double[] held = preview.at(slider, slider.value(), () -> false).last().solution();
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %.0f ms | %.0f ms | %.3f | %.2f %% |%n",
            model.get(0),
            slider.label(),
            full,
            move,
            move / full,
            100 * grid.distance(held, run.last().solution()) / grid.norm(run.last().solution()));
      }
    }
    Files.delete(data);
    Files.delete(folder);
  }

  private static Result solve(Source source) {
    return Equations.solve(source, new RunListener() {});
  }

  /** Returns the median in milliseconds of some repeats, after as many that warm the JVM. */
  private static double median(int repeats, IntConsumer work) {
    double[] times = new double[2 * repeats];
    for (int k = 0; k < times.length; k++) {
      long start = System.nanoTime();
      work.accept(k);
      times[k] = (System.nanoTime() - start) / 1e6;
    }
    return Arrays.stream(times).skip(repeats).sorted().toArray()[repeats / 2];
  }
}
