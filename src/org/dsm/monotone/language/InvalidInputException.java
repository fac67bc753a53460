package org.dsm.monotone.language;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be solved, with every finding about it. At least one is an error. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public InvalidInputException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::message).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  public InvalidInputException(Code code, Span span, String message, Fix... fixes) {
    this(List.of(Diagnostic.of(code, span, message, fixes)));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
