package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * The samples as some formulas tell them apart. In a table, a formula of one of its axes has only
 * as many different values as that axis has.
 */
final class DistinctRows {
  /** For each sample, which of the distinct ones it is. */
  final int[] indices;

  /** The indices of the distinct samples. */
  final Grid rows;

  private final Map<Term, Term> shorter = new HashMap<>();

  DistinctRows(int samples, List<Term> formulas) {
    List<Term> read =
        formulas.stream().flatMap(one -> one.find(Variables::isAtRow).stream()).distinct().toList();
    List<double[]> columns =
        read.stream().map(one -> ((Field.Nodal) one.field()).values()).toList();
    Map<List<Double>, Integer> found = new LinkedHashMap<>();
    indices = new int[samples];
    Arrays.setAll(
        indices,
        sample ->
            found.computeIfAbsent(
                columns.stream().map(column -> column[sample]).toList(), unused -> found.size()));
    rows = Grid.of(Axis.index("row", found.size()));
    for (Term term : read) {
      int column = read.indexOf(term);
      double[] values = found.keySet().stream().mapToDouble(key -> key.get(column)).toArray();
      Field field =
          term.field() instanceof Field.Coordinate coordinate
              ? new Field.Coordinate(coordinate.name(), coordinate.dimension(), rows, values)
              : new Field.Data("data", rows, values);
      shorter.put(term, Terms.sample(field, List.of(Variables.ROW)));
    }
  }

  /** Returns one of the formulas as a function of the distinct samples. */
  Term of(Term formula) {
    return formula.replace(shorter);
  }
}
