package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenBoundaryTest {
  private static final String BLUR =
      """
      x = grid(0, 1, 101)
      k(s) = exp(-(s / 0.04)^2) / (0.04 * sqrt(pi))
      F(u) = integral(k(x - y) * u(y), y)
      boundary = open
      exact = 2 + sin(7 * x)
      noise = simulate(0.1%, seed = 1)
      """;

  /** The blur of that signal, in closed form. */
  private static final String DATA = "f = 2 + sin(7 * x) * exp(-(7 * 0.04)^2 / 4)";

  private static Result converged(String... overrides) {
    Result result = Cases.solve(BLUR, overrides);
    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertEquals(List.of(), result.warnings());
    return result;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = grid(0, 1, 101)",
        "x = midpoints(0, 1, 100)",
        "x = loggrid(1, 2, 120)",
        "bounds = between(0, 4 + x)",
        "method = conjugate\nsmoothness = auto",
        "noise = simulate(0.3%, seed = 2)"
      })
  void aSignalThatGoesOnIsRecoveredUpToTheEnds(String variant) {
    Result result = converged((DATA + '\n' + variant).lines().toArray(String[]::new));
    assertTrue(result.last().relativeError() < 0.02, "error " + result.last().relativeError());
  }

  @Test
  void theMarginIsLeftOutOfTheResultAndOfLiveSnapshots() {
    List<Integer> sizes = new ArrayList<>();
    Result result =
        Equations.solve(
            Cases.source(BLUR),
            new RunListener() {
              @Override
              public boolean wantsSnapshots() {
                return true;
              }

              @Override
              public void iterated(Inputs inputs, Snapshot snapshot) {
                sizes.addAll(
                    List.of(
                        inputs.grid().size(),
                        snapshot.solution().length,
                        snapshot.fitted().length));
              }
            });
    assertFalse(sizes.isEmpty());
    sizes.add(result.inputs().samples().size());
    sizes.add(result.last().solution().length);
    sizes.add(Objects.requireNonNull(result.assessment().band()).lower().length);
    result.frames().forEach(frame -> sizes.add(frame.solution().length));
    assertEquals(Set.of(101), Set.copyOf(sizes));
    assertEquals(0, result.assessment().missing().length);
    assertEquals(0, result.inputs().grid().axis(0).nodes()[0]);
  }

  @Test
  void theImageOfAFormulaTakesItsValuesFromOutsideTheGrid() {
    double[] modelled = Cases.solve(BLUR, "f = F(exact)", "noise = 1%").inputs().data();
    assertArrayEquals(Cases.solve(BLUR, DATA, "noise = 1%").inputs().data(), modelled, 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F(u) = integral(k(x - s) * u(s), s, -inf, x)",
        "F(u) = integral(k(x - s) * u(s), s, x - 0.03, x + 0.05)",
        "F(u) = [integral(k(x - y) * u(y), y), integral(k(2 * (x - y)) * u(y), y)]",
        "F(u) = u^3 / 20 + integral(k(x - y) * u(y), y)"
      })
  void otherOperatorsOfLimitedReachOpenToo(String operator) {
    assertTrue(converged(operator).last().relativeError() < 0.02);
  }

  @Test
  void samplesMayLieAtTheEnds() {
    Result result = converged("t = samples(grid(0, 1, 60))", "F(u) = integral(k(t - y) * u(y), y)");
    assertEquals(60, result.last().fitted().length);
    assertTrue(result.last().relativeError() < 0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F(u) = integral(u(y) * (1 + k(x - y)), y)",
        "F(u) = diff(u, x) + integral(k(x - y) * u(y), y)",
        "x = index(20)\nF(u) = u + sum(k(x - j) * u(j), j)"
      })
  void whatCannotBeOpenedIsRefusedAtTheSetting(String statements) {
    Source source = Cases.source(BLUR, statements.lines().toArray(String[]::new));
    Diagnostic refusal = Equations.check(source, () -> false).diagnostics().get(0);
    assertEquals(Code.UNSUPPORTED, refusal.code());
    assertEquals("open", source.text().substring(refusal.span().start(), refusal.span().end()));
  }

  @Test
  void limitsOnTheGridLeaveNothingToOpen() {
    assertEquals(
        List.of(Code.NO_EFFECT),
        Cases.codes(Cases.check(BLUR, "F(u) = integral(k(x - y) * u(y), y, 0, 1)")));
  }
}
