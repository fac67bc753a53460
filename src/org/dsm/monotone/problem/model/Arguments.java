package org.dsm.monotone.problem.model;

import java.util.Map;
import java.util.Objects;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Span;

/** A call of a built-in that has passed the name checks, with its arguments by name. */
record Arguments(String callee, Span span, Map<String, Expr> byName) {
  Arguments(Builtin builtin, Expr.Call call) {
    this(builtin.name(), call.span(), builtin.bind(call));
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  Expr get(String name) {
    return Objects.requireNonNull(byName.get(name));
  }
}
