package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Wildcard;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Trees;

/** Finds where a program names data files, without reading any. */
final class FileUses {
  private FileUses() {}

  /** A pattern of files counts as its folder, which changes when one is added. */
  static List<Path> paths(Program program, Path directory) {
    boolean isSeries = !Each.callsIn(program).isEmpty();
    return pathTexts(program)
        .map(Expr.Text::value)
        .map(
            path -> isSeries && path.matches(".*[*?].*") ? Wildcard.fixedFolders(path) + "." : path)
        .flatMap(path -> DataFiles.locate(directory, path).stream())
        .distinct()
        .toList();
  }

  /** Returns the texts that a reader's path can stand for. */
  static Stream<Expr.Text> pathTexts(Program program) {
    return calls(program, Builtin.Kind.DATA)
        .flatMap(call -> program.head(call).map(reader -> reader.bind(call).get("path")).stream())
        .flatMap(path -> texts(program, path, new HashSet<>()))
        .distinct();
  }

  /** Returns the calls of the built-ins of one kind. */
  static Stream<Expr.Call> calls(Program program, Builtin.Kind kind) {
    return program.definitions().stream()
        .flatMap(definition -> Trees.nodes(definition.body()).stream())
        .filter(Expr.Call.class::isInstance)
        .map(Expr.Call.class::cast)
        .filter(call -> program.head(call).filter(builtin -> builtin.kind() == kind).isPresent());
  }

  /** Returns what an expression comes to, if it is only a name for another. */
  static Expr resolved(Program program, Expr expr) {
    return expr instanceof Expr.Name name && program.isSound(name.id())
        ? definitionOf(program, name).map(found -> resolved(program, found.body())).orElse(expr)
        : expr;
  }

  /** Returns the texts that an expression can stand for, through names and functions. */
  private static Stream<Expr.Text> texts(Program program, Expr expr, Set<String> seen) {
    Stream.Builder<Expr.Text> texts = Stream.builder();
    for (Expr node : Trees.nodes(expr)) {
      if (node instanceof Expr.Text text) {
        texts.add(text);
      } else if ((node instanceof Expr.Call call ? call.callee() : node) instanceof Expr.Name name
          && seen.add(name.id())) {
        program.definition(name.id()).ifPresent(d -> texts(program, d.body(), seen).forEach(texts));
      }
    }
    return texts.build();
  }

  /** Files that only make up the grid, the samples or F hold no measurement of the expression. */
  static boolean readsFile(Program program, Expr expr) {
    return countReads(program, expr) > 0;
  }

  static long countReads(Program program, Expr expr) {
    return names(program, expr).stream()
        .flatMap(name -> program.builtin(name).stream())
        .filter(builtin -> builtin.kind() == Builtin.Kind.DATA)
        .count();
  }

  /** Returns whether an expression, or a definition that it uses, has a name that passes a test. */
  static boolean reaches(Program program, Expr expr, Predicate<Expr.Name> test) {
    return names(program, expr).stream().anyMatch(test);
  }

  /** Returns the definition that a name stands for where it is written. */
  static Optional<Definition> definitionOf(Program program, Expr.Name name) {
    return program
        .referenceAt(name.span().start())
        .filter(found -> found.role() == Reference.Role.DEFINITION)
        .flatMap(found -> program.definition(name.id()));
  }

  /** Returns the names in an expression and in what it uses, but not in F or in a coordinate. */
  private static List<Expr.Name> names(Program program, Expr expr) {
    List<Expr.Name> names = new ArrayList<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(expr));
    Set<String> seen = new HashSet<>(Set.of(Program.OPERATOR));
    while (!open.isEmpty()) {
      Expr node = open.pop();
      open.addAll(Trees.children(node));
      if ((node instanceof Expr.Call call ? call.callee() : node) instanceof Expr.Name name) {
        names.add(name);
        definitionOf(program, name)
            .filter(found -> !program.namesPlaces(found) && seen.add(name.id()))
            .ifPresent(found -> open.add(found.body()));
      }
    }
    return names;
  }

  /** Returns whether an expression holds an unknown, a parameter or a variable. */
  static boolean hasLocal(Program program, Expr expr) {
    return Trees.nodes(expr).stream()
        .anyMatch(
            part ->
                program.referenceAt(part.span().start()).filter(Reference::isLocal).isPresent());
  }
}
