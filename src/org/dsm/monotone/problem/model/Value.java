package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.Matrix;

/** What an expression stands for. */
sealed interface Value {
  /** Returns the kind of value in the user's words. */
  String noun();

  /** Returns the value of one formula or several, which may be real and imaginary parts in turn. */
  static Value ofEquations(List<Term> terms, boolean isComplex) {
    if (!isComplex) {
      return terms.size() == 1 ? new Formula(terms.get(0)) : new Several(terms);
    }
    IntFunction<Value> part =
        first ->
            ofEquations(
                IntStream.range(0, terms.size() / 2)
                    .mapToObj(k -> terms.get(2 * k + first))
                    .toList(),
                false);
    return new Parts(part.apply(0), part.apply(1));
  }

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

  /** Two real values of any kind, such as formulas, lists, tables or matrices. */
  record Parts(Value real, Value imaginary) implements Value {
    static Parts of(Complex formula) {
      return new Parts(new Formula(formula.real()), new Formula(formula.imaginary()));
    }

    /** Returns the result of a real linear operation. */
    Parts map(UnaryOperator<Value> linear) {
      return new Parts(linear.apply(real), linear.apply(imaginary));
    }

    @Override
    public String noun() {
      return "complex";
    }
  }

  /** The unknown of a colour picture, outside F. */
  record Coloured() implements Value {
    @Override
    public String noun() {
      return "three colours, which have names of their own only in F(red, green, blue) = [...]";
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
  record Measured(MeasuredFunction function) implements Value {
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
