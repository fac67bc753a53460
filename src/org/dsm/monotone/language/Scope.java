package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The local names at a place in a definition, innermost first. */
record Scope(Reference declared, @Nullable Scope outer) {
  static @Nullable Reference find(@Nullable Scope scope, String id) {
    for (Scope at = scope; at != null; at = at.outer) {
      if (at.declared.name().id().equals(id)) {
        return at.declared;
      }
    }
    return null;
  }

  static List<String> names(@Nullable Scope scope) {
    List<String> names = new ArrayList<>();
    for (Scope at = scope; at != null; at = at.outer) {
      names.add(at.declared.name().id());
    }
    return names;
  }
}
