package org.dsm.monotone.language;

import static org.dsm.monotone.language.Marked.assertClean;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          1 + 2 * 3 => (1 ADD (2 MULTIPLY 3))
          1 - 2 - 3 => ((1 SUBTRACT 2) SUBTRACT 3)
          8 / 4 / 2 => ((8 DIVIDE 4) DIVIDE 2)
          -u^2 => (NEGATE (u POWER 2))
          -u * 2 => ((NEGATE u) MULTIPLY 2)
          2^3^2 => (2 POWER (3 POWER 2))
          2 ** -u * 3 => ((2 POWER (NEGATE u)) MULTIPLY 3)
          +u - -1 => (u SUBTRACT (NEGATE 1))
          not u < 1 and u > 2 or u == 3 => (((NOT (u LESS 1)) AND (u GREATER 2)) OR (u EQUAL 3))
          u ≤ 1 or u ≠ 2 => ((u LESS_OR_EQUAL 1) OR (u NOT_EQUAL 2))
          5% + 50 % => (0.05 ADD 0.5)
          .5 + 2. + 1e3 + 25E−2 => (((0.5 ADD 2) ADD 1000) ADD 0.25)
          −u² × 2 · π => (((NEGATE (u POWER 2)) MULTIPLY 2) MULTIPLY π)
          (u + 1)³ ÷ u⁻¹² => (((u ADD 1) POWER 3) DIVIDE (u POWER -12))
          sin(u)² => (sin[u] POWER 2)
          [[1, 2], [3, 4],] * u => ([[1 2] [3 4]] MULTIPLY u)
          file(“a b#.csv”, column = ‘f’) => file["a b#.csv" "f"]
          file("C:\\data\\new.csv") => file["C:\\data\\new.csv"]
          """)
  void buildsTheTree(String formula, String tree) {
    Program program = Program.parse("F(u) = " + formula);
    assertEquals(List.of(), program.diagnostics());
    assertEquals(tree, show(program.definitions().get(0).body()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\u2028"})
  void takesAnyLineEndAndPastedSpaces(String end) {
    String text =
        "\uFEFFλ₀\u00A0=\u202F2 # rate" + end + "F(u) = λ₀ *" + end + end + "\tu\u200B" + end;
    assertClean(text);
    assertEquals(2, Program.parse(text).definitions().size());
    LineIndex lines = LineIndex.of(text);
    assertEquals(List.of(1, 1), List.of(lines.line(1), lines.column(1)));
    int last = text.lastIndexOf('u');
    assertEquals(List.of(4, 2), List.of(lines.line(last), lines.column(last)));
  }

  @Test
  void continuesWhileABracketIsOpen() {
    assertClean(
        """
        method = gradient(
        C0 = 0.5,  # a fit
        step = 1
        )
        F(u) =
          (u
           + 1)
        """);
  }

  @Test
  void spansCoverTheBracketsOfOperands() {
    Program program = Program.parse("F(u) = (u + 1) * (2) # twice");
    Definition definition = program.definitions().get(0);
    assertEquals("(u + 1) * (2)", program.textOf(definition.body().span()));
    assertEquals("F(u) = (u + 1) * (2)", program.textOf(definition.span()));
  }

  private static String show(Expr node) {
    List<String> parts = Trees.children(node).stream().map(ParserTest::show).toList();
    if (node instanceof Expr.Binary binary) {
      return "(" + parts.get(0) + " " + binary.op() + " " + parts.get(1) + ")";
    } else if (node instanceof Expr.Unary unary) {
      return "(" + unary.op() + " " + parts.get(0) + ")";
    } else if (node instanceof Expr.Literal literal) {
      return BigDecimal.valueOf(literal.value()).stripTrailingZeros().toPlainString();
    } else if (node instanceof Expr.Text text) {
      return '"' + text.value() + '"';
    } else if (node instanceof Expr.Name name) {
      return name.id();
    }
    return (node instanceof Expr.Call call ? call.callee().id() : "")
        + "["
        + String.join(" ", parts)
        + "]";
  }
}
