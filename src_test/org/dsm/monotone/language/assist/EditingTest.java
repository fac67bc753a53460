package org.dsm.monotone.language.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Marked;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
  private static String format(String text) {
    return Formatter.format(Program.parse(text), new Span(0, text.length())).applyTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          `  F (u)=- u ^ 2+sin ( u )*-1  ` => F(u) = -u^2 + sin(u) * -1
          noise=simulate(1 %,seed=1)#why  not => noise = simulate(1%, seed = 1) #why  not
          f=if(not(x<1)and x>=2,[1,-2],x ²) => f = if(not (x < 1) and x >= 2, [1, -2], x²)
          f=file("a  =b.csv") => f = file("a  =b.csv")
          f=2u+ 1 => f=2u+ 1
          """)
  void formatsALine(String text, String formatted) {
    assertEquals(formatted, format(text));
  }

  @Test
  void formatKeepsLineBreaksAndColumns() {
    assertEquals(
        "A = [[ 1,  2],\r\n     [-1, 10]]\r\n\r\nF(u) = A * u +\r\n    u\r\n",
        format("A=[[ 1,  2],\r\n     [-1, 10]]\r\n \r\nF(u)=A*u+\r\nu\r\n"));
  }

  @Test
  void formatsOnlyTheSelectedLines() {
    Marked source = Marked.of("f=1\nstart«=»2\nexact=3");
    assertEquals(
        "f=1\nstart = 2\nexact=3",
        Formatter.format(source.program(), source.spans().get(0)).applyTo(source.text()));
  }

  @Test
  void togglesComments() {
    assertEquals("# a\n\n#   # b\nc", toggle("«a\n\n  # b\n»c"));
    assertEquals("a\r\n  b\r\n# c", toggle("# «a\r\n  #b»\r\n# c"));
  }

  private static String toggle(String marked) {
    Marked source = Marked.of(marked);
    return Comments.toggle(source.text(), source.spans().get(0)).applyTo(source.text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "«w» = 1\nk(w) = w\nF(u) = «w» * k(«w») # w",
        "F(u) = integral(u(«y»), «y») + integral(u(y), y)",
        "«x» = grid(0, 1, 9)\nexact(«x») = «x»\nf = file(\"x\", column = \"x\")",
        "«b» = 1\nmethod = gradient(b = «b»)"
      })
  void occurrencesRespectScopes(String marked) {
    Marked source = Marked.of(marked);
    Program program = source.program();
    Reference target = program.referenceAt(source.caret()).orElseThrow();
    assertEquals(
        source.spans(), Occurrences.of(program, target).stream().map(Reference::span).toList());
    assertEquals(Optional.empty(), Occurrences.whyNot(program, target, "λ"));
    assertEquals(
        marked.replaceAll("«.»", "λ"),
        Occurrences.rename(program, target, "λ").applyTo(source.text()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"y", "u", "x", "exp", "noise", "and", "2w", "a b", "", " v"})
  void refusesANameThatChangesAMeaning(String name) {
    Program program = Program.parse("w = 1\nx = grid(0, 1, 9)\nF(u) = integral(w * exp(u(y)), y)");
    assertTrue(Occurrences.whyNot(program, program.referenceAt(0).orElseThrow(), name).isPresent());
  }

  @Test
  void explainsADefinitionWithItsComment() {
    Marked source = Marked.of("# The width,\n# in metres\nw = 2\nF(u) = «w» * u");
    Program program = source.program();
    assertEquals(
        Optional.of(Explanation.of("w = 2", "The width, in metres")),
        Explanation.of(program, program.referenceAt(source.caret()).orElseThrow()));
  }

  @Test
  void samplesLookLikeCoordinatesAndConstantsLikeTheUnknown() {
    Program program = Program.parse("t = samples([1, 2])\nc = unknown\n");
    assertEquals(Map.of("t", Style.COORDINATE, "c", Style.UNKNOWN), Vocabulary.of(program).names());
  }
}
