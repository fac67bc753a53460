package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The operator P of a {@link Smoothness} on a grid: self-adjoint, positive and of norm about 1. It
 * turns an L² gradient into a Sobolev gradient. In 2-D it is the product over the axes. Several
 * unknown functions are taken to be independent.
 */
public final class Covariance {
  private final List<List<MaternSweep>> sweeps;
  private final double[] factors;
  private final Grid grid;
  private final double[] halfway;
  private final boolean isIdentity;

  public Covariance(Grid grid, Smoothness smoothness) {
    this(grid, Collections.nCopies(grid.fields(), smoothness), Vectors.filled(grid.fields(), 1));
  }

  /** Takes a smoothness for each function, and the factor by which its variance is multiplied. */
  public Covariance(Grid grid, List<Smoothness> each, double[] factors) {
    this.grid = grid.single();
    this.factors = factors;
    sweeps =
        each.stream()
            .map(
                smoothness ->
                    grid.axes().stream()
                        .filter(unused -> !smoothness.isNone())
                        .map(axis -> new MaternSweep(axis.unwarped(), smoothness))
                        .toList())
            .toList();
    isIdentity =
        each.stream().allMatch(Smoothness::isNone)
            && Arrays.stream(factors).allMatch(factor -> factor == 1);
    halfway = new double[sweeps.stream().anyMatch(along -> along.size() == 2) ? grid.size() : 0];
  }

  /** Returns the local means of a function over a length, which is a fraction of each axis. */
  public static double[] averaged(Grid grid, double length, double[] values) {
    Covariance kernel = new Covariance(grid, new Smoothness(1.5, length, Envelope.FLAT));
    double[] sums = new double[values.length];
    double[] masses = new double[values.length];
    kernel.apply(values, sums);
    kernel.apply(Vectors.filled(values.length, 1), masses);
    Arrays.setAll(sums, i -> sums[i] / masses[i]);
    return sums;
  }

  public boolean isIdentity() {
    return isIdentity;
  }

  /** Returns the variance at each node of a function that is drawn from P. */
  public double[] variances() {
    double[] variances = new double[factors.length * grid.size()];
    Arrays.setAll(
        variances,
        i -> factors[i / grid.size()] * variance(sweeps.get(i / grid.size()), i % grid.size()));
    return variances;
  }

  private double variance(List<MaternSweep> along, int node) {
    int columns = grid.size() / grid.axis(0).size();
    return along.isEmpty()
        ? 1 / grid.weights()[node]
        : along.get(0).variance(node / columns)
            * (along.size() == 1 ? 1 : along.get(1).variance(node % columns));
  }

  /** Returns a function that is drawn from P. */
  public double[] draw(RandomGenerator random) {
    double[] values = new double[factors.length * grid.size()];
    Consumer<double[]> white = line -> Arrays.setAll(line, i -> random.nextGaussian());
    double[] one = new double[grid.size()];
    for (int field = 0; field < factors.length; field++) {
      List<MaternSweep> along = sweeps.get(field);
      if (along.isEmpty()) {
        Arrays.setAll(one, i -> random.nextGaussian() / Math.sqrt(grid.weights()[i]));
      } else {
        along.get(0).draw(along.size() == 1 ? white : line -> along.get(1).draw(white, line), one);
      }
      Vectors.scale(Math.sqrt(factors[field]), one, one);
      System.arraycopy(one, 0, values, field * one.length, one.length);
    }
    return values;
  }

  /** Sets out = Pz. The arrays may be the same only if P is the identity. */
  public void apply(double[] z, double[] out) {
    for (int field = 0; field < factors.length; field++) {
      int from = field * grid.size();
      apply(sweeps.get(field), z, from, out);
      for (int i = from; factors[field] != 1 && i < from + grid.size(); i++) {
        out[i] *= factors[field];
      }
    }
  }

  private void apply(List<MaternSweep> along, double[] z, int from, double[] out) {
    if (along.isEmpty()) {
      System.arraycopy(z, from, out, from, grid.size());
    } else if (along.size() == 1) {
      along.get(0).apply(z, from, 1, out);
    } else {
      int columns = grid.columns();
      for (int offset = from; offset < from + grid.size(); offset += columns) {
        along.get(1).apply(z, offset, 1, halfway);
      }
      for (int column = 0; column < columns; column++) {
        along.get(0).apply(halfway, from + column, columns, out);
      }
    }
  }
}
