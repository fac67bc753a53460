package org.dsm.monotone.inference.dense;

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

  private final TableCompression compression;

  private RangeBasis(TableCompression compression) {
    this.compression = compression;
  }

  /**
   * Returns the basis for F′ at u, unless it is empty or takes more than so many multiplications.
   *
   * @param sigma the noise; in a plane, what F′ passes on far below it is left out
   */
  static Optional<TestVectors> of(
      Problem problem, double[] u, Bins bins, double sigma, double work) {
    Grid grid = bins.grid().single();
    int columns = grid.columns();
    int rows = grid.size() / columns;
    int nodes = bins.grid().size();
    Linearization at = problem.operator().linearize(u);
    SplittableRandom random = new SplittableRandom(1);
    double[] image = problem.newData();
    Function<IntToDoubleFunction, double[]> imageOf =
        function -> {
          at.apply(bins.fromBins(IntStream.range(0, nodes).mapToDouble(function).toArray()), image);
          return image;
        };
    // One spike that gave all the data would leave a third of the noise of one sample outside.
    double faint = sigma / (3 * length(problem.data()) * Math.sqrt(nodes));
    double coarser =
        grid.dimensions() > 1 && faint < 1 ? Math.max(1, faint / Subspace.DEPENDENT) : 1;
    RangeBasis basis =
        new RangeBasis(
            TableCompression.of(
                problem.range(),
                () -> imageOf.apply(i -> random.nextGaussian()),
                Math.cbrt(work) / 10));
    double most = Math.sqrt(work / Math.max(basis.compression.size(), nodes));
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
    boolean mustDecay = Math.min(basis.compression.size(), nodes) > most;
    for (int field = 0; field < bins.grid().fields(); field++) {
      int own = field;
      Function<IntToDoubleFunction, double[]> ofField =
          wave ->
              basis.compression.of(
                  imageOf.apply(
                      i -> i / grid.size() == own ? wave.applyAsDouble(i % grid.size()) : 0));
      double longest = 0;
      for (int k : waves) {
        double[] ofWave =
            ofField.apply(
                i ->
                    cosine(k / columns, i / columns, rows)
                        * cosine(k % columns, i % columns, columns));
        longest = Math.max(longest, coarser * length(ofWave));
        // If not even noise adds anything, no faster wave will (Halko, Martinsson and Tropp).
        if (basis.size() == ofWave.length
            || (!basis.span.add(ofWave, longest)
                && !basis.span.add(ofField.apply(i -> random.nextGaussian()), longest))) {
          break;
        } else if (basis.size() > most
            || (mustDecay
                && basis.size() == (int) (most / 8)
                && basis.missesMostOf(ofField.apply(i -> random.nextGaussian())))) {
          return Optional.empty();
        }
      }
    }
    return basis.size() > 0 ? Optional.of(basis) : Optional.empty();
  }

  /** If an eighth of the vectors cannot halve the image of noise, all will not make it vanish. */
  private boolean missesMostOf(double[] image) {
    double whole = length(image);
    span.removeFrom(image);
    return length(image) > whole / 2;
  }

  private static double length(double[] values) {
    return Math.sqrt(Vectors.dot(values, values));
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
    double[] shorter = compression.of(values);
    return IntStream.range(0, size()).mapToDouble(k -> Vectors.dot(span.get(k), shorter)).toArray();
  }

  @Override
  public void write(int index, double[] out) {
    compression.map().applyTransposed(span.get(index), out);
  }
}
