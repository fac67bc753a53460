package org.dsm.monotone.operator.difference;

import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The conditions at the two ends of an axis. They hold if F differentiates along it.
 *
 * @param sense 1 if the function evolves from the left end, which has all the conditions that its
 *     order needs; −1 if from the right; and else 0
 */
public record Boundary(End left, End right, int sense) {
  public Boundary(End left, End right) {
    this(left, right, 0);
  }

  /**
   * The condition at one end.
   *
   * @param value Dirichlet's value, a formula in the coordinates; or Neumann's outward slope, which
   *     may hold the unknown too
   * @param slope the derivative along the axis, if it is given beside Dirichlet's value
   */
  public record End(Kind kind, Term value, @Nullable Term slope) {
    public End(Kind kind, Term value) {
      this(kind, value, null);
    }

    private boolean starts(int order) {
      return kind == Kind.DIRICHLET && order == (slope == null ? 1 : 2);
    }
  }

  /** What holds at the ends. */
  public enum Kind {
    /** Nothing: derivatives there are one-sided. */
    FREE,
    /** Nothing, as at the far end of an initial-value problem; see {@link Stencils#gradient}. */
    OPEN,
    DIRICHLET,
    NEUMANN,
    PERIODIC
  }

  public static Boundary of(Kind kind) {
    End end = new End(kind, Terms.ZERO);
    return new Boundary(end, end);
  }

  /** Returns these conditions with the sense that they give an equation of some order. */
  public Boundary forOrder(int order) {
    boolean isForward = left.starts(order) && right.kind == Kind.OPEN;
    boolean isBackward = right.starts(order) && left.kind == Kind.OPEN;
    return new Boundary(left, right, isForward ? 1 : isBackward ? -1 : 0);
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
    Axis along = grid.axis(axis);
    return beyond(kind, axis, Interpolation.start(along), Interpolation.end(along));
  }

  /** Returns the same for the nodes that are nearest to those ends. */
  public Term atOutermostNodes(Kind kind, Grid grid, int axis) {
    double[] nodes = grid.axis(axis).nodes();
    return beyond(kind, axis, nodes[0], nodes[nodes.length - 1]);
  }

  private Term beyond(Kind kind, int axis, double start, double end) {
    Term x = Variables.node(axis);
    Term first = Terms.constant(start);
    Term last = Terms.constant(end);
    return Terms.add(
        left.kind == kind ? Terms.compare(Term.Kind.LESS_OR_EQUAL, x, first) : Terms.ZERO,
        right.kind == kind ? Terms.compare(Term.Kind.LESS_OR_EQUAL, last, x) : Terms.ZERO);
  }

  /** Returns the condition with one kind of end replaced by none. */
  public Boundary without(Kind kind) {
    End free = new End(Kind.FREE, Terms.ZERO);
    return new Boundary(left.kind == kind ? free : left, right.kind == kind ? free : right);
  }

  /** Returns how often some formulas differentiate one of the unknown functions along an axis. */
  public static int order(List<Term> formulas, int field, int axis) {
    return Math.max(
        0, formulas.stream().mapToInt(term -> order(term, field, axis)).max().orElse(0));
  }

  /** Returns −1 if the formula does not hold the function. */
  private static int order(Term term, int field, int axis) {
    int order = -1;
    for (Term sample : term.varyingSamples()) {
      if (sample.field() instanceof Field.Derived derived) {
        int own = isDifference(sample, axis) ? ((Field.Difference) derived).order() : 0;
        int inner = order(derived.operand(), field, axis);
        order = inner < 0 ? order : Math.max(order, own + inner);
      } else if (sample.field() instanceof Field.Unknown unknown && unknown.index() == field) {
        order = Math.max(order, 0);
      }
    }
    return order;
  }

  /** Returns the axes along which some formulas differentiate one of the unknown functions. */
  public static List<Integer> axesOf(List<Term> formulas, int field) {
    return Stream.of(0, 1).filter(axis -> order(formulas, field, axis) > 0).toList();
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

  /** Returns a formula that has the values of those ends of an axis that are of a kind. */
  public Term value(Kind kind, Grid grid, int axis) {
    return byEnd(
        grid,
        axis,
        left.kind == kind ? left.value : Terms.ZERO,
        right.kind == kind ? right.value : Terms.ZERO);
  }

  /** Returns the formula that is one thing at the start of an axis and another at its end. */
  public static Term byEnd(Grid grid, int axis, Term left, Term right) {
    Term middle = Terms.constant(grid.axis(axis).nodes()[0] + grid.axis(axis).extent() / 2);
    return Terms.choice(Terms.compare(Term.Kind.LESS, Variables.node(axis), middle), left, right);
  }
}
