package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Points that fill a table row by row, however they were written: each coordinate is either the
 * same along every row or the same down every column.
 *
 * @param down the first coordinate that changes from row to row
 * @param across the first that changes along a row
 */
public record TableShape(int rows, int columns, int down, int across) {
  static Optional<TableShape> of(List<Samples.Coordinate> coordinates) {
    return coordinates.stream()
        .flatMap(one -> withRowsOf(firstRun(one.values()), coordinates).stream())
        .findFirst();
  }

  private static int firstRun(double[] values) {
    return (int) Arrays.stream(values).takeWhile(value -> value == values[0]).count();
  }

  private static Optional<TableShape> withRowsOf(int columns, List<Samples.Coordinate> all) {
    int count = all.get(0).values().length;
    if (columns < 2 || columns == count || count % columns != 0) {
      return Optional.empty();
    }
    int[] first = {-1, -1};
    for (int d = all.size() - 1; d >= 0; d--) {
      double[] values = all.get(d).values();
      if (IntStream.range(0, count).allMatch(i -> values[i] == values[i - i % columns])) {
        first[0] = firstRun(values) < count ? d : first[0];
      } else if (IntStream.range(0, count).allMatch(i -> values[i] == values[i % columns])) {
        first[1] = d;
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new TableShape(count / columns, columns, first[0], first[1]))
        .filter(table -> table.down >= 0 && table.across >= 0);
  }
}
