package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.Subspace;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * A basis of all that F′ can produce from functions on some bins, which loses nothing of the data
 * whatever its order. It is built from the images of ever faster cosines, so that a smoothing F
 * gives few vectors.
 */
final class RangeBasis implements TestVectors {
  private final Subspace span = new Subspace();

  RangeBasis(Problem problem, Linearization at, Bins bins) {
    Grid grid = bins.grid();
    int columns = grid.columns();
    int rows = grid.size() / columns;
    Comparator<Integer> bySpeed =
        Comparator.comparingDouble(k -> Math.hypot((double) (k / columns), k % columns));
    double[] wave = new double[grid.size()];
    double[] image = problem.newData();
    double longest = 0;
    for (int k : IntStream.range(0, wave.length).boxed().sorted(bySpeed).toList()) {
      if (span.size() == image.length) {
        break;
      }
      Arrays.setAll(
          wave,
          i -> cosine(k / columns, i / columns, rows) * cosine(k % columns, i % columns, columns));
      at.apply(bins.fromBins(wave), image);
      longest = Math.max(longest, Math.sqrt(Vectors.dot(image, image)));
      span.add(image, longest);
    }
  }

  private static double cosine(int halfWaves, int node, int nodes) {
    return Math.cos(Math.PI * halfWaves * (node + 0.5) / nodes);
  }

  @Override
  public int size() {
    return span.size();
  }

  @Override
  public double[] coefficients(double[] values) {
    return IntStream.range(0, size()).mapToDouble(k -> Vectors.dot(span.get(k), values)).toArray();
  }

  @Override
  public void write(int index, double[] out) {
    Vectors.copy(span.get(index), out);
  }
}
