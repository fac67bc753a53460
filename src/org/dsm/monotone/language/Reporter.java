package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Collects diagnostics, up to the limit, and counts the errors among them. */
final class Reporter {
  private static final int LONGEST_QUOTE = 40;

  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final BitSet errorOffsets = new BitSet();

  /** Quotes a piece of the user's text for a message, shortened if it is long. */
  static String quote(String text) {
    if (text.codePointCount(0, text.length()) <= LONGEST_QUOTE) {
      return "'" + text + "'";
    }
    return "'" + text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…'";
  }

  void report(Code code, Span span, String message, Fix... fixes) {
    report(code, span, message, List.of(fixes));
  }

  void report(Code code, Span span, String message, List<Fix> fixes) {
    boolean error = code.severity() == Severity.ERROR;
    if (error && errorOffsets.get(span.start())) {
      // A second error at one place is a consequence of the first.
      return;
    }
    if (!isFull()) {
      diagnostics.add(new Diagnostic(code, span, message, List.copyOf(fixes)));
    }
    if (error) {
      errorOffsets.set(span.start());
    }
  }

  boolean isFull() {
    return diagnostics.size() >= Limits.DIAGNOSTICS;
  }

  boolean hasErrorIn(Span span) {
    return !errorOffsets.get(span.start(), span.end() + 1).isEmpty();
  }

  List<Diagnostic> inTextOrder() {
    return diagnostics.stream().sorted(Comparator.comparingInt(d -> d.span().start())).toList();
  }
}
