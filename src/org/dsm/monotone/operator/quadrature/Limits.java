package org.dsm.monotone.operator.quadrature;

import java.util.Map;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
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

  public boolean uses(Term coordinate) {
    return lower.uses(coordinate) || upper.uses(coordinate);
  }

  /** Returns the integral along this axis, once the other coordinate, if any, has a value. */
  public Kernel kernel(Term term, Grid grid, double otherCoordinate) {
    Map<Term, Term> names =
        Map.of(
            Variables.node(axis), Variables.X,
            source(), Variables.Y,
            Variables.node(1 - axis), Terms.constant(otherCoordinate));
    return new Kernel(
        term.replace(names), grid.axis(axis), lower.replace(names), upper.replace(names), variable);
  }
}
