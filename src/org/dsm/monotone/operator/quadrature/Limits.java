package org.dsm.monotone.operator.quadrature;

import java.util.Map;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * The range of one variable of integration on a grid of one or two axes.
 *
 * @param lower a formula in the node's coordinates, like the upper limit
 * @param variable what the user calls the variable
 */
public record Limits(int axis, Term lower, Term upper, String variable) {
  /** Returns the variable as it appears in the integrand. */
  public Term source() {
    return Variables.source(axis);
  }

  public boolean isFixed() {
    return lower.isConstant() && upper.isConstant();
  }

  /** Returns the axis with the weights of the integral between fixed limits. */
  public Axis weighted(Grid grid) {
    Axis along = grid.axis(axis);
    Cells cells = new Cells(along);
    double[] weights = cells.weights(cells.range(lower.value(), upper.value()));
    return new Axis(along.name(), along.kind(), along.nodes(), weights);
  }

  public boolean uses(Term coordinate) {
    return lower.uses(coordinate) || upper.uses(coordinate);
  }

  /** Returns the same range without max(a, …) and min(b, …) for the domain's own ends. */
  public Limits withoutClamps(Grid grid) {
    Interval domain = Interval.domain(grid.axis(axis));
    return new Limits(axis, unclamped(lower, domain), unclamped(upper, domain), variable);
  }

  private static Term unclamped(Term limit, Interval domain) {
    for (Term bound : limit.arguments()) {
      if ((limit.is(Term.Kind.MAX) && bound.isConstant(domain.low()))
          || (limit.is(Term.Kind.MIN) && bound.isConstant(domain.high()))) {
        return limit.argument(1 - limit.arguments().indexOf(bound));
      }
    }
    return limit;
  }

  /** Returns the integral along this axis, once the other coordinate, if any, has a value. */
  public Kernel kernel(Term term, Grid grid, double otherCoordinate, Budget budget) {
    Map<Term, Term> names =
        Map.of(
            Variables.node(axis), Variables.X,
            source(), Variables.Y,
            Variables.node(1 - axis), Terms.constant(otherCoordinate));
    return new Kernel(
        term.replace(names),
        grid.axis(axis),
        lower.replace(names),
        upper.replace(names),
        variable,
        budget);
  }
}
