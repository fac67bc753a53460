package org.dsm.monotone.api;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * A user's operator as the solvers need it. With the weights W of the nodes and V of the samples,
 * the adjoint of J is W⁻¹JᵀV.
 */
final class OperatorAdapter implements Operator, Linearization {
  /** Loose, since it is there to catch a wrong formula and not rounding. */
  private static final double TRANSPOSE_TOLERANCE = 1e-4;

  private final Grid grid;
  private final Samples range;
  private final SampledOperator operator;
  private final double[] value;
  private final double[] weighted;
  private double[] point;

  /** Checks the transpose, as a wrong one would show only as a run that stalls. */
  private OperatorAdapter(Grid grid, Samples range, SampledOperator operator) {
    this.grid = grid;
    this.range = range;
    this.operator = operator;
    value = new double[range.size()];
    weighted = new double[range.size()];
    SplittableRandom random = new SplittableRandom(1);
    point = random.doubles(grid.size(), 0.25, 0.75).toArray();
    checkTranspose(
        random.doubles(grid.size(), -1, 1).toArray(),
        random.doubles(range.size(), -1, 1).toArray());
  }

  static OperatorAdapter atNodes(Grid grid, DifferentiableOperator operator) {
    return new OperatorAdapter(grid, Samples.atNodes(grid, 1), new AtNodes(operator));
  }

  static OperatorAdapter atSamples(Grid grid, SampledOperator operator, int count) {
    Samples range =
        operator
            .positions()
            .map(positions -> samples(positions.clone(), count))
            .orElseGet(() -> Samples.rows(count, 1));
    return new OperatorAdapter(grid, range, operator);
  }

  private static Samples samples(double[] positions, int count) {
    if (positions.length != count) {
      throw new InvalidProblemException(
          "The data has " + count + " values for " + positions.length + " positions.");
    }
    if (!Arrays.stream(positions).allMatch(Double::isFinite)) {
      throw new InvalidProblemException("The positions hold a value that is not finite.");
    }
    return Samples.at(List.of(new Samples.Coordinate("t", positions)), 1);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public Samples range() {
    return range;
  }

  @Override
  public Traits traits() {
    return new Traits(Reach.GLOBAL, operator.isLinear(), false, false);
  }

  @Override
  public Linearization linearize(double[] u) {
    point = u;
    Arrays.fill(value, 0);
    operator.value(u, value);
    return this;
  }

  @Override
  public double[] value() {
    return value;
  }

  @Override
  public void apply(double[] h, double[] out) {
    Arrays.fill(out, 0);
    operator.derivative(point, h, out);
  }

  @Override
  public void applyAdjoint(double[] r, double[] out) {
    Vectors.multiply(range.weights(), r, weighted);
    Arrays.fill(out, 0);
    operator.transpose(point, weighted, out);
    double[] weights = grid.weights();
    for (int i = 0; i < out.length; i++) {
      out[i] /= weights[i];
    }
  }

  private void checkTranspose(double[] h, double[] r) {
    double[] image = new double[r.length];
    double[] adjointImage = new double[h.length];
    apply(h, image);
    applyAdjoint(r, adjointImage);
    double gap = Math.abs(range.dot(image, r) - grid.dot(h, adjointImage));
    // A product of random vectors is about the product of their norms over √n.
    double typical = range.norm(image) * range.norm(r) / Math.sqrt(r.length);
    if (gap > TRANSPOSE_TOLERANCE * typical) {
      throw new InvalidProblemException(
          "The operator's transpose is not that of its derivative: r·(Jh) differs from (Jᵀr)·h.");
    }
  }

  private record AtNodes(DifferentiableOperator operator) implements SampledOperator {
    @Override
    public void value(double[] u, double[] out) {
      operator.value(u, out);
    }

    @Override
    public void derivative(double[] u, double[] h, double[] out) {
      operator.derivative(u, h, out);
    }

    @Override
    public void transpose(double[] u, double[] r, double[] out) {
      operator.transpose(u, r, out);
    }

    @Override
    public boolean isLinear() {
      return operator.isLinear();
    }
  }
}
