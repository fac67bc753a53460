package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.linear.CyclicFilter;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Applies a Matérn kernel of the distance in a plane, by FFT in O(N log N). The kernel is that of a
 * periodic field on a larger plane, so it is positive and can be drawn from exactly at any length.
 */
final class IsotropicMatern implements Covariance.Kernel {
  /** The larger plane has so many lengths to spare, and at most twice the size. */
  private static final double SPARE_LENGTHS = 4;

  private final Grid grid;
  private final CyclicFilter filter;
  private final double[] gains;
  private final double variance;

  IsotropicMatern(Grid grid, Smoothness smoothness) {
    this.grid = grid;
    filter =
        new CyclicFilter(
            grid.axis(0).size(), grid.columns(), spare(smoothness, 0), spare(smoothness, 1));
    gains = filter.tabulate(smoothness.response(grid));
    Vectors.scale(grid.size() / grid.volume(), gains, gains);
    variance = IntStream.range(0, gains.length).mapToDouble(k -> filter.share(k) * gains[k]).sum();
  }

  private int spare(Smoothness smoothness, int axis) {
    return (int)
        Math.min(grid.axis(axis).size(), Math.ceil(SPARE_LENGTHS * smoothness.inNodes(grid, axis)));
  }

  @Override
  public double variance(int node) {
    return variance;
  }

  @Override
  public void apply(double[] values) {
    Vectors.multiply(grid.weights(), values, values);
    filter.scale(gains, values, values);
  }

  @Override
  public void draw(RandomGenerator random, double[] out) {
    CyclicFilter whole = new CyclicFilter(filter.rows(), filter.columns(), 0, 0);
    double[] field = new double[filter.rows() * filter.columns()];
    Arrays.setAll(field, i -> random.nextGaussian());
    whole.scale(Arrays.stream(gains).map(Math::sqrt).toArray(), field, field);
    Arrays.setAll(out, i -> field[i / grid.columns() * filter.columns() + i % grid.columns()]);
  }
}
