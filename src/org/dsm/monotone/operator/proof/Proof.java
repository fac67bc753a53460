package org.dsm.monotone.operator.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * Proves ⟨F(u) − F(v), u − v⟩ ≥ 0 for the discrete operator. Each term T of F gets a number μ with
 * ⟨T(u) − T(v), u − v⟩ ≥ μ‖u − v‖², which is −∞ if nothing is known, and F is monotone if they add
 * up to at least 0. On a small grid the linear terms can instead be certified together, by a
 * factorisation. No proof says nothing about the operator.
 */
public final class Proof {
  static final double UNKNOWN = Double.NEGATIVE_INFINITY;
  private static final double ROUNDING = 1e-14;

  private final Grid grid;
  private final Conditions conditions;
  private final Term unknown;
  private final List<Term> pointwise = new ArrayList<>();
  private final List<Term> coupling = new ArrayList<>();

  public Proof(Term formula, Grid grid, Conditions conditions) {
    this.grid = grid;
    this.conditions = conditions;
    unknown = Terms.sample(Field.Unknown.INSTANCE, Variables.here(grid.dimensions()));
    for (Term term : Terms.summands(formula)) {
      if (term.varies()) {
        (Slopes.readsOnly(term, unknown) ? pointwise : coupling).add(term);
      }
    }
  }

  /** Returns the sum of the terms that are not pointwise, if they are all linear. */
  public Optional<Term> linearCoupling() {
    return Optional.of(Terms.sum(coupling))
        .filter(sum -> Calculus.isLinear(sum) && conditions.isLinear());
  }

  /**
   * Returns 1 if F is proved monotone, −1 if −F is, and else 0.
   *
   * @param linear the operator of {@link #linearCoupling}
   * @param project the projection on the functions that satisfy the boundary condition
   */
  public int sign(Optional<Operator> linear, UnaryOperator<double[]> project, Budget budget) {
    for (int sign : new int[] {1, -1}) {
      List<Double> bounds = pointwiseBounds(sign);
      bounds.addAll(couplingBounds(sign));
      if (addUpToZeroOrMore(bounds)) {
        return sign;
      }
    }
    Optional<SymmetricPart> matrix = Optional.empty();
    for (int sign : new int[] {1, -1}) {
      double shift = pointwiseBounds(sign).stream().mapToDouble(bound -> bound).sum();
      if (Double.isFinite(shift)) {
        matrix =
            matrix.or(
                () -> linear.flatMap(operator -> SymmetricPart.of(operator, project, budget)));
        if (matrix.isPresent() && matrix.get().isSemidefinite(sign, shift)) {
          return sign;
        }
      }
    }
    return 0;
  }

  private static boolean addUpToZeroOrMore(List<Double> bounds) {
    double sum = 0;
    double size = 0;
    for (double bound : bounds) {
      sum += bound;
      size += Math.abs(bound);
    }
    return Double.isFinite(sum) && sum >= -ROUNDING * size;
  }

  private List<Double> pointwiseBounds(int sign) {
    List<Double> bounds = new ArrayList<>();
    for (Term term : pointwise) {
      bounds.add(new Slopes(unknown, grid).least(Terms.scale(sign, term)));
    }
    return bounds;
  }

  private List<Double> couplingBounds(int sign) {
    List<Double> bounds = new ArrayList<>();
    Map<List<Double>, Double> byDistance = new LinkedHashMap<>();
    for (Term positive : coupling) {
      Term term = Terms.scale(sign, positive);
      Term rest = Terms.withoutCoefficient(term);
      Optional<List<Double>> distance = distance(rest);
      if (grid.axes().stream().anyMatch(axis -> axis.kind() == Axis.Kind.LOGARITHMIC)) {
        // Integrals and derivatives are in T and the inner product in ln T, so symmetry is lost.
        bounds.add(UNKNOWN);
      } else if (distance.isPresent()) {
        byDistance.merge(distance.get(), Terms.coefficient(term), Double::sum);
      } else if (rest.is(Kind.SAMPLE) && Variables.isSampleHere(rest)) {
        bounds.add(ofField(Terms.coefficient(term), rest.field()));
      } else {
        bounds.add(new PositiveKernels(grid).isSemidefinite(term) ? 0 : UNKNOWN);
      }
    }
    // A shift has norm 1, and opposite shifts are each other's adjoints.
    byDistance.values().forEach(coefficient -> bounds.add(-Math.abs(coefficient)));
    return bounds;
  }

  /** Returns the whole offset of a sample of the unknown on indices, up to its sign. */
  private Optional<List<Double>> distance(Term term) {
    if (!term.is(Kind.SAMPLE)
        || !term.field().equals(Field.Unknown.INSTANCE)
        || grid.axes().stream().anyMatch(axis -> axis.kind() != Axis.Kind.INDEX)) {
      return Optional.empty();
    }
    List<Double> offsets = new ArrayList<>();
    double orientation = 0;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      Optional<Double> offset = Affine.shift(term.argument(axis), Variables.node(axis));
      if (offset.isEmpty() || offset.get() % 1 != 0) {
        return Optional.empty();
      }
      orientation = orientation != 0 ? orientation : Math.signum(offset.get());
      offsets.add(orientation * offset.get() + 0.0);
    }
    return Optional.of(offsets);
  }

  private double ofField(double coefficient, Field field) {
    if (field instanceof Field.MatrixProduct product && product.operand().equals(unknown)) {
      return Gershgorin.least(coefficient, product.matrix(), grid);
    }
    return field instanceof Field.Difference difference && isMonotone(coefficient, difference)
        ? 0
        : UNKNOWN;
  }

  /** Returns whether the outward slope at an end never rises with u there. */
  private boolean drains(Boundary.End end, Axis axis) {
    Term slope = end.value();
    return !slope.varies()
        || (Interpolation.endsOnNodes(axis)
            && Slopes.readsOnly(slope, unknown)
            && new Slopes(unknown, grid).least(Terms.negate(slope)) >= 0);
  }

  /** Summing by parts, −(G(u′))′ is monotone if G increases, and a central difference is skew. */
  private boolean isMonotone(double coefficient, Field.Difference difference) {
    Axis axis = grid.axis(difference.axis());
    Boundary boundary = conditions.along(0, difference.axis());
    if (!drains(boundary.left(), axis) || !drains(boundary.right(), axis)) {
      return false;
    }
    boolean periodic = boundary.is(Boundary.Kind.PERIODIC);
    if (boundary.has(Boundary.Kind.OPEN)) {
      return false;
    }
    if (difference.operand().equals(unknown)) {
      boolean held = boundary.is(Boundary.Kind.DIRICHLET) && Interpolation.endsOnNodes(axis);
      return difference.order() == 2
          ? coefficient < 0
          : axis.isEvenlySpaced() && (periodic || held);
    }
    Term slope =
        Terms.sample(new Field.Difference(unknown, difference.axis(), 1), unknown.arguments());
    Term flux = Terms.scale(-coefficient, difference.operand());
    boolean sameAtBothEnds =
        !flux.replace(slope, Variables.Y).uses(Variables.node(difference.axis()));
    boolean extrapolated =
        !Interpolation.endsOnNodes(axis)
            && flux.replace(slope, Variables.Y).contains(part -> part.is(Kind.SAMPLE));
    return difference.order() == 1
        && Slopes.readsOnly(flux, slope)
        && (sameAtBothEnds || !periodic)
        && !extrapolated
        && new Slopes(slope, grid).least(flux) >= 0;
  }
}
