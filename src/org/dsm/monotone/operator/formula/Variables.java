package org.dsm.monotone.operator.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables with a fixed meaning: the node at hand, and the point that an integral visits. */
public final class Variables {
  private static final List<Term> NODE = List.of(variable("x", -1), variable("x₂", -2));
  private static final List<Term> SOURCE = List.of(variable("y", -3), variable("y₂", -4));

  /** The arguments of a kernel k(x, y) on one axis. */
  public static final Term X = node(0);

  public static final Term Y = source(0);

  /** The index, from 1, of the sample or of the matrix's row at hand. */
  public static final Term ROW = variable("row", -5);

  /** The argument of a frequency response, in cycles per unit of the coordinate. */
  public static final Term FREQUENCY = variable("ν", -1);

  private Variables() {}

  /** Returns a variable that differs from all those with another id. Users' ids are positive. */
  public static Term variable(String name, int id) {
    return new Term(Term.Kind.VARIABLE, id, name, List.of());
  }

  /** Returns the coordinate of the node at hand. */
  public static Term node(int axis) {
    return NODE.get(axis);
  }

  /** Returns the variable of integration along an axis. */
  public static Term source(int axis) {
    return SOURCE.get(axis);
  }

  /** Returns the position of the node at hand. */
  public static List<Term> here(int dimensions) {
    return NODE.subList(0, dimensions);
  }

  /** Returns whether a formula samples a field at a point, rather than along a line. */
  public static boolean isAtPoint(Term term) {
    return term.is(Term.Kind.SAMPLE) && !(term.field() instanceof Field.Projected);
  }

  /** Returns whether a formula samples a field at the node at hand. */
  public static boolean isSampleHere(Term term) {
    return isAtPoint(term) && term.arguments().equals(here(term.arguments().size()));
  }

  /** Returns whether a formula reads a field that has a value for each row of the data. */
  public static boolean isAtRow(Term term) {
    return term.is(Term.Kind.SAMPLE) && term.arguments().equals(List.of(ROW));
  }

  /** Returns the lengths, each once, of the fields that a formula reads row by row. */
  public static List<Integer> rowCounts(Term term) {
    return term.find(Variables::isAtRow).stream()
        .map(Term::field)
        .map(
            field ->
                field instanceof Field.MatrixProduct product
                    ? product.matrix().rows()
                    : ((Field.Nodal) field).grid().size())
        .distinct()
        .toList();
  }

  /** Returns whether a formula depends on the node at hand. */
  public static boolean usesNode(Term term) {
    return NODE.stream().anyMatch(term::uses);
  }

  /** Returns a formula of one point as the same formula of another. */
  public static Term move(Term term, List<Term> from, List<Term> to) {
    Map<Term, Term> moves = new HashMap<>();
    for (int axis = 0; axis < from.size(); axis++) {
      moves.put(from.get(axis), to.get(axis));
    }
    return from.equals(to) ? term : term.replace(moves);
  }
}
