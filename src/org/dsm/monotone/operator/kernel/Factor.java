package org.dsm.monotone.operator.kernel;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.space.Axis;
import org.jspecify.annotations.Nullable;

/**
 * The values pᵢ·qⱼ·exp(rate·(xᵢ − xⱼ)) at the nodes. An array of length 1 is a constant.
 *
 * @param formulaOfQ null if q is known at the nodes only
 */
record Factor(double[] p, double[] q, double rate, @Nullable Term formulaOfQ) {
  Factor(double[] p, double[] q, double rate) {
    this(p, q, rate, null);
  }

  /** Returns the factors that the kernel's formula shows, if they fit in memory. */
  static Optional<List<Factor>> fromFormula(Kernel kernel, Budget budget) {
    Axis axis = kernel.axis();
    return Separation.ofArguments(kernel.term(), axis)
        .filter(products -> budget.fits(2L * products.size() * axis.size()))
        .map(
            products ->
                products.stream().map(product -> at(axis.nodes(), axis.nodes(), product)).toList());
  }

  /** Returns a product with p at some points and q at the nodes. */
  static Factor at(double[] points, double[] nodes, Separation.Product product) {
    Term p = Terms.scale(Terms.coefficient(product.q()), product.p());
    Term q = Terms.withoutCoefficient(product.q());
    return new Factor(
        values(p, Variables.X, points), values(q, Variables.Y, nodes), product.rate(), q);
  }

  private static double[] values(Term term, Term variable, double[] nodes) {
    return term.isConstant()
        ? new double[] {term.value()}
        : Evaluator.tabulate(term, variable, nodes);
  }

  /** Returns q times the quadrature weights, in the room of q. */
  double[] weightedQ(double[] weights) {
    if (q.length == 1 && q[0] == 1) {
      return weights;
    }
    for (int j = 0; j < q.length; j++) {
      q[j] = weights[j] == 0 ? 0 : q[j] * weights[j];
    }
    return q;
  }
}
