package org.dsm.monotone.operator.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/** Some points as a kernel sees them: its variables, each with a value at every point. */
public record Places(List<Term> variables, List<double[]> values) {
  /** Returns the nodes of a grid as the node at hand. */
  public static Places ofNodes(Grid grid) {
    return of(grid, Variables.here(grid.dimensions()));
  }

  /** Returns the nodes of a grid, with a variable for each axis. */
  public static Places of(Grid grid, List<Term> variables) {
    return new Places(
        variables,
        IntStream.range(0, grid.dimensions())
            .mapToObj(axis -> NodeFormulas.coordinates(grid, axis))
            .toList());
  }

  /** Returns the nodes of {@link #ofNodes} as the points that an integral visits. */
  public Places asSources() {
    return new Places(
        IntStream.range(0, values.size()).mapToObj(Variables::source).toList(), values);
  }

  public int count() {
    return values.get(0).length;
  }

  /** Gives an evaluator's inputs, from the first on, the values at one point. */
  public void bindOne(int point, Evaluator evaluator, int first) {
    for (int k = 0; k < values.size(); k++) {
      evaluator.bind(first + k, values.get(k)[point]);
    }
  }

  /** Gives them the values at all points. */
  public void bindAll(Evaluator evaluator, int first) {
    for (int k = 0; k < values.size(); k++) {
      evaluator.bind(first + k, values.get(k));
    }
  }
}
