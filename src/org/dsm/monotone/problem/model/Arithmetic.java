package org.dsm.monotone.problem.model;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;

/** The language's operators on formulas and on matrices. */
final class Arithmetic {
  private static final int HIGHEST_MATRIX_POWER = 16;

  private Arithmetic() {}

  static Term of(Expr.UnaryOp op, Term operand) {
    return op == Expr.UnaryOp.NEGATE
        ? Terms.negate(operand)
        : Terms.compare(Kind.EQUAL, operand, Terms.ZERO);
  }

  static Term of(Expr.BinaryOp op, Term left, Term right) {
    return switch (op) {
      case ADD -> Terms.add(left, right);
      case SUBTRACT -> Terms.subtract(left, right);
      case MULTIPLY -> Terms.multiply(left, right);
      case DIVIDE -> Terms.divide(left, right);
      case POWER -> Terms.power(left, right);
      case LESS -> Terms.compare(Kind.LESS, left, right);
      case LESS_OR_EQUAL -> Terms.compare(Kind.LESS_OR_EQUAL, left, right);
      case GREATER -> Terms.compare(Kind.LESS, right, left);
      case GREATER_OR_EQUAL -> Terms.compare(Kind.LESS_OR_EQUAL, right, left);
      case EQUAL -> Terms.compare(Kind.EQUAL, left, right);
      case NOT_EQUAL -> Terms.subtract(Terms.ONE, Terms.compare(Kind.EQUAL, left, right));
      case AND -> Terms.multiply(truth(left), truth(right));
      case OR -> Terms.compare(Kind.MAX, truth(left), truth(right));
    };
  }

  /** Returns 1 where a formula is not 0, and 0 where it is. */
  static Term truth(Term term) {
    boolean comparison = term.is(Kind.LESS) || term.is(Kind.LESS_OR_EQUAL) || term.is(Kind.EQUAL);
    return comparison ? term : of(Expr.BinaryOp.NOT_EQUAL, term, Terms.ZERO);
  }

  /** Returns the result if one side is a matrix, unless the operation has no meaning for it. */
  static Optional<Value> ofMatrices(Expr.BinaryOp op, Value left, Value right) {
    if (left instanceof Value.Linear a && right instanceof Value.Linear b) {
      return switch (op) {
        case MULTIPLY -> linear(v -> a.times().apply(b.times().apply(v)));
        case ADD, SUBTRACT -> linear(v -> of(op, a.times().apply(v), b.times().apply(v)));
        default -> Optional.empty();
      };
    }
    if (left instanceof Value.Formula factor && right instanceof Value.Linear b) {
      return op == Expr.BinaryOp.MULTIPLY
          ? linear(v -> Terms.multiply(factor.term(), b.times().apply(v)))
          : Optional.empty();
    }
    Value.Linear a = (Value.Linear) left;
    Term term = ((Value.Formula) right).term();
    if (!term.isConstant() && !FittedConstants.isNumber(term)) {
      return op == Expr.BinaryOp.MULTIPLY
          ? Optional.of(new Value.Formula(a.times().apply(term)))
          : Optional.empty();
    }
    return switch (op) {
      case MULTIPLY, DIVIDE -> linear(v -> of(op, a.times().apply(v), term));
      case POWER -> term.isConstant() ? power(a, term.value()) : Optional.empty();
      default -> Optional.empty();
    };
  }

  private static Optional<Value> power(Value.Linear matrix, double exponent) {
    if (exponent % 1 != 0 || exponent < 0 || exponent > HIGHEST_MATRIX_POWER) {
      return Optional.empty();
    }
    return linear(
        v -> Stream.iterate(v, matrix.times()).skip((long) exponent).findFirst().orElseThrow());
  }

  private static Optional<Value> linear(UnaryOperator<Term> times) {
    return Optional.of(new Value.Linear(times));
  }
}
