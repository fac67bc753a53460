package org.dsm.monotone.operator.difference;

import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/** A boundary condition. It holds at the two ends of each axis along which F differentiates. */
public record Boundary(End left, End right) {
  /** The condition at one end, with Dirichlet's value as a formula in the coordinates. */
  public record End(Kind kind, Term value) {}

  /** What holds at the ends. */
  public enum Kind {
    /** Nothing: derivatives there are one-sided. */
    FREE,
    /** Nothing, where a first-order equation flows out; see {@link Stencils#gradient}. */
    OPEN,
    DIRICHLET,
    NEUMANN,
    PERIODIC
  }

  public static Boundary of(Kind kind) {
    End end = new End(kind, Terms.ZERO);
    return new Boundary(end, end);
  }

  /** Returns whether both ends are of one kind. */
  public boolean is(Kind kind) {
    return left.kind == kind && right.kind == kind;
  }

  /** Returns whether either end is of a kind. */
  public boolean has(Kind kind) {
    return left.kind == kind || right.kind == kind;
  }

  /** Returns the formula that is 1 at those ends of an axis that are of a kind, and else 0. */
  public Term atEnds(Kind kind, Grid grid, int axis) {
    Term x = Variables.node(axis);
    Term first = Terms.constant(Interpolation.start(grid.axis(axis)));
    Term last = Terms.constant(Interpolation.end(grid.axis(axis)));
    return Terms.add(
        left.kind == kind ? Terms.compare(Term.Kind.LESS_OR_EQUAL, x, first) : Terms.ZERO,
        right.kind == kind ? Terms.compare(Term.Kind.LESS_OR_EQUAL, last, x) : Terms.ZERO);
  }

  /** Returns the condition with one kind of end replaced by none. */
  public Boundary without(Kind kind) {
    End free = new End(Kind.FREE, Terms.ZERO);
    return new Boundary(left.kind == kind ? free : left, right.kind == kind ? free : right);
  }

  /** Returns how often a formula differentiates the unknown along an axis. */
  public static int order(Term term, int axis) {
    int order = 0;
    for (Term sample : term.varyingSamples()) {
      if (sample.field() instanceof Field.Derived derived) {
        int own = isDifference(sample, axis) ? ((Field.Difference) derived).order() : 0;
        order = Math.max(order, own + order(derived.operand(), axis));
      }
    }
    return order;
  }

  /** Returns the axes along which a formula differentiates the unknown. */
  public static List<Integer> axesOf(Term term) {
    return Stream.of(0, 1).filter(axis -> order(term, axis) > 0).toList();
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
    return byEnd(grid, axis, left.value, right.value);
  }

  /** Returns the formula that is one thing at the start of an axis and another at its end. */
  public static Term byEnd(Grid grid, int axis, Term left, Term right) {
    Term middle = Terms.constant(grid.axis(axis).nodes()[0] + grid.axis(axis).extent() / 2);
    return Terms.choice(Terms.compare(Term.Kind.LESS, Variables.node(axis), middle), left, right);
  }
}
