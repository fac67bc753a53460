package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.graph.LinearStage;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.PointwiseStage;
import org.dsm.monotone.operator.graph.Stage;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Makes the stages of resolved formulas, which are those that sample nothing but stages and data.
 * What does not depend on the unknown is computed here, once, and equal formulas share a stage.
 */
final class Stages {

  private final Budget budget;
  private final Map<Map.Entry<Term, Grid>, Stage> stages = new HashMap<>();
  private final Map<Map.Entry<Term, Grid>, Term> fixed = new HashMap<>();
  private final List<Term> notFinite = new ArrayList<>();

  Stages(Budget budget) {
    this.budget = budget;
  }

  /** Returns the stage that holds a formula's values on a grid. */
  Stage of(Term term, Grid grid) {
    if (NodeFormulas.isAtNodes(term, grid) && term.field() instanceof Stage stage) {
      return stage;
    }
    return stages.computeIfAbsent(Map.entry(term, grid), key -> pointwise(term, grid));
  }

  /** Returns a new stage for a formula. */
  Stage pointwise(Term term, Grid grid) {
    return new PointwiseStage(
        term.walk((part, inner) -> withFixedPartsComputed(part, grid, inner)), grid);
  }

  /** Returns the formula that stands for a linear map of another formula. */
  Term through(LinearMap map, Term operand, Grid from, Grid to) {
    if (!operand.varies()) {
      double[] in = NodeFormulas.tabulate(operand, from, budget);
      budget.require(to.size());
      double[] out = new double[to.size()];
      map.apply(in, out);
      return data(to, out);
    }
    Stage input = of(operand, from);
    if (!from.equals(to) && map instanceof Sparse second && input instanceof LinearStage before) {
      Optional<Sparse> both = second.after(before.map());
      if (both.isPresent()) {
        return Terms.sample(new LinearStage(to, both.get(), before.input()));
      }
    }
    return Terms.sample(new LinearStage(to, map, input));
  }

  static Term data(Grid grid, double[] values) {
    return Terms.sample(new Field.Data("data", grid, values));
  }

  /** Returns the fixed parts of formulas that are not finite at some node. */
  List<Term> notFinite() {
    return notFinite;
  }

  private Term withFixedPartsComputed(Term term, Grid grid, Function<Term, Term> inner) {
    if (!term.varies()) {
      return fixed.computeIfAbsent(Map.entry(term, grid), key -> computed(term, grid));
    }
    if (term.is(Kind.SAMPLE)) {
      return term;
    }
    if (!term.is(Kind.SUM) && !term.is(Kind.PRODUCT)) {
      return term.map(inner);
    }
    Function<List<Term>, Term> join = term.is(Kind.SUM) ? Terms::sum : Terms::product;
    List<Term> parts = new ArrayList<>();
    List<Term> fixedParts = new ArrayList<>();
    for (Term part : term.arguments()) {
      (part.varies() ? parts : fixedParts).add(part);
    }
    parts.add(join.apply(fixedParts));
    parts.replaceAll(inner::apply);
    return join.apply(parts);
  }

  private Term computed(Term term, Grid grid) {
    if (term.isConstant()) {
      if (!Double.isFinite(term.value())) {
        notFinite.add(term);
      }
      return term;
    }
    double[] values =
        NodeFormulas.isAtNodes(term, grid)
            ? ((Field.Nodal) term.field()).values()
            : NodeFormulas.tabulate(term, grid, budget);
    if (Vectors.firstNotFinite(values) >= 0) {
      notFinite.add(term);
    }
    return data(grid, values);
  }
}
