package org.dsm.monotone.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;

/**
 * Solves many files in turn, three times over, and prints each one's best seconds, or NaN if it is
 * refused. It uses only what every release has, so that it runs on an older build too.
 */
public final class WarmPasses {
  private static final int PASSES = 3;

  private WarmPasses() {}

  public static void main(String[] files) throws IOException {
    double[] best = new double[files.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int pass = 0; pass < PASSES; pass++) {
      for (int k = 0; k < files.length; k++) {
        best[k] = Math.min(best[k], seconds(Source.read(Path.of(files[k]))));
      }
    }
    Arrays.stream(best).forEach(System.out::println);
  }

  private static double seconds(Source source) {
    try {
      return Equations.solve(source, new RunListener() {}).seconds();
    } catch (InvalidInputException refused) {
      return Double.NaN;
    }
  }
}
