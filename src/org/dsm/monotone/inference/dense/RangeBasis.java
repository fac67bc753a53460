package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Bins;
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

  private RangeBasis() {}

  /**
   * Returns the basis for F′ at u, unless it is empty or takes more than so many multiplications.
   */
  static Optional<TestVectors> of(Problem problem, double[] u, Bins bins, double work) {
    Grid grid = bins.grid().single();
    int columns = grid.columns();
    int rows = grid.size() / columns;
    double most = Math.sqrt(work / Math.max(problem.data().length, bins.grid().size()));
    Comparator<Integer> bySpeed =
        Comparator.comparingDouble(k -> Math.hypot((double) (k / columns), k % columns));
    // Up to this speed there are more waves than the basis may hold.
    int fastest = (int) most + 1;
    List<Integer> waves =
        IntStream.range(0, grid.size())
            .filter(k -> k / columns <= fastest && k % columns <= fastest)
            .boxed()
            .sorted(bySpeed)
            .toList();
    RangeBasis basis = new RangeBasis();
    Linearization at = problem.operator().linearize(u);
    SplittableRandom random = new SplittableRandom(1);
    double[] image = problem.newData();
    for (int field = 0; field < bins.grid().fields(); field++) {
      int own = field;
      Function<IntToDoubleFunction, double[]> imageOf =
          wave -> {
            double[] values = new double[bins.grid().size()];
            Arrays.setAll(
                values, i -> i / grid.size() == own ? wave.applyAsDouble(i % grid.size()) : 0);
            at.apply(bins.fromBins(values), image);
            return image;
          };
      double longest = 0;
      for (int k : waves) {
        double[] ofWave =
            imageOf.apply(
                i ->
                    cosine(k / columns, i / columns, rows)
                        * cosine(k % columns, i % columns, columns));
        longest = Math.max(longest, Math.sqrt(Vectors.dot(ofWave, ofWave)));
        // If not even noise adds anything, no faster wave will (Halko, Martinsson and Tropp).
        if (basis.size() == image.length
            || (!basis.span.add(ofWave, longest)
                && !basis.span.add(imageOf.apply(i -> random.nextGaussian()), longest))) {
          break;
        } else if (basis.size() > most) {
          return Optional.empty();
        }
      }
    }
    return basis.size() > 0 ? Optional.of(basis) : Optional.empty();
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
