package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.Matrix;

/** What an expression stands for. */
sealed interface Value {
  /** Returns the kind of value in the user's words. */
  String noun();

  /** A number, or a function of the coordinates and the unknown. */
  record Formula(Term term) implements Value {
    @Override
    public String noun() {
      return "a formula";
    }
  }

  /** A formula for each of several equations. */
  record Several(List<Term> terms) implements Value {
    @Override
    public String noun() {
      return "a list of equations";
    }
  }

  /** A quoted string. */
  record Words(String text) implements Value {
    @Override
    public String noun() {
      return "text";
    }
  }

  /** A list of numbers, which need not fit the grid. */
  record Numbers(String name, double[] values) implements Value {
    @Override
    public String noun() {
      return "a list";
    }
  }

  /** A call of {@code file}; its use decides how it is read. */
  record File(Expr.Call call) implements Value {
    @Override
    public String noun() {
      return "a data file";
    }
  }

  /** A measured function. */
  record Measured(RealFunction function) implements Value {
    @Override
    public String noun() {
      return "a table, which is a function and needs an argument in brackets";
    }
  }

  /** A measured blur, as a function of the offset along each axis. */
  record Spread(Field.Data byOffset) implements Value {
    @Override
    public String noun() {
      return "a point-spread function, which needs its offsets in brackets";
    }
  }

  /**
   * A matrix, or a sum or product of matrices.
   *
   * @param entries are known unless it was combined from others
   */
  record Linear(UnaryOperator<Term> times, Optional<Matrix> entries) implements Value {
    Linear(UnaryOperator<Term> times) {
      this(times, Optional.empty());
    }

    @Override
    public String noun() {
      return "a matrix, which must multiply something, as in A * u";
    }
  }
}
