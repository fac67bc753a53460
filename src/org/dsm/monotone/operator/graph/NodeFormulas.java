package org.dsm.monotone.operator.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;

/** Formulas of the coordinates and of fields, evaluated at all nodes of a grid, on all cores. */
public final class NodeFormulas {
  /** Nodes that a worker takes at once, between two looks at whether the caller has cancelled. */
  private static final int STRETCH = 1 << 13;

  private final int size;
  private final List<Field.Nodal> fields = new ArrayList<>();
  private final List<Evaluator> evaluators = new ArrayList<>();

  NodeFormulas(List<Term> formulas, Grid grid) {
    size = grid.size();
    Set<Term> inputs = new LinkedHashSet<>();
    long work = 0;
    for (Term formula : formulas) {
      inputs.addAll(formula.find(part -> part.is(Term.Kind.VARIABLE) || isAtNodes(part, grid)));
      work += formula.contains(part -> part.is(Term.Kind.APPLY)) ? 10 + formula.size() : 2;
      work += formula.contains(part -> part.is(Term.Kind.DEFINITE)) ? 1000 : 0;
    }
    for (Term input : inputs) {
      int axis = Variables.here(grid.dimensions()).indexOf(input);
      fields.add(
          axis < 0
              ? (Field.Nodal) input.field()
              : new Field.Data("", grid, coordinates(grid, axis)));
    }
    for (int worker = Parallel.workers(work * size); worker > 0; worker--) {
      evaluators.add(new Evaluator(formulas, List.copyOf(inputs), size));
    }
  }

  /** Returns a formula that does not depend on the unknown at every node. */
  public static double[] tabulate(Term formula, Grid grid, Budget budget) {
    budget.require((grid.dimensions() == 1 ? 1L : 3L) * grid.size());
    double[][] values = new double[1][grid.size()];
    NodeFormulas formulas = new NodeFormulas(List.of(formula), grid);
    formulas.bind();
    formulas.evaluators.forEach(evaluator -> evaluator.within(budget));
    Parallel.share(
        formulas.evaluators.size(),
        grid.size(),
        STRETCH,
        (worker, from) -> {
          budget.checkCancelled();
          formulas.evaluators.get(worker).run(from, Math.min(grid.size(), from + STRETCH), values);
        });
    return values[0];
  }

  /** Returns whether a formula reads a field's own array, with no interpolation. */
  public static boolean isAtNodes(Term term, Grid grid) {
    return Variables.isSampleHere(term)
        && term.field() instanceof Field.Nodal field
        && field.grid().equals(grid);
  }

  /** Returns one coordinate of every node. */
  public static double[] coordinates(Grid grid, int axis) {
    if (grid.dimensions() == 1) {
      return grid.axis(0).nodes();
    }
    double[] values = new double[grid.size()];
    Arrays.setAll(values, node -> grid.coordinate(node, axis));
    return values;
  }

  void run(double[][] out) {
    bind();
    Parallel.share(
        evaluators.size(),
        size,
        STRETCH,
        (worker, from) -> evaluators.get(worker).run(from, Math.min(size, from + STRETCH), out));
  }

  private void bind() {
    for (int worker = 0; worker < evaluators.size(); worker++) {
      for (int k = 0; k < fields.size(); k++) {
        evaluators.get(worker).bind(k, fields.get(k).values());
      }
    }
  }
}
