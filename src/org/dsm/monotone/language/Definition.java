package org.dsm.monotone.language;

import java.util.List;
import java.util.stream.Collectors;

/** The one kind of statement: {@code name = body} or {@code name(parameters) = body}. */
public record Definition(Expr.Name name, List<Expr.Name> parameters, Expr body, Span span) {
  /** Returns what stands before the equals sign, such as {@code k(s, t)}. */
  public String head() {
    return parameters.isEmpty()
        ? name.id()
        : parameters.stream()
            .map(Expr.Name::id)
            .collect(Collectors.joining(", ", name.id() + "(", ")"));
  }
}
