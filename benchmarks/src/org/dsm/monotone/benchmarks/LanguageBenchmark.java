package org.dsm.monotone.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import org.dsm.monotone.language.Program;

/** Times the syntax and name diagnostics of long files, warm, as the editor runs them. */
public final class LanguageBenchmark {
  private static final int LINES = 2000;
  private static final int WARM_UP = 60;
  private static final int SAMPLES = 31;

  private LanguageBenchmark() {}

  public static void main(String[] arguments) {
    double clean = report("2,000 lines, no errors", file(LINES, Integer.MAX_VALUE));
    report("2,000 lines, every tenth with an error", file(LINES, 10));
    report("2,000 lines, each with an error", file(LINES, 1));
    double longer = report("20,000 lines, no errors", file(10 * LINES, Integer.MAX_VALUE));
    System.out.printf(
        Locale.ROOT,
        "10 times the lines take %.1f times as long; the target for 2,000 lines is 50 ms%n",
        longer / clean);
  }

  /** Constants that build on one another, and an operator that uses the last. */
  private static String file(int lines, int faultEvery) {
    StringBuilder text = new StringBuilder("x = grid(0, 1, 100)\nrate0 = 1\n");
    int count = lines - 3;
    for (int i = 1; i <= count; i++) {
      String earlier = (i % faultEvery == 0 ? "rtae" : "rate") + (i - 1);
      text.append("rate" + i + " = sqrt(1 + " + earlier + "^2) * exp(-" + i + "e-4) / 2  # step\n");
    }
    return text + "F(u) = integral(exp(-rate" + count + " * abs(x - y)) * u(y), y) + u^3 / 6\n";
  }

  private static double report(String what, String text) {
    double[] millis = new double[WARM_UP + SAMPLES];
    int diagnostics = 0;
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      diagnostics = Program.parse(text).diagnostics().size();
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    double median = Arrays.stream(millis).skip(WARM_UP).sorted().toArray()[SAMPLES / 2];
    System.out.printf(Locale.ROOT, "%-42s %7.1f ms  (%d diagnostics)%n", what, median, diagnostics);
    return median;
  }
}
