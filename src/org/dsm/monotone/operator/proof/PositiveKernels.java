package org.dsm.monotone.operator.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.quadrature.Cells;
import org.dsm.monotone.space.Grid;

/**
 * Recognises integrals over the whole grid whose kernel is positive semidefinite.
 *
 * <p>Such kernels are closed under sums, products (Schur) and exp, and include p(x)·p(y), cos and
 * sinc of x − y, and a rising function of min(x, y) or a falling one of max(x, y) that is not
 * negative. By Schoenberg's theorems they also include exp(−ψ) and ψ^(−q) where ψ is of negative
 * type, as |x − y|^p is for p ≤ 2.
 */
final class PositiveKernels {
  private final Grid grid;
  private final List<Term> source;

  PositiveKernels(Grid grid) {
    this.grid = grid;
    source = new ArrayList<>(Variables.here(grid.dimensions()));
  }

  /** Returns whether a term of F is such an integral of the unknown. Use an instance once. */
  boolean isSemidefinite(Term term) {
    Term varying = Terms.factorsWhere(term, Term::varies);
    Term kernel = Terms.factorsWhere(term, factor -> !factor.varies());
    if (varying.is(Kind.INTEGRAL)) {
      int axis = varying.axis();
      Term lower = varying.argument(2);
      Term upper = varying.argument(3);
      Term y = Variables.source(axis);
      return !source.set(axis, y).equals(y)
          && lower.isConstant()
          && upper.isConstant()
          && new Cells(grid.axis(axis)).spans(lower.value(), upper.value())
          && isSemidefinite(
              Terms.multiply(kernel, varying.argument(0).replace(varying.argument(1), y)));
    }
    return varying.equals(Terms.sample(Field.Unknown.INSTANCE, source))
        && Interval.of(kernel, grid).isBounded()
        && isPositive(kernel);
  }

  private boolean isPositive(Term kernel) {
    List<Term> here = Variables.here(grid.dimensions());
    Term bare = Terms.withoutCoefficient(kernel);
    Term p = Terms.factorsWhere(bare, factor -> here.containsAll(factor.variables()));
    Term q = Terms.factorsWhere(bare, factor -> source.containsAll(factor.variables()));
    Term mixed =
        Terms.factorsWhere(
            bare,
            factor ->
                !here.containsAll(factor.variables()) && !source.containsAll(factor.variables()));
    return Terms.coefficient(kernel) >= 0
        && Collections.disjoint(
            Terms.factors(p).stream().filter(factor -> !factor.isConstant()).toList(),
            Terms.factors(q))
        && Set.copyOf(Terms.factors(Variables.move(p, here, source)))
            .equals(Set.copyOf(Terms.factors(q)))
        && Terms.factors(mixed).stream().allMatch(this::isPositiveFactor);
  }

  private boolean isPositiveFactor(Term term) {
    if (term.isConstant() || isGreensFunction(term)) {
      return true;
    }
    if (term.applies("exp")) {
      return Terms.summands(term.argument(0)).stream()
          .allMatch(part -> isNegativeType(Terms.negate(part)) || isPositive(part));
    }
    if (term.is(Kind.POWER) && term.argument(0).isConstant() && term.argument(0).value() > 0) {
      return isPositiveFactor(
          Terms.exp(Terms.scale(Math.log(term.argument(0).value()), term.argument(1))));
    }
    if (term.applies("cos") || term.applies("sinc")) {
      return isDistance(term.argument(0));
    }
    if (term.is(Kind.POWER) && term.argument(1).isConstant()) {
      Term base = term.argument(0);
      double exponent = term.argument(1).value();
      return exponent < 0
          ? isNegativeType(base) && Interval.of(base, grid).low() > 0
          : exponent % 1 == 0 && isPositive(base);
    }
    return term.is(Kind.SUM) && term.arguments().stream().allMatch(this::isPositive);
  }

  private boolean isNegativeType(Term term) {
    Term rest = Terms.withoutCoefficient(term);
    if (rest.isConstant() || Terms.coefficient(term) < 0) {
      return rest.isConstant();
    }
    if (rest.is(Kind.SUM)) {
      return rest.arguments().stream().allMatch(this::isNegativeType);
    }
    boolean raised = rest.is(Kind.POWER) && rest.argument(1).isConstant();
    Term base = raised ? rest.argument(0) : rest;
    double exponent = raised ? rest.argument(1).value() : 1;
    if (base.applies("abs") && isDistance(base.argument(0))) {
      return exponent > 0 && exponent <= 2;
    }
    return (exponent == 2 && isDistance(base))
        || (exponent > 0
            && exponent < 1
            && isNegativeType(base)
            && Interval.of(base, grid).low() >= 0);
  }

  private boolean isDistance(Term term) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(axis -> Affine.of(term, Variables.node(axis), Variables.source(axis)))
        .anyMatch(line -> line.filter(Affine::isMultipleOfDifference).isPresent());
  }

  private boolean isGreensFunction(Term term) {
    for (Kind kind : List.of(Kind.MIN, Kind.MAX)) {
      Term marker = Variables.source(1);
      Term profile =
          term.replace(
              Map.of(
                  Terms.compare(kind, Variables.X, Variables.Y), marker,
                  Terms.compare(kind, Variables.Y, Variables.X), marker));
      if (grid.dimensions() == 1 && profile.variables().equals(Set.of(marker))) {
        Term ofX = profile.replace(marker, Variables.X);
        return !ofX.contains(part -> part.is(Kind.SAMPLE))
            && Interval.of(ofX, grid).low() >= 0
            && new Slopes(Variables.X, grid).least(Terms.scale(kind == Kind.MIN ? 1 : -1, ofX))
                >= 0;
      }
    }
    return false;
  }
}
