package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UnitsTest {
  private static final String SCALED =
      """
      X = 1
      U = 1
      D = 1
      x = grid(0, X, 120)
      F(u) = D * (integral(exp(-abs(x - y) / X) * u(y) / U, y) / X + (u / U)^3 / 6)
      exact = U * sin(pi * x / X)
      noise = simulate(1%, seed = 4)
      """;

  static Stream<Arguments> scalings() {
    return Stream.of("auto", "gradient", "flow", "newton", "conjugate")
        .flatMap(
            method ->
                Stream.of("X", "U", "D")
                    .flatMap(
                        name ->
                            Stream.of(1e9, 1e-9)
                                .map(factor -> Arguments.of(method, name, factor))));
  }

  @ParameterizedTest
  @MethodSource("scalings")
  void theAnswerIsTheSameInOtherUnits(String method, String name, double factor) {
    Result plain = Cases.solve(SCALED, "method = " + method);
    Result scaled = Cases.solve(SCALED, "method = " + method, name + " = " + factor);
    double[] converted = scaled.last().solution().clone();
    Vectors.scale(name.equals("U") ? 1 / factor : 1, converted, converted);

    assertEquals(Status.CONVERGED, scaled.status(), scaled.message());
    assertArrayEquals(plain.last().solution(), converted, 1e-5);
  }
}
