package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  static Stream<Arguments> tooLarge() {
    int many = 50_000;
    return Stream.of(
        Arguments.of("brackets", "f = " + "(".repeat(many) + "1" + ")".repeat(many)),
        Arguments.of("open brackets", "f = " + "[".repeat(many)),
        Arguments.of("calls", "f = " + "sin(".repeat(many) + "1" + ")".repeat(many)),
        Arguments.of("signs", "f = " + "-".repeat(many) + "1"),
        Arguments.of("powers", "f = " + "2^".repeat(many) + "1"),
        Arguments.of("a chain of operators", "f = " + "1 + ".repeat(many) + "1"),
        Arguments.of("a chain of fields", chain("a0 = x", "a# = a@ + 1", "f = a#", many)),
        Arguments.of("doubling fields", chain("a0 = x", "a# = a@ * a@", "f = a#", 80)),
        Arguments.of(
            "doubling calls", chain("a0(s) = s + s", "a#(s) = a@(a@(s))", "f = a#(x)", 80)),
        Arguments.of(
            "a repeated argument",
            "x = grid(0, 1, 9)\ng(s) = s * s\nf = " + "g(".repeat(60) + "x" + ")".repeat(60)),
        Arguments.of("a long file", "#".repeat(Limits.TEXT_LENGTH + 1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tooLarge")
  void refusesWithOneError(String what, String text) {
    List<Code> codes = Program.parse(text).diagnostics().stream().map(Diagnostic::code).toList();
    assertEquals(List.of(Code.TOO_LARGE), codes, what);
  }

  @Test
  void admitsLongListsAndLongChainsOfNumbers() {
    Marked.assertClean("f = [" + "-1.5, ".repeat(2 * Limits.EXPANDED_SIZE) + "1]");
    Marked.assertClean(chain("a0 = 1", "a# = (a@ + a@) / 2", "f = a#", 20_000));
    Marked.assertClean("f = " + "1 + ".repeat(Limits.DEPTH - 1) + "1");
  }

  @Test
  void reportsALongCycleOnce() {
    List<Diagnostic> found =
        Program.parse(chain("a0 = f", "a# = a@", "f = a#", 20_000)).diagnostics();
    assertEquals(List.of(Code.CYCLE), found.stream().map(Diagnostic::code).toList());
  }

  @Test
  void boundsTheNumberOfDiagnostics() {
    Program program = Program.parse(chain("a0 = 1", "a# = b@", "f = 2z", 3 * Limits.DIAGNOSTICS));
    assertEquals(Limits.DIAGNOSTICS, program.diagnostics().size());
    assertFalse(program.isSound("f"));
  }

  /** In the patterns, # is a link's number and @ that of the link before. */
  private static String chain(String first, String link, String last, int length) {
    StringBuilder text = new StringBuilder("x = grid(0, 1, 9)\n" + first + "\n");
    for (int i = 1; i <= length; i++) {
      text.append(link.replace("#", "" + i).replace("@", "" + (i - 1))).append('\n');
    }
    return text + last.replace("#", "" + length);
  }
}
