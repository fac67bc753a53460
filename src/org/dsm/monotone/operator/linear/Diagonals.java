package org.dsm.monotone.operator.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A stencil as the stretches of its diagonals that hold entries. Its rows are too short for a fast
 * loop, and these are as long as the line.
 */
final class Diagonals {
  private final Run[] runs;

  private record Run(int row, int column, double[] values) {
    void add(double factor, double[] in, int from, double[] out, int to) {
      int source = from + column;
      int target = to + row;
      for (int i = 0; i < values.length; i++) {
        out[target + i] += factor * values[i] * in[source + i];
      }
    }
  }

  Diagonals(Matrix matrix) {
    Map<Integer, BitSet> rowsByOffset = new TreeMap<>();
    matrix.forEach(
        (row, column, value) ->
            rowsByOffset.computeIfAbsent(column - row, unused -> new BitSet()).set(row));
    List<Run> found = new ArrayList<>();
    rowsByOffset.forEach(
        (offset, rows) -> {
          for (int row = rows.nextSetBit(0);
              row >= 0;
              row = rows.nextSetBit(rows.nextClearBit(row))) {
            double[] values =
                IntStream.range(row, rows.nextClearBit(row))
                    .mapToDouble(k -> matrix.get(k, k + offset))
                    .toArray();
            found.add(new Run(row, row + offset, values));
          }
        });
    runs = found.toArray(Run[]::new);
  }

  /** Adds a multiple of the image of the line that begins at one place to that at another. */
  void add(double factor, double[] in, int from, double[] out, int to) {
    for (Run run : runs) {
      run.add(factor, in, from, out, to);
    }
  }
}
