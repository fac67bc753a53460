package org.dsm.monotone.language;

import java.util.List;

/** A finding about a place in an operator file. */
public record Diagnostic(Code code, Span span, String message, List<Fix> fixes) {
  public static Diagnostic of(Code code, Span span, String message, Fix... fixes) {
    return new Diagnostic(code, span, message, List.of(fixes));
  }

  public Severity severity() {
    return code.severity();
  }
}
