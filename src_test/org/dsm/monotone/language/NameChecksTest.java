package org.dsm.monotone.language;

import static org.dsm.monotone.language.Marked.PROBLEM;
import static org.dsm.monotone.language.Marked.assertClean;
import static org.dsm.monotone.language.Marked.assertDiagnostics;
import static org.dsm.monotone.language.Marked.assertFix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameChecksTest {
  private static final String GRID = "x = grid(0, 1, 9)\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          F(u) = «sine»(u) => UNKNOWN_NAME => F(u) = sin(u)
          F(u) = «Exp»(u) => UNKNOWN_NAME => F(u) = exp(u)
          F(u) = «U» => UNKNOWN_NAME => F(u) = u
          F(u) = «intergal»(u(y), y) => UNKNOWN_NAME => F(u) = integral(u(y), y)
          F(u) = «quad»(u(y), y) => UNKNOWN_NAME => F(u) = integral(u(y), y)
          F(u) = sin(«πx») * u => UNKNOWN_NAME => F(u) = sin(π * x) * u
          width = 1 | F(u) = «widht» * u => UNKNOWN_NAME => width = 1 | F(u) = width * u
          F(u) = «gain» * u => UNKNOWN_NAME => gain = 1 | F(u) = gain * u
          F(u) = «u_xx» => UNKNOWN_NAME => F(u) = diff(u, x, 2)
          F(u) = «sech»(u) => UNKNOWN_NAME => sech(s) = 1 / cosh(s) | F(u) = sech(u)
          F(u) = «g»(u, 1, 2) => UNKNOWN_NAME => g(s, t, p) = 1 | F(u) = g(u, 1, 2)
          F(u) = «integral(u(y))» => ARGUMENT_COUNT => F(u) = integral(u(y), y)
          a = 0 | F(u) = «integral(u(s), a, x)» | start = a => ARGUMENT_COUNT => a = 0 | F(u) = integral(u(s), s, a, x) | start = a
          F(u) = «integral((u(s)), 0, x)» => ARGUMENT_COUNT => F(u) = integral((u(s)), s, 0, x)
          F(u) = integral(y * «u» + u^3, y) => CONSTANT_IN_INTEGRAL => F(u) = integral(y * u(y) + u(y)^3, y)
          «f»(u) = u^3 => PARAMETERS => F(u) = u^3
          f = file("a.csv", «delimiter» = ";") => ARGUMENT_NAME => f = file("a.csv", separator = ";")
          method = «newtn» => UNKNOWN_NAME => method = newton
          method = «DSMG» => UNKNOWN_NAME => method = gradient
          f = file("a.csv", column = «f») => UNKNOWN_NAME => f = file("a.csv", column = "f")
          k = x - «y» | F(u) = integral(k * u(y), y) => UNKNOWN_NAME => k(y) = x - y | F(u) = integral(k(y) * u(y), y)
          g = «u»^3 | F(u) = u + g => UNKNOWN_OUTSIDE_OPERATOR => g(u) = u^3 | F(u) = u + g(u)
          method = gradient(«c0» = 1) => ARGUMENT_NAME => method = gradient(C0 = 1)
          f = file("a.csv", «colum» = 2) => ARGUMENT_NAME => f = file("a.csv", column = 2)
          norm = «l2(1)» => ARGUMENT_COUNT => norm = l2
          F(u) = «pi»(u + 1) => NOT_CALLABLE => F(u) = pi * (u + 1)
          exact = «x»(1 - x) => NOT_CALLABLE => exact = x * (1 - x)
          c = 2 | F(u) = «c»(u) => NOT_CALLABLE => c = 2 | F(u) = c * (u)
          c = 2 | F(u) = «c»(1 + x) * u => NOT_CALLABLE => c = 2 | F(u) = c * (1 + x) * u
          «F» = u^3 => PARAMETERS => F(u) = u^3
          f = 1 | «f» = 2 | start = 3 => DUPLICATE => f = 1 | start = 3
          «spare» = 1 | F(u) = u => UNUSED => F(u) = u
          «nosie» = 1% => UNUSED => noise = 1%
          «u0» = 1 | F(u) = u => UNUSED => start = 1 | F(u) = u
          """)
  void marksTheNameAndMendsIt(String marked, Code code, String fixed) {
    assertFix(GRID + lines(marked), code, GRID + lines(fixed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          F(u) = «sin(u, 2)» => ARGUMENT_COUNT
          F(u) = «sin» + u => ARGUMENT_COUNT
          F(u) = «integral(a * u(y))» => ARGUMENT_COUNT
          F(u) = «cumsum»(u) => UNKNOWN_NAME
          F(u) = «u(1, 2, 3)» => ARGUMENT_COUNT
          k(s) = s | F(u) = «k(u, u)» => ARGUMENT_COUNT
          k(s) = s | F(u) = «k» * u => ARGUMENT_COUNT
          noise = «simulate(seed = 1)» => ARGUMENT_COUNT
          F(u) = integral(u(y), «2») => WRONG_KIND
          F(u) = integral(u(y), y, «0») => WRONG_KIND
          F(u) = integral(u(y), y, 0, «y») => UNKNOWN_NAME
          F(u) = integral(u(y), y) + «y» => UNKNOWN_NAME
          method = gradient(b = 1, «b» = 2) => ARGUMENT_NAME
          method = gradient(b = 1, «2») => ARGUMENT_NAME
          k(s) = s | F(u) = k(«s» = u) => ARGUMENT_NAME
          F(u) = u | f = «u» => UNKNOWN_OUTSIDE_OPERATOR
          F(u, «x») = u + x | f = F(1) => PARAMETERS
          noise(«s») = 1 => PARAMETERS
          exact(«t») = t | f = exact => PARAMETERS
          k(s, «s») = s | F(u) = k(u, u) => DUPLICATE
          a = «a» + 1 | F(u) = a * u => CYCLE
          a = b | b = c | c = «a» | F(u) = a * u => CYCLE
          F(u) = u + f | f = «F»(1) => CYCLE
          """)
  void marksOneFault(String marked, Code code) {
    assertDiagnostics(GRID + lines(marked), code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F(w) = integral(k(x - y) * w(y), y, 0, x) | k(s) = arctan(s) + ln(2)",
        "F(u) = integral(integral(u(z), z, 0, y), y) + integral(u(s, t), s, t)",
        "K(v) = integral(v(y), y) | F(u) = K(u) | f = F(exact) | exact = x",
        "w = 1 + x | c = 2 | F(u) = integral(c(y) * w(y) * u(y), y)",
        "e = 2 | gradient = 3 | F(u) = e * gradient * u | method = gradient",
        "F(u) = integral(y * (u - u(y)), y) + sum(u^k, k, 1, 3)",
        "g(v, s) = v(s) | F(u) = integral(g(u, y), y)",
        "sigma = 2 | F(u) = u | noise = sigma(sigma)",
        "file = \"a.csv\" | F(u) = u | f = 2 * file(file)",
        "table = table(\"a.csv\") | F(u) = table(x) * u",
        "exact(x) = sin(x) | F(u) = u | f = F(exact) + exact(x)",
        "method = newton() | stop = discrepancy | smoothness = auto | boundary = periodic",
      })
  void acceptsWhatIsMeant(String statements) {
    assertClean(GRID + lines(statements));
  }

  @Test
  void namesTheWholeCycle() {
    assertEquals(
        "'a' is defined in terms of itself: a → b → a.",
        assertDiagnostics("a = b\nb = «a»", Code.CYCLE).message());
  }

  @Test
  void soundnessFollowsDependencies() {
    Program program = Program.parse(PROBLEM + "a = nowhere\nf = a\nb = 2 * pi\nstart = b * x");
    assertEquals(
        List.of("x", "F", "b", "start"),
        program.definitions().stream().map(d -> d.name().id()).filter(program::isSound).toList());
    assertTrue(program.isConstant("b"));
    assertFalse(program.isConstant("start"));
  }

  @Test
  void theUsersNameHidesABuiltin() {
    Program program = Program.parse("e = 2\nf = e\nstart = π");
    assertEquals(Optional.empty(), program.builtin(bodyOf(program, "f")));
    assertEquals(Builtins.find("pi"), program.builtin(bodyOf(program, "start")));
  }

  private static Expr.Name bodyOf(Program program, String name) {
    return (Expr.Name) program.definition(name).orElseThrow().body();
  }

  private static String lines(String statements) {
    return statements.replace(" | ", "\n");
  }
}
