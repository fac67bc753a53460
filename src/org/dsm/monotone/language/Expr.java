package org.dsm.monotone.language;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the syntax tree. Brackets leave no node, but a parent's span covers them. */
public sealed interface Expr {
  Span span();

  /** A literal; {@code 5%} has the value 0.05 and is marked as a percentage. */
  record Literal(double value, boolean percent, Span span) implements Expr {}

  /** An imaginary number, as in {@code 2i} or {@code 1j}. */
  record Imaginary(double value, Span span) implements Expr {}

  /** A quoted string, without its quotes. */
  record Text(String value, Span span) implements Expr {}

  /** A name as it is spelled. */
  record Name(String id, Span span) implements Expr {}

  /** A prefix operation. A leading plus leaves no node. */
  record Unary(UnaryOp op, Expr operand, Span span) implements Expr {}

  /** An infix operation. */
  record Binary(BinaryOp op, Expr left, Expr right, Span span) implements Expr {}

  /** A call of a built-in, of the user's function, or of the unknown as in {@code u(y)}. */
  record Call(Name callee, List<Argument> arguments, Span span) implements Expr {}

  /** {@code [a, b]}; a matrix is a list of lists. */
  record ListOf(List<Expr> items, Span span) implements Expr {}

  /** Text that did not parse; a diagnostic says why. */
  record Invalid(Span span) implements Expr {}

  /** An argument, with its name if it was written {@code name = value}. */
  record Argument(@Nullable Name name, Expr value) {}

  /** The prefix operators. */
  enum UnaryOp {
    NEGATE,
    NOT
  }

  /** The infix operators. */
  enum BinaryOp {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    EQUAL,
    NOT_EQUAL,
    AND,
    OR
  }
}
