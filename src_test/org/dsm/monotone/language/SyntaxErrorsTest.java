package org.dsm.monotone.language;

import static org.dsm.monotone.language.Marked.assertDiagnostics;
import static org.dsm.monotone.language.Marked.assertFix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          F(u) = «2u» => MISSING_OPERATOR => F(u) = 2 * u
          F(u) = sin(«2π») * u => MISSING_OPERATOR => F(u) = sin(2 * π) * u
          F(u) = (u + 1«)(»u - 1) => MISSING_OPERATOR => F(u) = (u + 1) * (u - 1)
          F(u) = u «.*» u => FOREIGN_SYNTAX => F(u) = u * u
          F(u) = u«.^»2 => FOREIGN_SYNTAX => F(u) = u^2
          F(u) = [[1]] «@» u => FOREIGN_SYNTAX => F(u) = [[1]] * u
          F(u) = «np.»exp(u) => FOREIGN_SYNTAX => F(u) = exp(u)
          F(u) = u«[0]» => FOREIGN_SYNTAX => F(u) = u(1)
          F(u) = sum(u«[j]», j) => FOREIGN_SYNTAX => F(u) = sum(u(j), j)
          f = «[1; 2]» => FOREIGN_SYNTAX => f = [1, 2]
          F(u) = u«;» => FOREIGN_SYNTAX => F(u) = u
          F(u) = u «%» why => FOREIGN_SYNTAX => F(u) = u # why
          F(u) = u «//» why => FOREIGN_SYNTAX => F(u) = u # why
          F(u) «:=» u => FOREIGN_SYNTAX => F(u) = u
          F(u) = if(u>0«&&»u<1, u, 0) => FOREIGN_SYNTAX => F(u) = if(u>0 and u<1, u, 0)
          F(u) = if(u «~=» 0, u, 0) => FOREIGN_SYNTAX => F(u) = if(u != 0, u, 0)
          F(u) = «[1 2; 3 4]» * u => FOREIGN_SYNTAX => F(u) = [[1, 2], [3, 4]] * u
          f = «[1 2 3]» => FOREIGN_SYNTAX => f = [1, 2, 3]
          F(u) = if(0 < u «<» 1, u, 0) => SYNTAX => F(u) = if(0 < u and u < 1, u, 0)
          F(u) = if(u + 1 «=» 0, u, 0) => SYNTAX => F(u) = if(u + 1 == 0, u, 0)
          F(u) = if(«u» = 0, u, 0) => ARGUMENT_NAME => F(u) = if(u == 0, u, 0)
          F(u) «==» u => SYNTAX => F(u) = u
          F(u) «u» => SYNTAX => F(u) = u
          start = 0«,»5 => SYNTAX => start = 0.5
          start«()» = 1 => SYNTAX => start = 1
          f = file(«"a.csv)» => SYNTAX => f = file("a.csv")
          f = file("a.csv" «column» = 2) => SYNTAX => f = file("a.csv", column = 2)
          F(u) = sin«(»u => UNBALANCED_BRACKET => F(u) = sin(u)
          F(u) = sin(u)«)» => UNBALANCED_BRACKET => F(u) = sin(u)
          F(u) = sin(u«]» => UNBALANCED_BRACKET => F(u) = sin(u)
          F«(»u = u => UNBALANCED_BRACKET => F(u) = u
          F(u) = integral((u(y) + 1«,» y) => UNBALANCED_BRACKET => F(u) = integral((u(y) + 1), y)
          """)
  void marksTheSlipAndMendsIt(String marked, Code code, String fixed) {
    assertFix(marked, code, fixed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F(u) = u «+»",
        "F(u) = u «+» * 2",
        "F(u) «=»",
        "F(u) = u «$» 2",
        "F(u) = [[1]]«'» * u",
        "F(u) = u + «1.2.3»",
        "F(u) = max(u«,» , 1)",
        "«3» = 4",
        "«start»",
        "«my width» = 1",
        "F(w) = w «=» 1",
        "«u + u^3 = u»",
        "F(u) = u«⁻»",
      })
  void marksOneSyntaxError(String marked) {
    assertDiagnostics(marked, Code.SYNTAX);
  }

  @Test
  void movesALeadingOperatorUp() {
    assertFix("F(u) = u # linear\n  «+» u^3", Code.SYNTAX, "F(u) = u + # linear\n  u^3");
  }

  @Test
  void offersNoFixWhereASignCouldStartAnItem() {
    assertEquals(List.of(), assertDiagnostics("f = «[1 -2 3]»", Code.FOREIGN_SYNTAX).fixes());
  }

  @Test
  void reportsEveryErrorAtOnceAndNothingElse() {
    String marked =
        """
        x = grid«(»0, 1, 100
        k(s) = exp(-«abz»(s))
        w = 1 «+»
        F(u) = integral«(»k(x - y * u(y), y) + w * c
        c = «2x» + «3x»
        method = gradient«(»step = 1,
        noise = 1%
        start = 1
        """;
    Program program = Marked.of(marked).program();
    assertDiagnostics(
        marked,
        Code.UNBALANCED_BRACKET,
        Code.UNKNOWN_NAME,
        Code.SYNTAX,
        Code.UNBALANCED_BRACKET,
        Code.MISSING_OPERATOR,
        Code.MISSING_OPERATOR,
        Code.UNBALANCED_BRACKET);
    assertEquals(8, program.definitions().size());
    assertTrue(program.isSound("noise"));
    assertFalse(program.isSound("F"));
  }

  @Test
  void aLaterStrayBracketDoesNotJoinStatements() {
    assertDiagnostics(
        "F(u) = sin«(»u\nf = 2\nstart = 3«)»", Code.UNBALANCED_BRACKET, Code.UNBALANCED_BRACKET);
  }

  @Test
  void refusesANumberThatOverflows() {
    assertDiagnostics("start = «1e999»", Code.INVALID_VALUE);
  }
}
