package org.dsm.monotone.language;

import java.util.List;

/** The one kind of statement: {@code name = body} or {@code name(parameters) = body}. */
public record Definition(Expr.Name name, List<Expr.Name> parameters, Expr body, Span span) {}
