package org.dsm.monotone.language;

import java.util.Set;

/** What a definition brings into the problem, other than a name for a value. */
public enum Introduction {
  /** A coordinate of the unknown. */
  COORDINATE,
  /** A coordinate of the data. */
  SAMPLES,
  /** A number that is fitted. */
  UNKNOWN_CONSTANT,
  NOTHING;

  /** Tells it from the text alone, given the names that the file defines. */
  static Introduction by(Definition definition, Set<String> defined) {
    Expr head = definition.body() instanceof Expr.Call call ? call.callee() : definition.body();
    String own = definition.name().id();
    Builtin builtin = head instanceof Expr.Name name ? Builtins.find(name.id()).orElse(null) : null;
    if (builtin == null
        || !definition.parameters().isEmpty()
        || (Builtins.isAlwaysHidden(builtin)
            && defined.contains(builtin.name())
            && !own.equals(builtin.name()))) {
      return NOTHING;
    }
    boolean called = definition.body() instanceof Expr.Call;
    boolean free = Builtins.setting(own).isEmpty();
    return switch (builtin.kind()) {
      case GRID -> called ? COORDINATE : NOTHING;
      case SAMPLES -> called && free ? SAMPLES : NOTHING;
      case UNKNOWN -> free ? UNKNOWN_CONSTANT : NOTHING;
      default -> NOTHING;
    };
  }
}
