package org.dsm.monotone.language.assist;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.jspecify.annotations.Nullable;

/** Finds the strings in a program that name data files. */
public final class DataPaths {
  private DataPaths() {}

  /** Returns the path at an offset: a reader's argument, or a string with a name of its own. */
  public static Optional<Expr.Text> at(Program program, int offset) {
    Expr body = program.definitionAt(offset).map(Definition::body).orElse(null);
    for (Expr node : body == null ? List.<Expr>of() : Trees.nodes(body)) {
      Expr path = node instanceof Expr.Call call ? pathOf(program, call) : body;
      if (path instanceof Expr.Text text && text.span().touches(offset)) {
        return Optional.of(text);
      }
    }
    return Optional.empty();
  }

  private static @Nullable Expr pathOf(Program program, Expr.Call call) {
    return program
        .builtin(call.callee())
        .map(builtin -> builtin.bind(call).get("path"))
        .orElse(null);
  }
}
