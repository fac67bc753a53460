package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.quadrature.Cells;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.space.Grid;

/** Rewrites integrals that cannot be applied as they stand into equal ones that can. */
final class Rearranging {
  private static final int MOST_TERMS_WRITTEN_OUT = 1000;

  private Rearranging() {}

  /** Returns whether a formula depends on two points along one axis, so that no array holds it. */
  static boolean needsTwoPoints(Term term) {
    return Stream.of(0, 1)
        .anyMatch(
            a ->
                (term.uses(Variables.node(a)) || term.uses(Variables.ROW))
                    && term.uses(Variables.source(a)));
  }

  /** Returns an integral that depends on two points in terms of integrals that depend on one. */
  static Term ofTwoPoints(Term integral, Grid grid) {
    Term integrand = integral.argument(0);
    Term variable = integral.argument(1);
    Term lower = integral.argument(2);
    Term upper = integral.argument(3);
    int axis = integral.axis();
    Term outside = Terms.factorsWhere(integrand, factor -> !factor.uses(variable));
    Term inside = Terms.factorsWhere(integrand, factor -> factor.uses(variable));
    if (!outside.equals(Terms.ONE)) {
      return Terms.multiply(outside, Terms.integral(inside, variable, axis, lower, upper));
    }
    Term start = Terms.constant(Interval.domain(grid.axis(axis)).low());
    Term toUpper = Terms.integral(integrand, variable, axis, start, upper);
    Term toLower = Terms.integral(integrand, variable, axis, start, lower);
    if (grid.isContinuous() && !needsTwoPoints(toUpper) && !needsTwoPoints(toLower)) {
      return Terms.subtract(toUpper, toLower);
    }
    Interval domain = Interval.domain(grid.axis(axis));
    if (!lower.isConstant()
        || !upper.isConstant()
        || (!grid.isContinuous() && (lower.value() < domain.low() || upper.value() > domain.high()))
        || grid.axis(axis).size() > MOST_TERMS_WRITTEN_OUT) {
      throw new FormulaException(
          FormulaException.Fault.UNSUPPORTED,
          "This integral depends on both the coordinate and the variable of the integral around it. That needs fixed limits on the grid and at most %s nodes."
              .formatted(MOST_TERMS_WRITTEN_OUT));
    }
    Cells cells = new Cells(grid.axis(axis));
    double[] weights = cells.weights(cells.range(lower.value(), upper.value()));
    List<Term> terms = new ArrayList<>();
    for (int node = 0; node < weights.length; node++) {
      Term position = Terms.constant(grid.axis(axis).nodes()[node]);
      terms.add(
          weights[node] == 0
              ? Terms.ZERO
              : Terms.scale(weights[node], integrand.replace(variable, position)));
    }
    return Terms.sum(terms).requireShort();
  }

  /** An integrand with the limits of one of its variables. */
  record Substituted(Term integrand, Limits limits) {}

  /** Writes ∫ k(y)·u(x − y) dy as ∫ k(x − y)·u(y) dy, which holds as u is 0 outside the grid. */
  static Substituted withUnknownAtSource(Term integrand, Limits limits) {
    Substituted unchanged = new Substituted(integrand, limits);
    Term y = limits.source();
    List<Term> samples =
        integrand.varyingSamples().stream().filter(sample -> sample.uses(y)).toList();
    Map<Term, Term> zeros = new HashMap<>();
    samples.forEach(sample -> zeros.put(sample, Terms.ZERO));
    List<Term> positions =
        samples.stream().map(sample -> sample.argument(limits.axis())).distinct().toList();
    if (positions.size() != 1
        || positions.get(0).equals(y)
        || !integrand.replace(zeros).isConstant(0)) {
      return unchanged;
    }
    Term position = positions.get(0);
    Term slope = Calculus.partial(position, y);
    Term offset = Terms.subtract(position, Terms.multiply(slope, y));
    if (!(slope.isConstant(1) || slope.isConstant(-1))
        || offset.contains(
            part ->
                part.is(Kind.VARIABLE)
                    && !Variables.here(2).contains(part)
                    && !part.equals(Variables.ROW))) {
      return unchanged;
    }
    Term from = position.replace(y, slope.isConstant(1) ? limits.lower() : limits.upper());
    Term to = position.replace(y, slope.isConstant(1) ? limits.upper() : limits.lower());
    return new Substituted(
        integrand.replace(y, Terms.multiply(slope, Terms.subtract(y, offset))),
        new Limits(limits.axis(), from, to, limits.variable()));
  }
}
