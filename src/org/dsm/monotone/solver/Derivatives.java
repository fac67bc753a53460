package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** The derivative of a square operator as matrices for the linear solvers. */
public final class Derivatives {
  private Derivatives() {}

  /** Returns F′ + aI. */
  static LinearMap shifted(Grid grid, Linearization at, double a) {
    return onGrid(
        grid,
        (in, out) -> {
          at.apply(in, out);
          Vectors.addScaled(out, a, in, out);
        },
        (in, out) -> {
          at.applyAdjoint(in, out);
          Vectors.addScaled(out, a, in, out);
        });
  }

  /** Returns (F′ + F′*)/2. */
  public static LinearMap symmetricPart(Operator operator, Linearization at) {
    if (operator.traits().selfAdjoint()) {
      return onGrid(operator.grid(), at::apply, at::apply);
    }
    double[] other = new double[operator.grid().size()];
    BiConsumer<double[], double[]> mean =
        (in, out) -> {
          at.apply(in, out);
          at.applyAdjoint(in, other);
          Vectors.addScaled(out, 1, other, out);
          Vectors.scale(0.5, out, out);
        };
    return onGrid(operator.grid(), mean, mean);
  }

  /** With the grid's weights W, the transpose of A is WA*W⁻¹. */
  private static LinearMap onGrid(
      Grid grid, BiConsumer<double[], double[]> forward, BiConsumer<double[], double[]> adjoint) {
    double[] weights = grid.weights();
    return LinearMap.of(
        forward,
        (in, out) -> {
          Arrays.setAll(out, i -> in[i] / weights[i]);
          adjoint.accept(out.clone(), out);
          Vectors.multiply(weights, out, out);
        });
  }
}
