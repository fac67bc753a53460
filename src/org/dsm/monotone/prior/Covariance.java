package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The operator P of a {@link Smoothness} on a grid: self-adjoint, positive and of norm about 1. It
 * turns an L² gradient into a Sobolev gradient. In a plane it goes by the distance if the axes have
 * one unit, and is else the product over them. Several unknown functions are taken to be
 * independent. One thread uses it at a time.
 */
public final class Covariance {
  /** P of one function, without an envelope that is given node by node. */
  interface Kernel {
    double variance(int node);

    /** Applies it in place, with the grid's weights. */
    void apply(double[] values);

    void draw(RandomGenerator random, double[] out);
  }

  private final List<Kernel> kernels;
  private final List<Envelope> envelopes;
  private final double[] factors;
  private final int nodes;
  private final double[] one;
  private final boolean isIdentity;

  public Covariance(Grid grid, Smoothness smoothness) {
    this(grid, Collections.nCopies(grid.fields(), smoothness), Vectors.filled(grid.fields(), 1));
  }

  /** Takes a smoothness for each function, and the factor by which its variance is multiplied. */
  public Covariance(Grid grid, List<Smoothness> each, double[] factors) {
    this.factors = factors;
    kernels = each.stream().map(smoothness -> kernel(grid.single(), smoothness)).toList();
    envelopes = each.stream().map(Smoothness::envelope).toList();
    isIdentity =
        each.stream().allMatch(Smoothness::isNone)
            && Arrays.stream(factors).allMatch(factor -> factor == 1);
    nodes = grid.single().size();
    one = new double[isIdentity || each.size() == 1 ? 0 : nodes];
  }

  private static Kernel kernel(Grid grid, Smoothness smoothness) {
    return smoothness.isIsotropicOn(grid)
        ? new IsotropicMatern(grid, smoothness)
        : new AxisProduct(grid, smoothness);
  }

  /** Returns the local means of a function over a length, which is a fraction of each axis. */
  public static double[] averaged(Grid grid, double length, double[] values) {
    Kernel kernel = new AxisProduct(grid.single(), new Smoothness(1.5, length, Envelope.FLAT));
    double[] masses = Vectors.filled(grid.single().size(), 1);
    kernel.apply(masses);
    double[] means = new double[values.length];
    for (int field = 0; field < grid.fields(); field++) {
      double[] sums = grid.part(values, field);
      kernel.apply(sums);
      for (int i = 0; i < sums.length; i++) {
        means[field * sums.length + i] = sums[i] / masses[i];
      }
    }
    return means;
  }

  public boolean isIdentity() {
    return isIdentity;
  }

  /** Returns the variance at each node of a function that is drawn from P. */
  public double[] variances() {
    return byField(
        (field, out) -> {
          Arrays.setAll(out, kernels.get(field)::variance);
          envelopes.get(field).scale(out);
          envelopes.get(field).scale(out);
          Vectors.scale(factors[field], out, out);
        });
  }

  /** Returns a function that is drawn from P. */
  public double[] draw(RandomGenerator random) {
    return byField(
        (field, out) -> {
          kernels.get(field).draw(random, out);
          envelopes.get(field).scale(out);
          Vectors.scale(Math.sqrt(factors[field]), out, out);
        });
  }

  private double[] byField(BiConsumer<Integer, double[]> fill) {
    double[] all = new double[factors.length * nodes];
    double[] part = new double[nodes];
    for (int field = 0; field < factors.length; field++) {
      fill.accept(field, part);
      System.arraycopy(part, 0, all, field * nodes, nodes);
    }
    return all;
  }

  /** Sets out = Pz. */
  public void apply(double[] z, double[] out) {
    Vectors.copy(z, out);
    double[] part = factors.length == 1 ? out : one;
    for (int field = 0; field < factors.length && !isIdentity; field++) {
      System.arraycopy(out, field * nodes, part, 0, nodes);
      envelopes.get(field).scale(part);
      kernels.get(field).apply(part);
      envelopes.get(field).scale(part);
      if (factors[field] != 1) {
        Vectors.scale(factors[field], part, part);
      }
      System.arraycopy(part, 0, out, field * nodes, nodes);
    }
  }

  /** A {@link MaternSweep} along each axis; or none, for plain L². */
  private static final class AxisProduct implements Kernel {
    private final Grid grid;
    private final List<MaternSweep> sweeps;
    private final double[] halfway;

    AxisProduct(Grid grid, Smoothness smoothness) {
      this.grid = grid;
      sweeps =
          grid.axes().stream()
              .filter(unused -> !smoothness.isNone())
              .map(axis -> new MaternSweep(axis.unwarped(), smoothness))
              .toList();
      halfway = new double[sweeps.isEmpty() ? 0 : grid.size()];
    }

    @Override
    public double variance(int node) {
      int columns = grid.size() / grid.axis(0).size();
      return sweeps.isEmpty()
          ? 1 / grid.weights()[node]
          : sweeps.get(0).variance(node / columns)
              * (sweeps.size() == 1 ? 1 : sweeps.get(1).variance(node % columns));
    }

    @Override
    public void apply(double[] values) {
      int columns = grid.size() / grid.axis(0).size();
      if (sweeps.size() == 1) {
        Vectors.copy(values, halfway);
      }
      for (int offset = 0; sweeps.size() == 2 && offset < values.length; offset += columns) {
        sweeps.get(1).apply(values, offset, 1, halfway);
      }
      for (int column = 0; !sweeps.isEmpty() && column < columns; column++) {
        sweeps.get(0).apply(halfway, column, columns, values);
      }
    }

    @Override
    public void draw(RandomGenerator random, double[] out) {
      Consumer<double[]> white = line -> Arrays.setAll(line, i -> random.nextGaussian());
      if (sweeps.isEmpty()) {
        Arrays.setAll(out, i -> random.nextGaussian() / Math.sqrt(grid.weights()[i]));
      } else {
        sweeps
            .get(0)
            .draw(sweeps.size() == 1 ? white : line -> sweeps.get(1).draw(white, line), out);
      }
    }
  }
}
