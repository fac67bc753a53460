package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.EdgedMap;
import org.dsm.monotone.operator.linear.ToeplitzMap;
import org.dsm.monotone.operator.quadrature.Cells;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.operator.quadrature.Shifts;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/**
 * Applies a kernel of x − y on evenly spaced nodes by FFT. Its entries are one row of the same
 * quadrature on the axis of all offsets, so singular kernels and limits that move with x are
 * covered; the first and last columns then lose the half cells that lie outside the domain.
 */
final class ConvolutionForm {
  /** Each node's weight from the cell before it, and the rest. */
  record Row(double[] before, double[] after) {}

  private ConvolutionForm() {}

  /** Returns the form, which is only a guess unless {@link Shifts} vouches for the kernel. */
  static Optional<Form> of(Quadrature quadrature, Budget budget) {
    Kernel kernel = quadrature.kernel();
    if (!kernel.axis().isEvenlySpaced() || !mayBeInvariant(kernel)) {
      return Optional.empty();
    }
    budget.require(10L * quadrature.size());
    if (kernel.hasFixedLimits() && !quadrature.isProduct()) {
      Axis offsets = Shifts.offsets(kernel.axis());
      double[] values = new double[offsets.size()];
      kernel
          .evaluator(values.length)
          .bind(0, 0)
          .bind(1, offsets.nodes())
          .run(0, values.length, values);
      return Optional.of(
          new Form(new ToeplitzMap(values, budget), "convolution, by FFT, O(N log N)")
              .after(quadrature.cells().weights(quadrature.range(0))));
    }
    String name =
        quadrature.isSingular()
            ? "singular convolution, by product integration and FFT"
            : quadrature.isProduct()
                ? "convolution, by product integration and FFT"
                : "convolution, by FFT";
    return byOffset(quadrature)
        .map(
            row ->
                new Form(
                    assemble(kernel.axis(), row.before, row.after, budget), name + ", O(N log N)"));
  }

  /** Returns the weights of all offsets, if each limit moves with x or is the domain's end. */
  static Optional<Row> byOffset(Quadrature quadrature) {
    Kernel kernel = quadrature.kernel();
    Axis offsets = Shifts.offsets(kernel.axis());
    Optional<Double> lower = offset(kernel.lower(), Double.NEGATIVE_INFINITY, quadrature.cells());
    Optional<Double> upper = offset(kernel.upper(), Double.POSITIVE_INFINITY, quadrature.cells());
    if (lower.isEmpty() || upper.isEmpty()) {
      return Optional.empty();
    }
    Cells cells = new Cells(offsets);
    double[] before = new double[offsets.size()];
    double[] after = new double[offsets.size()];
    quadrature.ruleOn(cells).addRow(0, cells.range(lower.get(), upper.get()), before, after);
    return Optional.of(new Row(before, after));
  }

  /** A smooth kernel may be a convolution in disguise, as exp(2xy − x² − y²) is. */
  private static boolean mayBeInvariant(Kernel kernel) {
    if (Shifts.leaveUnchanged(kernel.term(), 0)) {
      return true;
    }
    if (kernel.term().contains(part -> Calculus.jumps(part) || part.is(Term.Kind.SAMPLE))) {
      return false;
    }
    double[] nodes = kernel.axis().nodes();
    int count = nodes.length - 1;
    double[] values = new double[count];
    kernel
        .evaluator(count)
        .bind(0, Arrays.copyOfRange(nodes, 1, count + 1))
        .bind(1, nodes)
        .run(0, count, values);
    return Arrays.stream(values)
        .allMatch(value -> Math.abs(value - values[0]) <= 1e-10 * Math.abs(values[0]));
  }

  /** Returns a limit relative to x; one at the domain's end is as good as infinitely far. */
  private static Optional<Double> offset(Term limit, double far, Cells cells) {
    if (!limit.isConstant()) {
      return Affine.shift(limit, Variables.X);
    }
    boolean atEnd = far < 0 ? cells.spans(limit.value(), -far) : cells.spans(-far, limit.value());
    return atEnd ? Optional.of(far) : Optional.empty();
  }

  private static LinearMap assemble(Axis axis, double[] before, double[] after, Budget budget) {
    int last = axis.size() - 1;
    double[] firstColumn = new double[axis.size()];
    double[] lastColumn = new double[axis.size()];
    Arrays.setAll(firstColumn, row -> -before[last - row]);
    Arrays.setAll(lastColumn, row -> -after[2 * last - row]);
    Vectors.addScaled(before, 1, after, after);
    LinearMap toeplitz = new ToeplitzMap(after, budget);
    return Interpolation.endsOnNodes(axis)
        ? new EdgedMap(toeplitz, firstColumn, lastColumn)
        : toeplitz;
  }
}
