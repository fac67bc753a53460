package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Trees;

/** Finds where a program names data files, without reading any. */
final class FileUses {
  private FileUses() {}

  static List<Path> paths(Program program, Path directory) {
    Set<Path> paths = new LinkedHashSet<>();
    for (Definition definition : program.definitions()) {
      for (Expr node : Trees.nodes(definition.body())) {
        if (node instanceof Expr.Call call) {
          program
              .builtin(call.callee())
              .filter(builtin -> builtin.kind() == Builtin.Kind.DATA)
              .map(builtin -> builtin.bind(call).get("path"))
              .flatMap(path -> text(program, path))
              .flatMap(path -> DataFiles.locate(directory, path))
              .ifPresent(paths::add);
        }
      }
    }
    return List.copyOf(paths);
  }

  private static Optional<String> text(Program program, Expr expr) {
    Expr at = expr;
    while (at instanceof Expr.Name name && program.isSound(name.id())) {
      at = program.definition(name.id()).orElseThrow().body();
      if (at instanceof Expr.Name next && program.builtin(next).isPresent()) {
        break;
      }
    }
    return at instanceof Expr.Text text ? Optional.of(text.value()) : Optional.empty();
  }

  /** Files that only make up the grid or F hold no measurement of the expression's values. */
  static boolean readsFile(Program program, Expr expr) {
    Deque<Expr> open = new ArrayDeque<>(List.of(expr));
    Set<String> seen = new HashSet<>(Set.of(Program.OPERATOR));
    while (!open.isEmpty()) {
      Expr node = open.pop();
      open.addAll(Trees.children(node));
      if ((node instanceof Expr.Call call ? call.callee() : node) instanceof Expr.Name name) {
        Optional<Reference> reference = program.referenceAt(name.span().start());
        if (program
            .builtin(name)
            .filter(builtin -> builtin.kind() == Builtin.Kind.DATA)
            .isPresent()) {
          return true;
        } else if (reference.filter(found -> found.role() == Reference.Role.DEFINITION).isPresent()
            && seen.add(name.id())) {
          program
              .definition(name.id())
              .filter(found -> !Program.definesCoordinate(found))
              .ifPresent(found -> open.add(found.body()));
        }
      }
    }
    return false;
  }
}
