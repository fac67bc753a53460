package org.dsm.monotone.language;

/** Quick fixes that several checks offer. */
final class Fixes {
  private Fixes() {}

  /** Removes a definition, and its line if nothing else is on it. */
  static Fix remove(String label, Definition definition, String text) {
    int start = definition.span().start();
    int end = definition.span().end();
    while (end < text.length() && Characters.isBlank(text.charAt(end))) {
      end++;
    }
    if (end < text.length() && Characters.endsLine(text.charAt(end))) {
      end += text.startsWith("\r\n", end) ? 2 : 1;
    }
    return Fix.replace(label, new Span(start, end), "");
  }

  static Fix changeTo(Expr.Name name, String replacement) {
    return Fix.replace("Change to '" + replacement + "'", name.span(), replacement);
  }

  /** Makes a product of what was written as a call. */
  static Fix multiply(Expr.Name callee) {
    return Fix.replace("Insert '*'", Span.at(callee.span().end()), " * ");
  }
}
