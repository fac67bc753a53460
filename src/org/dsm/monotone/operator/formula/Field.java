package org.dsm.monotone.operator.formula;

import org.dsm.monotone.operator.linear.Matrix;
import org.dsm.monotone.space.Grid;

/** A function on the grid that a formula can sample. */
public interface Field {
  /** Returns whether it depends on the unknown. */
  boolean varies();

  /** The function that is solved for. */
  enum Unknown implements Field {
    INSTANCE;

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
}
