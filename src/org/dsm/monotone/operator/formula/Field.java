package org.dsm.monotone.operator.formula;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.operator.linear.Matrix;
import org.dsm.monotone.space.Grid;

/** A function on the grid that a formula can sample. */
public interface Field {
  /** Returns whether it depends on the unknown. */
  boolean varies();

  /**
   * A function that is solved for.
   *
   * @param name is empty for the only one
   */
  record Unknown(int index, String name) implements Field {
    public static final Unknown INSTANCE = new Unknown(0, "");

    /** Returns those that a formula holds, each once. */
    public static List<Unknown> in(Term term) {
      return term.varyingSamples().stream()
          .map(Term::field)
          .flatMap(
              field ->
                  field instanceof Derived derived
                      ? in(derived.operand()).stream()
                      : field instanceof Unknown unknown ? Stream.of(unknown) : Stream.empty())
          .distinct()
          .toList();
    }

    @Override
    public boolean varies() {
      return true;
    }
  }

  /** A field whose values at the nodes are at hand. Between them it is interpolated. */
  interface Nodal extends Field {
    Grid grid();

    double[] values();
  }

  /** A linear operation on a formula of the coordinates. */
  interface Derived extends Field {
    Term operand();

    /** Returns the same operation on another formula. */
    Derived of(Term other);

    /** Returns the operand, and any formulas that the operation itself is made of. */
    default List<Term> formulas() {
      return List.of(operand());
    }

    /** Returns this with each of those changed. */
    default Derived map(UnaryOperator<Term> change) {
      return of(change.apply(operand()));
    }

    @Override
    default boolean varies() {
      return operand().varies();
    }
  }

  /** Fixed values, which nobody changes. */
  record Data(String name, Grid grid, double[] values) implements Nodal {
    @Override
    public boolean varies() {
      return false;
    }
  }

  /** The first or second coordinate of the samples, on the grid of their indices. */
  record Coordinate(String name, int dimension, Grid grid, double[] values) implements Nodal {
    @Override
    public boolean varies() {
      return false;
    }
  }

  /** The first or second derivative along an axis, by differences. */
  record Difference(Term operand, int axis, int order) implements Derived {
    @Override
    public Derived of(Term other) {
      return new Difference(other, axis, order);
    }
  }

  /** A matrix times the operand's values at the nodes. */
  record MatrixProduct(String name, Matrix matrix, Term operand) implements Derived {
    @Override
    public Derived of(Term other) {
      return new MatrixProduct(name, matrix, other);
    }
  }

  /**
   * The operand's integrals along straight lines. It is sampled at a line: a distance from the
   * origin and an angle, or the two ends of a segment.
   *
   * @param origin is named like the built-in, and marks where that is written
   */
  record Projected(Term origin, Term operand) implements Derived {
    @Override
    public Derived of(Term other) {
      return new Projected(origin, other);
    }
  }

  /**
   * The operand with its spectrum multiplied by a formula of {@link Variables#FREQUENCY}.
   *
   * @param origin is named like the response, and marks where the filter is written
   */
  record Filtered(Term origin, Complex response, Term operand) implements Derived {
    /** Returns whether a response holds a table, and so is known only as far as it has to be. */
    public static boolean isMeasured(Complex response) {
      return Stream.of(response.real(), response.imaginary())
          .anyMatch(
              part ->
                  part.contains(node -> node.is(Term.Kind.APPLY) && node.function().isMeasured()));
    }

    @Override
    public Derived of(Term other) {
      return new Filtered(origin, response, other);
    }

    @Override
    public List<Term> formulas() {
      return List.of(operand, response.real(), response.imaginary());
    }

    @Override
    public Derived map(UnaryOperator<Term> change) {
      return new Filtered(origin, response.map(change), change.apply(operand));
    }
  }
}
