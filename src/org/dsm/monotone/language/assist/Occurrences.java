package org.dsm.monotone.language.assist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Token;

/** Finds and renames all appearances of one of the user's names. */
public final class Occurrences {
  private Occurrences() {}

  /** Returns the appearances of what a reference stands for, in the order of the text. */
  public static List<Reference> of(Program program, Reference target) {
    return program.references().stream()
        .filter(other -> other.role() == target.role() && sameMeaning(other, target))
        .toList();
  }

  private static boolean sameMeaning(Reference a, Reference b) {
    return switch (a.role()) {
      case BUILTIN -> Objects.equals(a.builtin(), b.builtin());
      case ARGUMENT, UNRESOLVED -> a.name().id().equals(b.name().id());
      default -> Objects.equals(a.declaration(), b.declaration());
    };
  }

  /** Says why a name cannot be renamed at all. */
  public static Optional<String> whyFixed(Reference target) {
    String quoted = "'" + target.name().id() + "'";
    if (target.builtin() != null) {
      return Optional.of(quoted + " is part of the language and cannot be renamed.");
    }
    return target.declaration() == null
        ? Optional.of(quoted + " is not defined.")
        : Optional.empty();
  }

  /** Says why a new name will not do: it is no name, or some name would change its meaning. */
  public static Optional<String> whyNot(Program program, Reference target, String name) {
    String quoted = "'" + name + "'";
    List<Token> tokens = Lexer.tokens(name);
    if (tokens.size() != 1
        || !tokens.get(0).is(Token.Kind.NAME)
        || !tokens.get(0).text().equals(name)) {
      return Optional.of(quoted + " is not a name. Use a letter, then letters, digits or '_'.");
    }
    if (name.equals(target.name().id())) {
      return Optional.empty();
    }
    if (!target.isLocal() && Builtins.setting(name).isPresent()) {
      return Optional.of(quoted + " has a meaning of its own in an operator file.");
    }
    Program renamed = Program.parse(rename(program, target, name).applyTo(program.text()));
    boolean same =
        bindings(program).equals(bindings(renamed)) && duplicates(program) == duplicates(renamed);
    return same ? Optional.empty() : Optional.of(quoted + " is already in use there.");
  }

  public static Fix rename(Program program, Reference target, String name) {
    return new Fix(
        "Rename to " + name,
        of(program, target).stream().map(found -> new Fix.Edit(found.span(), name)).toList());
  }

  /** Returns, for each appearance of a name, the rank of its declaration, or -1. */
  private static List<Integer> bindings(Program program) {
    Map<Expr.Name, Integer> ranks = new HashMap<>();
    program.references().forEach(reference -> ranks.put(reference.name(), ranks.size()));
    return program.references().stream().map(r -> ranks.getOrDefault(r.declaration(), -1)).toList();
  }

  private static long duplicates(Program program) {
    return program.diagnostics().stream().filter(d -> d.code() == Code.DUPLICATE).count();
  }
}
