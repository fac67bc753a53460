package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.quadrature.Shifts;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Recognises masks in a plane, which are taken pixel by pixel. */
final class PixelKernels {
  private PixelKernels() {}

  /** Returns whether a kernel depends on the offset alone, and is flat between its jumps. */
  static boolean isMask(Term kernel) {
    return !kernel.isConstant()
        && Shifts.leaveUnchanged(kernel, 0)
        && Shifts.leaveUnchanged(kernel, 1)
        && isFlatBetweenJumps(kernel);
  }

  private static boolean isFlatBetweenJumps(Term term) {
    return switch (term.kind()) {
      case LESS, LESS_OR_EQUAL, EQUAL -> true;
      case VARIABLE -> false;
      default -> term.arguments().stream().allMatch(PixelKernels::isFlatBetweenJumps);
    };
  }

  /** A mask that covers only its own pixel is most likely in the wrong units. */
  static long pixels(Form form, Grid grid) {
    int columns = grid.axis(1).size();
    double[] impulse = new double[grid.size()];
    impulse[grid.axis(0).size() / 2 * columns + columns / 2] = 1;
    double[] response = new double[grid.size()];
    form.map().apply(impulse, response);
    double rounding = 1e-9 * Vectors.maxAbs(response);
    return Arrays.stream(response).filter(value -> Math.abs(value) > rounding).count();
  }
}
