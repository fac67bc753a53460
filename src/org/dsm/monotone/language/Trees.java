package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;

/** Ways through a syntax tree that do not depend on the kind of node. */
public final class Trees {
  private Trees() {}

  /** Returns the operands, argument values or items of a node, in the order of the text. */
  public static List<Expr> children(Expr node) {
    if (node instanceof Expr.Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    if (node instanceof Expr.Call call) {
      List<Expr> values = new ArrayList<>(call.arguments().size());
      for (Expr.Argument argument : call.arguments()) {
        values.add(argument.value());
      }
      return values;
    }
    if (node instanceof Expr.Unary unary) {
      return List.of(unary.operand());
    }
    return node instanceof Expr.ListOf list ? list.items() : List.of();
  }

  /** Returns a node and all below it, level by level. */
  public static List<Expr> nodes(Expr root) {
    List<Expr> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(children(nodes.get(i)));
    }
    return nodes;
  }

  static boolean isDeeperThan(Expr node, int depth) {
    if (depth < 0) {
      return true;
    }
    for (Expr child : children(node)) {
      if (isDeeperThan(child, depth - 1)) {
        return true;
      }
    }
    return false;
  }
}
