package org.dsm.monotone.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonotoneSolverTest {
  private static final Domain UNEVEN = Domain.of(0, 0.1, 0.5, 0.6, 1);

  /** F(u)ᵢ = uᵢ + uᵢ³ + uᵢ₋₁/4, whose Jacobian is not symmetric. */
  private static class Coupled implements DifferentiableOperator {
    @Override
    public void value(double[] u, double[] out) {
      Arrays.setAll(out, i -> u[i] + Math.pow(u[i], 3) + (i > 0 ? u[i - 1] / 4 : 0));
    }

    @Override
    public void derivative(double[] u, double[] h, double[] out) {
      Arrays.setAll(out, i -> (1 + 3 * u[i] * u[i]) * h[i] + (i > 0 ? h[i - 1] / 4 : 0));
    }

    @Override
    public void transpose(double[] u, double[] r, double[] out) {
      Arrays.setAll(out, i -> (1 + 3 * u[i] * u[i]) * r[i] + (i + 1 < r.length ? r[i + 1] / 4 : 0));
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "newton", "conjugate"})
  void solvesAnOperatorWrittenInJava(String method) {
    double[] exact = {0.3, -0.2, 1, 0.5, 0.1};
    double[] data = new double[exact.length];
    new Coupled().value(exact, data);
    Solution solution =
        MonotoneSolver.solve(
            UNEVEN, new Coupled(), data, "method = " + method, "stop = tolerance(1e-7)");
    assertTrue(solution.converged(), solution::toString);
    assertArrayEquals(exact, solution.values(), 1e-5);
    assertArrayEquals(UNEVEN.nodes(), solution.nodes().get(0));
    assertTrue(solution.relativeError().isEmpty());
  }

  @Test
  void solvesAFileWithOverrides() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.meq"), "i = index(2)\nF(u) = 2 * u\nf = [2, 6]\n");
    assertArrayEquals(
        new double[] {0.5, 1.5}, MonotoneSolver.solve(file, "F(u) = 4 * u").values(), 1e-5);
    assertRefused("a.meq:2:8: error", () -> MonotoneSolver.solve(file, "F(u) = k * u"));
    assertRefused("override:1:", () -> MonotoneSolver.solve(file, "nonsense"));
    assertThrows(IOException.class, () -> MonotoneSolver.solve(folder.resolve("missing.meq")));
  }

  @Test
  void refusesMisuseWithItsCause() {
    double[] data = {1, 1, 1, 1, 1};
    Coupled wrong =
        new Coupled() {
          @Override
          public void transpose(double[] u, double[] r, double[] out) {
            derivative(u, r, out);
          }
        };
    assertRefused("transpose", () -> MonotoneSolver.solve(UNEVEN, wrong, data));
    assertRefused("2 values", () -> MonotoneSolver.solve(UNEVEN, new Coupled(), new double[2]));
    assertRefused(
        "settings:2:",
        () -> MonotoneSolver.solve(UNEVEN, new Coupled(), data, "method = newton", "noise = 0.1"));
    assertRefused("ascending", () -> Domain.grid(1, 0, 5));
    assertRefused("2 or more", () -> Domain.of(1));
  }

  @Test
  void interruptCancelsAndKeepsAnIterate() {
    Coupled interrupting =
        new Coupled() {
          private int calls;

          @Override
          public void value(double[] u, double[] out) {
            super.value(u, out);
            if (++calls == 5000) {
              Thread.currentThread().interrupt();
            }
          }
        };
    double[] data = {1, 1, 1, 1, 1};
    Solution solution =
        MonotoneSolver.solve(
            UNEVEN,
            interrupting,
            data,
            "method = gradient(step = 1e-4)",
            "stop = tolerance(1e-14, limit = 1e9)");
    assertTrue(Thread.interrupted(), solution::toString);
    assertEquals("cancelled", solution.status());
    assertFalse(solution.converged());
  }

  private static void assertRefused(String expected, Executable call) {
    String message = assertThrows(InvalidProblemException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
