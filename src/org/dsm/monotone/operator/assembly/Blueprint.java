package org.dsm.monotone.operator.assembly;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/**
 * What an operator is assembled from.
 *
 * @param formulas one for each equation; they may hold parameters
 * @param grid the space of all the unknown functions
 */
public record Blueprint(List<Term> formulas, Grid grid, Samples range, Conditions boundary) {

  /** Returns the formulas with values for their parameters. */
  public List<Term> at(Map<String, Double> values) {
    return values.isEmpty()
        ? formulas
        : formulas.stream().map(formula -> Terms.withParameters(formula, values)).toList();
  }

  /** Returns whether F is linear in the unknown, whatever the parameters are. */
  boolean isLinear() {
    return formulas.stream().allMatch(Calculus::isLinear) && boundary.isLinear();
  }

  /** Returns a function's conditions on the axes along which F differentiates it. */
  Map<Integer, Boundary> conditionsOf(int field) {
    Map<Integer, Boundary> byAxis = new TreeMap<>();
    Boundary.axesOf(formulas, field).forEach(axis -> byAxis.put(axis, boundary.along(field, axis)));
    return byAxis;
  }
}
