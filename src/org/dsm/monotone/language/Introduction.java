package org.dsm.monotone.language;

import java.util.Map;

/** What a definition brings into the problem, other than a name for a value. */
public enum Introduction {
  /** A coordinate of the unknown. */
  COORDINATE,
  /** A coordinate of the data. */
  SAMPLES,
  /** A number that is fitted. */
  UNKNOWN_CONSTANT,
  /** A number or a curve that is worked out from the solution. */
  REPORT,
  NOTHING;

  /** Tells it from the text alone, given what the file defines. */
  static Introduction by(Definition definition, Map<String, Definition> defined) {
    Expr head = definition.body() instanceof Expr.Call call ? call.callee() : definition.body();
    String own = definition.name().id();
    Builtin builtin = head instanceof Expr.Name name ? Builtins.find(name.id()).orElse(null) : null;
    if (builtin == null
        || !definition.parameters().isEmpty()
        || !showsThrough(definition, defined.getOrDefault(builtin.name(), definition))) {
      return NOTHING;
    }
    boolean called = definition.body() instanceof Expr.Call;
    boolean free = Builtins.setting(own).isEmpty();
    return switch (builtin.kind()) {
      case GRID -> called ? COORDINATE : NOTHING;
      case SAMPLES -> called && free ? SAMPLES : NOTHING;
      case UNKNOWN -> free ? UNKNOWN_CONSTANT : NOTHING;
      case REPORT -> called && free ? REPORT : NOTHING;
      default -> NOTHING;
    };
  }

  /**
   * Tells whether a definition's head means a built-in that another definition hides. That is so
   * only where the other cannot be meant: in itself, or in a call that reads no value at a
   * position.
   */
  private static boolean showsThrough(Definition definition, Definition hiding) {
    if (hiding.equals(definition) || !(definition.body() instanceof Expr.Call call)) {
      return hiding.equals(definition);
    }
    boolean isOwnArgument =
        call.arguments().stream()
            .flatMap(argument -> Trees.nodes(argument.value()).stream())
            .anyMatch(
                node -> node instanceof Expr.Name name && name.id().equals(hiding.name().id()));
    return hiding.parameters().isEmpty()
        && (hiding.body() instanceof Expr.Literal || call.arguments().size() > 2 || isOwnArgument);
  }
}
