package org.dsm.monotone.report;

import java.util.Arrays;
import org.dsm.monotone.problem.Result;

/** The samples that a fit did without, as ascending rows of the data, counted from 1. */
record LeftOut(int[] missing, int[] outliers) {
  static LeftOut of(Result result, int equation) {
    int points = result.inputs().samples().points();
    return new LeftOut(
        rows(result.assessment().missing(), points, equation),
        rows(result.assessment().outliers(), points, equation));
  }

  /** Returns the rows that are left out of at least one equation. */
  static LeftOut ofAny(Result result) {
    int points = result.inputs().samples().points();
    return new LeftOut(
        rows(result.assessment().missing(), points), rows(result.assessment().outliers(), points));
  }

  static int[] rows(int[] indices, int points, int equation) {
    return rows(Arrays.stream(indices).filter(i -> i / points == equation).toArray(), points);
  }

  private static int[] rows(int[] indices, int points) {
    return Arrays.stream(indices).map(i -> i % points + 1).sorted().distinct().toArray();
  }
}
