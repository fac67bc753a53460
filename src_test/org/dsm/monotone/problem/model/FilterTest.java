package org.dsm.monotone.problem.model;

import static org.dsm.monotone.problem.model.Models.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  /** The signal is far from 0 at both ends, where a transform would wrap round or ring. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | 1 + x | 1 + x | 1e-9
          1 / (1 + 2i * pi * nu * 0.05) | 1 + x | 0.95 * (1 - exp(-x / 0.05)) + x | 3e-4
          1 / (1 + 2i * pi * nu * 20) | 1 | 1 - exp(-x / 20) | 3e-4
          1 / (1 - 2i * pi * nu * 0.05) | 1 | 1 - exp((x - 1) / 0.05) | 3e-4
          1 - 1 / (1 + 2i * pi * nu * 0.05) | 1 | exp(-x / 0.05) | 3e-4
          1 / (1 + 2i * pi * nu * 0.02)^2 | 1 | 1 - (1 + x / 0.02) * exp(-x / 0.02) | 1e-4
          25^2 / ((0.1 + 2i * pi * nu)^2 + 25^2) | 1 | (1 - exp(-0.1 * x) * (cos(25 * x) + 0.004 * sin(25 * x))) / 1.000016 | 1e-5
          exp(-(pi * nu * 0.05)^2) | 1 | (erf(x / 0.05) + erf((1 - x) / 0.05)) / 2 | 1e-5
          exp(-sqrt(2i * pi * nu * 0.1)) | 1 | erfc(sqrt(0.1 / max(x, 1e-9)) / 2) | 1e-4
          exp(-2i * pi * nu * 0.3012) | exp(-((x - 0.6) / 0.08)^2) | exp(-((x - 0.9012) / 0.08)^2) | 1e-6
          exp(-2i * pi * nu * 2.56) | exp(-((x - 0.6) / 0.08)^2) | 0 | 1e-6
          2i * pi * nu | exp(-((x - 0.5) / 0.1)^2) | -200 * (x - 0.5) * exp(-((x - 0.5) / 0.1)^2) | 1e-5
          """)
  void givesTheResponseInClosedFormAtEveryNode(String response, String u, String f, double error) {
    String text =
        "x = grid(0, 1, 201); H(nu) = %s; F(u) = filter(u, H); exact = %s; f = %s"
            .formatted(response, u, f);
    double[] expected = Models.field(text, "f");
    assertArrayEquals(
        expected,
        Models.value(Models.equation(text).operator(), Models.field(text, "exact")),
        error * (Vectors.maxAbs(expected) > 0 ? Vectors.maxAbs(expected) : 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid(0, 1, 101)", "midpoints(0, 1, 70)"})
  void aPeriodicSignalKeepsItsFrequency(String grid) {
    String text =
        "x = "
            + grid
            + "; H(nu) = 1 / (1 + 1i * nu); F(u) = filter(u, H); boundary = periodic; exact = cos(6 * pi * x); f = real(H(3) * exp(6i * pi * x))";
    assertClose(
        Models.field(text, "f"),
        Models.value(Models.equation(text).operator(), Models.field(text, "exact")),
        1e-5);
  }

  @Test
  void isReadAtSamplesAndTakesConstants() {
    String text =
        "x = grid(0, 1, 201); t = samples([0.8, 0.1013]); tau = unknown(1); H(nu) = 1 / (1 + 2i * pi * nu * tau); F(u) = filter(u(t), H)";
    Operator operator = Models.equation(text).family().at(new double[] {0.2}).orElseThrow();
    assertArrayEquals(
        new double[] {1 - Math.exp(-4), 1 - Math.exp(-0.5065)},
        Models.value(operator, Vectors.filled(201, 1)),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = grid(0, 1, 57); F(u) = filter(u^3, H) + u",
        "x = grid(0, 1, 57); F(u) = filter(filter(u, H), H); boundary = periodic",
        "x = midpoints(0, 1, 40); F(u) = integral(filter(u(y), H), y, 0, x)",
        "x = index(33); F(u) = filter(exp(1i * x) * u, H)",
        "x = grid(0, 1, 157); F(u) = filter(u, H); boundary = open"
      })
  void hasAnExactAdjoint(String problem) {
    Operator operator = Models.equation(problem + "; H(nu) = 1 / (1 + 0.1i * nu)^2").operator();
    double[] h = Models.random(operator.grid().size(), 2);
    double[] r = Models.random(operator.range().size(), 3);
    double[] forward = new double[r.length];
    double[] backward = new double[h.length];
    Linearization at = operator.linearize(Models.random(h.length, 1));
    at.apply(h, forward);
    at.applyAdjoint(r, backward);
    assertEquals(operator.range().dot(forward, r), operator.grid().dot(h, backward), 1e-13);
  }
}
