package org.dsm.monotone.language.assist;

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
    for (Definition definition : program.definitions()) {
      if (definition.span().touches(offset)) {
        return Trees.nodes(definition.body()).stream()
            .map(node -> node instanceof Expr.Call call ? pathOf(program, call) : null)
            .filter(Expr.Text.class::isInstance)
            .map(Expr.Text.class::cast)
            .filter(path -> path.span().touches(offset))
            .findFirst()
            .or(
                () ->
                    Optional.ofNullable(
                        definition.body() instanceof Expr.Text t && t.span().touches(offset)
                            ? t
                            : null));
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
