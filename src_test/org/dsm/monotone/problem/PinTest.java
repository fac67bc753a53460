package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PinTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(7 * x)",
        "sin(30 * x^2) + x",
        "if(x < 0.4, 1, 3)",
        "exp(-((x - 0.5) / 0.02)^2)",
        "abs(x - 0.3)",
        "sin(pi * x)^2",
        "sin(40 * x) + sin(23 * x)"
      })
  void pinningKeepsTheStatusAndTheSolution(String exact) {
    Result simulated =
        Cases.solve(
            "x = grid(0, 1, 150)\nF(u) = integral(exp(-30 * abs(x - y)) * u(y), y)",
            "exact = " + exact,
            "noise = simulate(1%)");
    Result chosen = Cases.solve(Cases.measured(simulated, "estimate"));
    Result pinned = Cases.solve(chosen.source().with(chosen.assessment().choices()));
    Assessment.Band band = Objects.requireNonNull(chosen.assessment().band());
    Grid grid = chosen.inputs().grid();

    assertEquals(Status.CONVERGED, pinned.status(), pinned.message());
    assertEquals(DoubtCodes.isDoubtful(chosen), DoubtCodes.isDoubtful(pinned));
    assertEquals(
        0,
        grid.distance(pinned.last().solution(), chosen.last().solution()),
        grid.distance(band.lower(), band.upper()) / 3.92,
        chosen.assessment().choices().toString());
    String named =
        "smoothness = "
            + chosen.approach().parameters().get("smoothness").toString().replace(")", "");
    chosen.assessment().choices().stream()
        .filter(choice -> choice.startsWith("smoothness"))
        .forEach(choice -> assertTrue(choice.startsWith(named), choice));
  }

  @Test
  void anUnluckyDrawOfStatedErrorsStaysGreenUnderAGivenPenalty() {
    Random random = new Random(1);
    double[] data =
        IntStream.range(0, 100)
            .mapToDouble(i -> 1 + (random.nextBoolean() ? 1.15 : -1.15) * (0.1 + i / 990.0))
            .toArray();
    Result result =
        Cases.solve(
            "x = grid(0, 1, 100)\nF(u) = u\nnoise = sigma(0.1 + x / 10)\nsmoothness = matern(2.5, 5, 0.1)",
            "f = " + Arrays.toString(data));
    assertEquals(Status.CONVERGED, result.status(), result.message());
  }
}
