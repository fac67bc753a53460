package org.dsm.monotone.operator.quadrature;

import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;

/**
 * The integral v ↦ ∫ k(x, y)·v(y) dy along one axis.
 *
 * @param term k, in {@link Variables#X} and {@link Variables#Y}
 * @param lower a formula in X, like the upper limit
 * @param variable what the user calls y
 */
public record Kernel(Term term, Axis axis, Term lower, Term upper, String variable, Budget budget) {
  /** Returns the same integral with another kernel. */
  public Kernel with(Term other) {
    return new Kernel(other, axis, lower, upper, variable, budget);
  }

  Limits limits() {
    return new Limits(0, lower, upper, variable);
  }

  public boolean hasFixedLimits() {
    return lower.isConstant() && upper.isConstant();
  }

  /** Returns an evaluator of k whose input 0 is x and whose input 1 is y. */
  public Evaluator evaluator(int length) {
    return new Evaluator(List.of(term), List.of(Variables.X, Variables.Y), length).within(budget);
  }
}
