package org.dsm.monotone.operator.kernel;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Grid;

/**
 * Chooses how to apply an integral along one axis. It tries the forms from the cheapest, and takes
 * the first that reproduces the quadrature.
 */
final class AxisForms {
  /** A box or a band has an edge or two on either side of the diagonal; a staircase has more. */
  private static final int NODES_ON_JUMPS = 4;

  private static final int MOST_PARTS = 8;

  private final Budget budget;

  AxisForms(Budget budget) {
    this.budget = budget;
  }

  Form of(Kernel kernel) {
    budget.require(6L * kernel.axis().size());
    Quadrature quadrature = new Quadrature(kernel);
    return quadrature
        .better()
        .flatMap(this::exact)
        .or(() -> fast(quadrature))
        .orElseGet(() -> DenseForm.of(quadrature, budget));
  }

  private Optional<Form> fast(Quadrature quadrature) {
    return exact(quadrature)
        .or(() -> verified(quadrature, FactoredForm.approximate(quadrature, budget), 0));
  }

  private Optional<Form> exact(Quadrature quadrature) {
    budget.checkCancelled();
    if (quadrature.size() == 1) {
      return Optional.empty();
    }
    int onJumps =
        quadrature.kernel().term().contains(Calculus::jumps)
            ? NODES_ON_JUMPS + quadrature.size() / 8
            : 0;
    return verified(quadrature, FactoredForm.exact(quadrature, budget), 0)
        .or(() -> verified(quadrature, ConvolutionForm.of(quadrature, budget), onJumps))
        .or(() -> ofPieces(quadrature, withFactorsOutside(quadrature), onJumps))
        .or(() -> ofPieces(quadrature, byParts(quadrature), onJumps));
  }

  private Optional<Form> verified(Quadrature quadrature, Optional<Form> candidate, int onJumps) {
    Grid grid = Grid.of(quadrature.kernel().axis());
    return candidate.filter(
        form ->
            new Verification(quadrature.rows(), grid, quadrature.isProduct(), budget)
                .accepts(form.map(), onJumps));
  }

  /**
   * Under product integration the pieces have rules of their own, and have been checked against
   * those.
   */
  private Optional<Form> ofPieces(Quadrature quadrature, Optional<Form> candidate, int onJumps) {
    return quadrature.isProduct() ? candidate : verified(quadrature, candidate, onJumps);
  }

  /** Takes p(x) and q(y) out of p(x)·k(x, y)·q(y), if they are regular and k has a fast form. */
  private Optional<Form> withFactorsOutside(Quadrature whole) {
    Kernel kernel = whole.kernel();
    return Sandwich.of(kernel.term(), Set.of(Variables.X), Set.of(Variables.Y))
        .filter(parts -> !new Quadrature(kernel.with(parts.q())).isProduct())
        .flatMap(
            parts ->
                parts.around(
                    Grid.of(kernel.axis()), List.of(Variables.Y), budget, k -> ofPart(whole, k)));
  }

  private Optional<Form> byParts(Quadrature whole) {
    Kernel kernel = whole.kernel();
    List<Term> parts = multipliedOut(kernel.term());
    if (parts.size() == 1 || parts.size() > MOST_PARTS) {
      return Optional.empty();
    }
    int size = kernel.axis().size();
    Optional<Form> total = ofPart(whole, parts.get(0));
    for (Term part : parts.subList(1, parts.size())) {
      total = total.flatMap(sum -> ofPart(whole, part).map(form -> sum.plus(form, size)));
    }
    return total;
  }

  /** Returns the terms of a sum, or of a product once its first bracket is multiplied out. */
  private static List<Term> multipliedOut(Term kernel) {
    for (Term factor : Terms.factors(kernel)) {
      if (factor.is(Term.Kind.SUM)
          && Affine.of(factor, Variables.X, Variables.Y).filter(Affine::isOfDifference).isEmpty()) {
        Term rest = Terms.factorsWhere(kernel, other -> !other.equals(factor));
        return Terms.summands(factor).stream().map(part -> Terms.multiply(rest, part)).toList();
      }
    }
    return List.of(kernel);
  }

  /** Returns a fast form of part of a kernel. A part may be singular where the whole is not. */
  private Optional<Form> ofPart(Quadrature whole, Term part) {
    try {
      return fast(whole.ofPart(part));
    } catch (FormulaException notIntegrableAlone) {
      return Optional.empty();
    }
  }
}
