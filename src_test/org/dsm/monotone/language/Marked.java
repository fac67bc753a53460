package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dsm.monotone.language.assist.Snippet;

/** A source text in which the spans of interest stand «between guillemets». */
public record Marked(String text, List<Span> spans) {
  /** A grid and an operator, for tests of other statements. */
  public static final String PROBLEM = "x = grid(0, 1, 9)\nF(u) = u\n";

  public static Marked of(String marked) {
    Snippet snippet = Snippet.of(marked);
    return new Marked(snippet.text(), snippet.blanks());
  }

  public Program program() {
    return Program.parse(text);
  }

  /** Returns the start of the first span. */
  public int caret() {
    return spans.get(0).start();
  }

  /**
   * Asserts that there are just these diagnostics, one on each marked span, and returns the first.
   */
  static Diagnostic assertDiagnostics(String marked, Code... codes) {
    Marked source = of(marked);
    List<Diagnostic> found = source.program().diagnostics();
    assertEquals(source.spans, found.stream().map(Diagnostic::span).toList(), marked + found);
    assertEquals(List.of(codes), found.stream().map(Diagnostic::code).toList(), marked + found);
    return found.get(0);
  }

  static void assertClean(String text) {
    assertEquals(List.of(), Program.parse(text).diagnostics(), text);
  }

  /** Asserts one diagnostic, whose first fix gives a text that has none. */
  static void assertFix(String marked, Code code, String fixed) {
    assertEquals(fixed, assertDiagnostics(marked, code).fixes().get(0).applyTo(of(marked).text));
    assertClean(fixed);
  }
}
