package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;

/** Generated equations whose units and starts range over twenty decades. */
class RootPropertyTest {
  private static final double ACCURACY = 1e-6;

  /** Each rises through 0 at s = 0. */
  private static final List<String> RISING =
      List.of(
          "s",
          "s^3",
          "s + s^5",
          "atan(s)",
          "tanh(s)",
          "asinh(s)",
          "cbrt(s)",
          "s * abs(s)",
          "s / (1 + abs(s))",
          "sign(s) * log(1 + abs(s))",
          "max(s, 0.01 * s)",
          "min(s, 1) + s / 100",
          "s + sin(s) / 2",
          "expm1(min(s, 500))",
          "exp(min(s, 500)) - 1",
          "erf(s)");

  /** Each stays above 0, although some come as near to it as one likes. */
  private static final List<String> ROOTLESS =
      List.of(
          "s^2 + 1",
          "exp(min(s, 500)) + 1",
          "abs(s) + 0.001",
          "2 - sin(s)",
          "atan(s) + 2",
          "1 / (1 + s^2)",
          "s^4 + 1e-6",
          "1.0001 - tanh(s)",
          "1 / sqrt(1 + s^2)",
          "cosh(atan(s)) - 0.5");

  /** Each nears 0 far out, where rounding makes it 0. */
  private static final List<String> ASYMPTOTIC =
      List.of("exp(s)", "1 - tanh(s)", "pi / 2 - atan(s)", "exp(-s^2)", "erfc(s)");

  private final SplittableRandom random = new SplittableRandom(14);
  private final List<String> failures = new ArrayList<>();

  private double decades() {
    return Math.pow(10, random.nextDouble(-10, 10));
  }

  private double signed(double size) {
    return random.nextBoolean() ? size : -size;
  }

  private String any(List<String> shapes) {
    return shapes.get(random.nextInt(shapes.size()));
  }

  private void expectRoot(String text, double[] root, double[] units) {
    Result result = Cases.solve(text);
    boolean isRight = result.status() == Status.CONVERGED && !DoubtCodes.isDoubtful(result);
    for (int i = 0; i < root.length; i++) {
      isRight &= Math.abs(result.last().solution()[i] - root[i]) <= ACCURACY * units[i];
    }
    if (!isRight) {
      failures.add(text + Arrays.toString(result.last().solution()) + "\n" + result.message());
    }
  }

  private void expectNone(String text) {
    Result result = Cases.solve(text);
    if (result.status() == Status.CONVERGED) {
      failures.add(text + Arrays.toString(result.last().solution()) + "\n" + result.message());
    }
  }

  private void assertNoFailure() {
    assertEquals(0, failures.size(), String.join("\n\n", failures.stream().limit(12).toList()));
  }

  @Test
  void aMonotoneEquationIsSolvedFromAnyStartInAnyUnits() {
    for (int round = 0; round < 1500; round++) {
      double unit = decades();
      double root = random.nextInt(5) == 0 ? 0 : unit * random.nextDouble(-3, 3);
      String text =
          "i = index(1)\ng(s) = %s\nF(u) = %s * g((u - (%s)) / %s)\nf = 0\nstart = %s\n"
              .formatted(any(RISING), signed(decades()), root, unit, unit * signed(decades()));
      expectRoot(text, new double[] {root}, new double[] {unit});
    }
    assertNoFailure();
  }

  @Test
  void anEquationWithoutARootIsNeverSolved() {
    for (int round = 0; round < 600; round++) {
      boolean isAsymptotic = round % 3 == 0;
      double unit = decades();
      double start = unit * (isAsymptotic ? random.nextDouble(-3, 3) : signed(decades()));
      expectNone(
          "i = index(1)\ng(s) = %s\nF(u) = %s * g(u / %s)\nf = 0\nstart = %s\n"
              .formatted(
                  any(isAsymptotic ? ASYMPTOTIC : ROOTLESS), signed(decades()), unit, start));
    }
    assertNoFailure();
  }

  /** One unknown or equation that is far larger than the other must not hide its error. */
  @Test
  void eachUnknownAndEquationOfASystemHasItsOwnUnit() {
    for (int round = 0; round < 600; round++) {
      double[] units = {decades(), decades()};
      double[] root = {units[0] * random.nextDouble(1, 3), units[1] * random.nextDouble(1, 3)};
      boolean hasRoot = round % 3 > 0;
      String text =
          """
          i = index(2)
          g(s) = %s
          p(u) = (u(1) - %s) / %s
          q(u) = (u(2) - %s) / %s
          F(u) = [%s * (p(u) + p(u)^3 + q(u)), %s * (%s)]
          f = 0
          start = [%s, %s]
          """
              .formatted(
                  any(hasRoot ? RISING : ROOTLESS),
                  root[0],
                  units[0],
                  root[1],
                  units[1],
                  decades(),
                  decades(),
                  hasRoot ? "g(q(u)) + q(u) - p(u)" : "g(q(u))",
                  units[0] * signed(Math.sqrt(decades())),
                  units[1] * signed(Math.sqrt(decades())));
      if (hasRoot) {
        expectRoot(text, root, units);
      } else {
        expectNone(text);
      }
    }
    assertNoFailure();
  }

  @Test
  void aBoundaryProblemIsSolvedOnAnyGridInAnyUnits() {
    for (int round = 0; round < 200; round++) {
      int nodes = (int) Math.pow(10, random.nextDouble(1, 3.3));
      double unit = decades();
      String text =
          """
          L = %s
          U = %s
          x = grid(0, L, %s)
          g(s) = %s
          F(u) = %s * (-L^2 * diff(u, x, 2) / U + g(u / U - 0.5))
          exact = U * (2 + sin(3 * x / L))
          boundary = dirichlet(exact)
          start = %s
          """
              .formatted(
                  decades(),
                  unit,
                  nodes,
                  any(RISING),
                  decades(),
                  unit * signed(Math.sqrt(decades())));
      Result result = Cases.solve(text);
      if (result.status() != Status.CONVERGED || !(result.last().relativeError() <= ACCURACY)) {
        failures.add(text + result.last().relativeError() + "\n" + result.message());
      }
    }
    assertNoFailure();
  }
}
