package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a regular record pauses. Its places may come in any order. */
public final class Pauses {
  /** A pause between two places. */
  public record Pause(double from, double to) {}

  private Pauses() {}

  /** Returns the distances between neighbours that differ, ascending. */
  public static double[] steps(double[] places) {
    double[] sorted = Arrays.stream(places).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .filter(step -> step > 0)
        .sorted()
        .toArray();
  }

  /** Returns none for steps that grow all the way, as on a logarithmic scale. */
  public static List<Pause> in(double[] places) {
    double[] steps = steps(places);
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    if (usual == 0
        || steps[steps.length / 4] <= usual / 1.25
        || steps[3 * steps.length / 4] >= 1.25 * usual) {
      return List.of();
    }
    double[] sorted = Arrays.stream(places).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] - sorted[i - 1] > 2.5 * usual)
        .mapToObj(i -> new Pause(sorted[i - 1], sorted[i]))
        .toList();
  }
}
