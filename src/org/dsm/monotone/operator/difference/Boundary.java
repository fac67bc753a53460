package org.dsm.monotone.operator.difference;

import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/**
 * A boundary condition. It holds at both ends of each axis along which F differentiates.
 *
 * @param left Dirichlet's value at the start of an axis, as a formula in the coordinates
 * @param right the same at its end
 */
public record Boundary(Kind kind, Term left, Term right) {
  /** What holds at the ends. */
  public enum Kind {
    /** Nothing: derivatives there are one-sided. */
    FREE,
    DIRICHLET,
    NEUMANN,
    PERIODIC
  }

  public static Boundary of(Kind kind) {
    return new Boundary(kind, Terms.ZERO, Terms.ZERO);
  }

  /** Returns the axes along which a formula differentiates the unknown. */
  public static List<Integer> axesOf(Term term) {
    return Stream.of(0, 1)
        .filter(axis -> term.contains(part -> part.varies() && isDifference(part, axis)))
        .toList();
  }

  /** Returns whether a formula is a derivative along an axis. */
  public static boolean isDifference(Term term, int axis) {
    return term.is(Term.Kind.SAMPLE)
        && term.field() instanceof Field.Difference difference
        && difference.axis() == axis;
  }

  /** Returns whether a formula is a derivative of some order along an axis, at the node at hand. */
  public static boolean isDifferenceHere(Term term, int axis, int order) {
    return isDifference(term, axis)
        && Variables.isSampleHere(term)
        && ((Field.Difference) term.field()).order() == order;
  }

  /** Returns a formula that has Dirichlet's values at the two ends of an axis. */
  public Term value(Grid grid, int axis) {
    Term middle = Terms.constant(grid.axis(axis).nodes()[0] + grid.axis(axis).extent() / 2);
    return Terms.choice(Terms.compare(Term.Kind.LESS, Variables.node(axis), middle), left, right);
  }
}
