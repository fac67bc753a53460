package org.dsm.monotone.operator.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/** Recognises kernels of the difference x − y. */
public final class Shifts {
  private Shifts() {}

  /**
   * Returns whether the formula shows that moving x and y alike, along an axis, changes nothing.
   */
  public static boolean leaveUnchanged(Term term, int axis) {
    Term x = Variables.node(axis);
    Term y = Variables.source(axis);
    if (!term.uses(x) && !term.uses(y)) {
      return true;
    }
    return switch (term.kind()) {
      case VARIABLE -> false;
      case SUM -> sumIsUnchanged(term, axis);
      case LESS, LESS_OR_EQUAL, EQUAL ->
          leaveUnchanged(Terms.subtract(term.argument(0), term.argument(1)), axis);
      default -> term.arguments().stream().allMatch(part -> leaveUnchanged(part, axis));
    };
  }

  private static boolean sumIsUnchanged(Term sum, int axis) {
    List<Term> moving = new ArrayList<>(Terms.summands(sum));
    moving.removeIf(part -> leaveUnchanged(part, axis));
    return Affine.of(Terms.sum(moving), Variables.node(axis), Variables.source(axis))
        .filter(Affine::isOfDifference)
        .isPresent();
  }

  /** Returns the 2n − 1 offsets between the n nodes of an evenly spaced axis, as an axis. */
  public static Axis offsets(Axis axis) {
    int last = axis.size() - 1;
    boolean halved = axis.kind() == Axis.Kind.EVEN;
    double step = axis.weights()[0] * (halved ? 2 : 1);
    double[] nodes = new double[2 * last + 1];
    Arrays.setAll(nodes, k -> (k - last) * step);
    double[] weights = Vectors.filled(nodes.length, step);
    weights[0] = axis.weights()[0];
    weights[2 * last] = axis.weights()[0];
    return new Axis(axis.name(), axis.kind(), nodes, weights);
  }
}
