package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** A kernel as p·k·q, where p depends on the node alone and q on the point that is visited. */
record Sandwich(Term p, Term k, Term q) {
  /** Splits a kernel, and the exponents in it, unless that leaves k as it is or leaves no k. */
  static Optional<Sandwich> of(Term kernel, Set<Term> node, Set<Term> source) {
    Map<Side, List<Term>> sides = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      sides.put(side, new ArrayList<>());
    }
    for (Term factor : Terms.factors(kernel)) {
      boolean exponential = factor.applies("exp");
      List<Term> parts = exponential ? Terms.summands(factor.argument(0)) : List.of(factor);
      sides.forEach(
          (side, factors) -> {
            List<Term> own =
                parts.stream().filter(part -> Side.of(part, node, source) == side).toList();
            factors.add(exponential ? Terms.exp(Terms.sum(own)) : Terms.product(own));
          });
    }
    List<Term> products = sides.values().stream().map(Terms::product).toList();
    return Optional.of(new Sandwich(products.get(0), products.get(1), products.get(2)))
        .filter(parts -> !parts.k.isConstant() && !(parts.p.isConstant() && parts.q.isConstant()));
  }

  /** Returns the form of k between the values of p and q, if those are finite and k has a form. */
  Optional<Form> around(
      Grid grid, List<Term> sourcePoint, Budget budget, Function<Term, Optional<Form>> formOfK) {
    Term qHere = Variables.move(q, sourcePoint, Variables.here(grid.dimensions()));
    double[] left = NodeFormulas.tabulate(p, grid, budget);
    double[] right = NodeFormulas.tabulate(qHere, grid, budget);
    if (Vectors.firstNotFinite(left) >= 0 || Vectors.firstNotFinite(right) >= 0) {
      return Optional.empty();
    }
    return formOfK
        .apply(k)
        .map(form -> form.after(right))
        .map(form -> p.isConstant(1) ? form : form.before(left));
  }

  private enum Side {
    NODE,
    BOTH,
    SOURCE;

    static Side of(Term term, Set<Term> node, Set<Term> source) {
      if (node.containsAll(term.variables())) {
        return NODE;
      }
      return source.containsAll(term.variables()) ? SOURCE : BOTH;
    }
  }
}
