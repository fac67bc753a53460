package org.dsm.monotone.language;

import static org.dsm.monotone.language.Marked.assertClean;
import static org.dsm.monotone.language.Marked.assertDiagnostics;
import static org.dsm.monotone.language.Marked.assertFix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.assist.Translation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HabitsTest {
  private static final String GRID = "t = grid(0, 1, 9)\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          «import numpy as np» ⏎ f = 1 => f = 1
          «from scipy.integrate import quad» ⏎ f = 1 => f = 1
          «clear all; close all; clc» ⏎ f = 1 => f = 1
          «plt.plot(t, u)» ⏎ f = 1 => f = 1
          «F = @(u)» u^3 => F(u) = u^3
          «k = lambda s, r:» s * r ⏎ F(u) = k(u, t) => k(s, r) = s * r ⏎ F(u) = k(u, t)
          «def k(s): ⏎   return» s ⏎ F(u) = k(u) => k(s) = s ⏎ F(u) = k(u)
          «function r = F(u) ⏎   r = u^3 ⏎ end» => F(u) = u^3
          x = «np.linspace»(0, 1, 5) => x = grid(0, 1, 5)
          x = «0:0.1:0.3» => x = grid(0, 0.3, 4)
          x = «[-1 : 0.3 : 0]» => x = grid(-1, -0.1, 4)
          x = «np.arange(0, 1, 0.25)» => x = grid(0, 0.75, 4)
          i = «1:10» => i = index(10)
          start = «zeros(size(t))» => start = 0
          f = «np.array([1, 2])» => f = [1, 2]
          F(u) = u + «...» ⏎   u^3 => F(u) = u +  ⏎   u^3
          F(u) = «integral(@(y) max(t, y) * u(y), 0, t)» => F(u) = integral(max(t, y) * u(y), y, 0, t)
          F(u) = «quad(lambda y: u(y), 0, t)» => F(u) = integral(u(y), y, 0, t)
          F(u) = «integral(u(y) dy)» => F(u) = integral(u(y), y)
          F(u) = «∫ u(y) dy» + u³ => F(u) = integral(u(y), y) + u³
          F(u) = «|t - 1|» * u => F(u) = abs(t - 1) * u
          F(u) = -«u''» + u => F(u) = -diff(u, t, 2) + u
          F(u) = «u′(t)» + u => F(u) = diff(u, t) + u
          f = «√2» * t => f = sqrt(2) * t
          f = «sin²(t)» => f = sin(t)²
          f = «sin t» + 1 => f = sin(t) + 1
          f = «1 if t < 0.5 else 0» # step => f = if(t < 0.5, 1, 0) # step
          F(u) = «ifft(H .* fft(u))» ⏎ H(s) = 1i * s => F(u) = filter(u, H) ⏎ H(s) = 1i * s
          F(u) = «real(ifft(fft(u^2) .* H(w)))» ⏎ H(s) = s => F(u) = filter(u^2, H) ⏎ H(s) = s
          F(u) = «np.fft.irfft(H * np.fft.rfft(u), n)» ⏎ H(s) = s => F(u) = filter(u, H) ⏎ H(s) = s
          F(u) = «np.fft.ifft(np.fft.fft(u) * H).real» ⏎ H(s) = s => F(u) = filter(u, H) ⏎ H(s) = s
          F(u) = «filter(u, H(nu))» ⏎ H(s) = s => F(u) = filter(u, H) ⏎ H(s) = s
          F(u) = 2 * «(u * 1j).imag» => F(u) = 2 * imag(u * 1j)
          F(u) = «exp(u * 1j).real» => F(u) = real(exp(u * 1j))
          «F(u)(t) =» u(t) => F(u) = u(t)
          """)
  void namesTheHabitOnceAndMendsIt(String marked, String fixed) {
    for (String lineEnd : List.of("\n", "\r\n")) {
      assertFix(
          GRID + marked.replace(" ⏎ ", lineEnd),
          Code.FOREIGN_SYNTAX,
          GRID + fixed.replace(" ⏎ ", lineEnd));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "«u = fsolve(F, 0)»",
        "«for i = 1:10»",
        "x = «0:h:1»",
        "x = «1:0:2»",
        "f = «data[:, 1]»",
        "f = t «% 2»",
        "F(u) = «\\int_0^1 e^{-|t-y|} u(y) dy»"
      })
  void explainsWhatHasNoPlainMend(String marked) {
    assertEquals(List.of(), assertDiagnostics(GRID + marked, Code.FOREIGN_SYNTAX).fixes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          f = «12 s» => f = 12  # s
          f = «12s» => f = 12  # s
          f = «5 min» => f = 5  # min
          f = «22.4 °C» => f = 22.4  # °C
          f = -«9.81 m/s^2» => f = -9.81  # m/s^2
          f = «1e-3 m²» => f = 1e-3  # m²
          f = «4.7 kΩ  #» the load => f = 4.7  # kΩ the load
          f = exp(-t / «12 µs») => f = exp(-t / 12)
          """)
  void aUnitIsTakenOffItsNumberAndNotMultiplied(String marked, String fixed) {
    assertFix(GRID + marked, Code.SYNTAX, GRID + fixed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"f = «12 t»", "f = «2 pi»", "F(s) = «12 s»"})
  void aNameWithAValueIsStillAFactor(String marked) {
    assertFix(
        GRID + marked,
        Code.MISSING_OPERATOR,
        GRID + marked.replaceAll("«(\\d+) (\\w+)»", "$1 * $2"));
  }

  @Test
  void splitsAnEquationThatIsWrittenAsOnPaper() {
    assertFix(GRID + "«u^3 + u = 1 + t»", Code.SYNTAX, GRID + "F(u) = u^3 + u\nf = 1 + t");
    assertFix(GRID + "«F(u) = u^3 = f»", Code.SYNTAX, GRID + "F(u) = u^3");
    assertTrue(assertDiagnostics("«u(0) = 1»", Code.SYNTAX).message().contains("dirichlet"));
  }

  @Test
  void anUndefinedFactorIOrJIsTheImaginaryUnit() {
    assertFix(GRID + "f = exp(«i»*t)", Code.UNKNOWN_NAME, GRID + "f = exp(1i*t)");
    assertFix(GRID + "f = exp(2 * pi * «j»)", Code.UNKNOWN_NAME, GRID + "f = exp(2 * pi * 1j)");
    assertClean(GRID + "f = 1i*t + 2.5e-3j * t");
  }

  @Test
  void aPrimeOnAnIndexGridIsNoDerivative() {
    assertEquals(
        List.of(), assertDiagnostics("i = index(2)\nF(u) = «u'»", Code.FOREIGN_SYNTAX).fixes());
  }

  @Test
  void leavesValidTextAndOtherErrorsAlone() {
    assertClean("ones(s) = 1\nplot(s) = s\nF(u) = ones(u) + plot(u) # |u| and u''");
    assertDiagnostics("f = «sin pi» + «sine»(1)", Code.FOREIGN_SYNTAX, Code.UNKNOWN_NAME);
  }

  @Test
  void linesThatMakeThePatternsBacktrackStillGetTheirErrors() {
    String text = ("F(u) =" + " ".repeat(280) + "$\n").repeat(40);
    assertEquals(
        40,
        Program.parse(text).diagnostics().stream().filter(d -> d.code() == Code.SYNTAX).count());
  }

  @Test
  void aTableGetsOneErrorAndNotOneForEachRow() {
    assertTrue(
        assertDiagnostics("«0»,1\n" + "1,2\n".repeat(99), Code.SYNTAX).message().contains("file("));
  }

  @Test
  void translatesAWholeScript() {
    String script =
        """
        clear; clc
        % A filter
        x = linspace(0, 1, 100);
        K = @(s) exp(-abs(s));
        F = @(u) integral(@(y) K(x - y) .* u(y), 0, 1) + u.^3;
        f = ones(size(x));
        plot(x, f)
        """;
    assertEquals(
        """
        # A filter
        x = grid(0, 1, 100)
        K(s) = exp(-abs(s))
        F(u) = integral(K(x - y) * u(y), y, 0, 1) + u^3
        f = 1
        """,
        Translation.of(Program.parse(script)).orElseThrow().applyTo(script));
    assertEquals(Optional.empty(), Translation.of(Program.parse("f = 1;")));
  }
}
