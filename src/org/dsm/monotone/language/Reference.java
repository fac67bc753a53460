package org.dsm.monotone.language;

import org.jspecify.annotations.Nullable;

/**
 * One appearance of a name, and what it stands for there.
 *
 * @param declaration where the user introduced the name; the name itself at that place
 * @param builtin the built-in that is named, or whose argument is named
 */
public record Reference(
    Expr.Name name, Role role, Expr.@Nullable Name declaration, @Nullable Builtin builtin) {
  /** What a name stands for. */
  public enum Role {
    /** One of the file's definitions. */
    DEFINITION,
    /** The parameter of F. */
    UNKNOWN,
    /** A parameter of another function. */
    PARAMETER,
    /** The variable of an integral or a sum. */
    VARIABLE,
    BUILTIN,
    /** The name in {@code name = value} among a call's arguments. */
    ARGUMENT,
    UNRESOLVED
  }

  public Span span() {
    return name.span();
  }

  public boolean isDeclaration() {
    return name.equals(declaration);
  }

  /** Tells whether the name is known only inside one definition. */
  public boolean isLocal() {
    return role == Role.UNKNOWN || role == Role.PARAMETER || role == Role.VARIABLE;
  }
}
