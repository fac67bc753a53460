package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.space.Grid;

/** Flat or sloping pieces with sharp edges. The terms are those of the total {@link Variation}. */
record Edges() implements SparsePrior {
  @Override
  public String name() {
    return "edges";
  }

  @Override
  public String description() {
    return "flat or sloping pieces with sharp edges";
  }

  @Override
  public Reweighting on(Grid grid) {
    return new Variation(grid);
  }

  @Override
  public Optional<Atoms> atoms(Grid grid) {
    return grid.dimensions() == 1 ? Optional.of(new Steps(grid)) : Optional.empty();
  }

  private record Steps(Grid grid) implements Atoms {
    @Override
    public Feature.Kind kind() {
      return Feature.Kind.STEP;
    }

    @Override
    public double[] at(int node) {
      double[] step = new double[grid.size()];
      Arrays.fill(step, node, step.length, 1);
      return step;
    }

    @Override
    public double[] overlaps(double[] function) {
      double[] overlaps = new double[function.length];
      double sum = 0;
      for (int i = function.length - 1; i >= 0; i--) {
        sum += function[i] * grid.weights()[i];
        overlaps[i] = sum;
      }
      return overlaps;
    }
  }
}
