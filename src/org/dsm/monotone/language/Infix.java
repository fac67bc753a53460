package org.dsm.monotone.language;

import org.dsm.monotone.language.Expr.BinaryOp;
import org.jspecify.annotations.Nullable;

/** An infix operator and how tightly it binds. */
record Infix(BinaryOp op, int precedence) {
  static final int LOOSEST = 1;
  static final int COMPARISON = 3;
  static final int PRODUCT = 5;
  static final int POWER = 6;

  static @Nullable Infix of(Token.Kind kind) {
    return switch (kind) {
      case OR -> new Infix(BinaryOp.OR, LOOSEST);
      case AND -> new Infix(BinaryOp.AND, 2);
      case LESS -> new Infix(BinaryOp.LESS, COMPARISON);
      case LESS_OR_EQUAL -> new Infix(BinaryOp.LESS_OR_EQUAL, COMPARISON);
      case GREATER -> new Infix(BinaryOp.GREATER, COMPARISON);
      case GREATER_OR_EQUAL -> new Infix(BinaryOp.GREATER_OR_EQUAL, COMPARISON);
      case EQUAL -> new Infix(BinaryOp.EQUAL, COMPARISON);
      case NOT_EQUAL -> new Infix(BinaryOp.NOT_EQUAL, COMPARISON);
      case PLUS -> new Infix(BinaryOp.ADD, 4);
      case MINUS -> new Infix(BinaryOp.SUBTRACT, 4);
      case TIMES -> new Infix(BinaryOp.MULTIPLY, PRODUCT);
      case DIVIDE -> new Infix(BinaryOp.DIVIDE, PRODUCT);
      case POWER -> new Infix(BinaryOp.POWER, POWER);
      default -> null;
    };
  }
}
