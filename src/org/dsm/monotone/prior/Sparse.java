package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Few nodes differ from 0, as in spikes, lines and stars. The terms are the values themselves. */
record Sparse() implements SparsePrior {
  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String description() {
    return "few nodes differ from 0";
  }

  @Override
  public Reweighting on(Grid grid) {
    return new Sizes(grid);
  }

  @Override
  public Optional<Atoms> atoms(Grid grid) {
    return Optional.of(new Spikes(grid));
  }

  private record Spikes(Grid grid) implements Atoms {
    @Override
    public Feature.Kind kind() {
      return Feature.Kind.SPIKE;
    }

    @Override
    public double[] at(int node) {
      double[] spike = new double[grid.size()];
      spike[node] = 1;
      return spike;
    }

    @Override
    public double[] overlaps(double[] function) {
      double[] overlaps = new double[function.length];
      Vectors.multiply(function, grid.weights(), overlaps);
      return overlaps;
    }
  }

  private static final class Sizes extends SparseTerms {
    private final double cell;

    Sizes(Grid grid) {
      super(grid);
      cell = grid.volume() / grid.size();
    }

    @Override
    public double symbol(double down, double across) {
      return 1;
    }

    @Override
    double cell() {
      return cell;
    }

    @Override
    public double[] squaredTerms(double[] u) {
      return Arrays.stream(u).map(value -> value * value).toArray();
    }

    @Override
    public double moveTo(double rate, double[] u) {
      squaredRate = rate * rate;
      double sum = 0;
      for (int i = 0; i < u.length; i++) {
        double size = size(u[i] * u[i]);
        weights[i] = squaredRate / size;
        sum += size;
      }
      return sum;
    }

    @Override
    public void addGradient(double[] u, double[] gradient) {
      Arrays.setAll(gradient, i -> gradient[i] + weights[i] * u[i]);
    }

    @Override
    public void addPerturbation(RandomGenerator random, double[] gradient) {
      Arrays.setAll(gradient, i -> gradient[i] + Math.sqrt(weights[i]) * random.nextGaussian());
    }

    @Override
    public double curvature(double[] direction) {
      return Vectors.dot(weights, direction, direction);
    }

    @Override
    public double slope(double[] u, double[] direction, double length) {
      double sum = 0;
      for (int i = 0; i < u.length; i++) {
        double value = u[i] + length * direction[i];
        sum += value * direction[i] / size(value * value);
      }
      return squaredRate * sum;
    }
  }
}
