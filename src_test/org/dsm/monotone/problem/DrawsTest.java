package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final String LINE = "x = grid(0, 1, 121); exact = 1 + sin(7 * x); ";
  private static final String LAG = "integral(exp(-(x - y) / tau) / tau * u(y), y, 0, x)";
  private static final String PLANE =
      "x = grid(0, 1, 32); y = grid(0, 1, 32); F(u) = integral(exp(-((x - s)^2 + (y - t)^2) / 0.004) * u(s, t), s, t); ";

  private static Result solve(String statements) {
    return Cases.solve(statements.replace("; ", "\n"), "noise = simulate(1%)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINE + "tau = 0.1; F(u) = " + LAG,
        LINE + "tau = 0.1; F(u) = " + LAG + "; bounds = between(0, inf); method = auto",
        LINE + "F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3",
        LINE + "F(u) = integral(exp(-((x - y) / 0.03)^2) * u(y), y); boundary = open",
        LINE + "F(u) = -diff(u, x, 2) + u; boundary = dirichlet(1, 1 + sin(7))",
        "x = grid(0, 1, 81); F(u, v) = [integral(u(y) + v(y), y, 0, x), u - v]; exact = [sin(5 * x), x]",
        PLANE + "exact = sin(7 * x) * cos(4 * y); smoothness = matern(2.5, 0.3)"
      })
  void theDrawsSpreadAsTheBandDoes(String statements) {
    Result result = solve(statements);
    Assessment.Band band = Objects.requireNonNull(result.assessment().band());
    Grid grid = result.inputs().grid();
    assertEquals(
        0,
        Math.log(spread(result) / (grid.distance(band.lower(), band.upper()) / 3.92)),
        Math.log(1.5));
  }

  @Test
  void underEdgesTheDrawsSpreadAsTheErrorDoes() {
    Result result = solve(PLANE + "exact = if(x + y < 0.9, 1, 3); smoothness = edges");
    double error =
        result.inputs().grid().distance(result.last().solution(), result.inputs().exact());
    assertEquals(0, Math.log(spread(result) / error), Math.log(2));
  }

  private static double spread(Result result) {
    return Math.sqrt(
        result.assessment().draws().orElseThrow().first(64, () -> false).stream()
            .mapToDouble(
                draw ->
                    Math.pow(
                        result.inputs().grid().distance(draw.u(), result.last().solution()), 2))
            .average()
            .orElseThrow());
  }

  @Test
  void aDrawDependsOnlyOnItsIndexAndKeepsTheBounds() {
    String text = LINE + "tau = 0.1; F(u) = " + LAG + "; bounds = between(0, 1.9)";
    Draws one = solve(text).assessment().draws().orElseThrow();
    Draws other = solve(text).assessment().draws().orElseThrow();
    double[] late = one.get(70).u();
    assertArrayEquals(late, other.first(71, () -> false).get(70).u());
    assertFalse(Arrays.equals(late, one.get(71).u()));
    assertTrue(Arrays.stream(late).allMatch(value -> value >= 0 && value <= 1.9));
    assertThrows(CancellationException.class, () -> one.first(2, () -> true));
  }

  @Test
  void constantsAreDrawnWithTheSolutionThatGoesWithThem() {
    String known =
        LINE + "tau = 0.1; level = 2; F(u) = [level + integral(u(y), y, 0, x), " + LAG + "]";
    Result result =
        Cases.solve(
            solve(known)
                .source()
                .with(
                    List.of(
                        "noise = estimate",
                        "tau = unknown(0.2)",
                        "level = unknown",
                        "f = " + twoLists(solve(known)))));
    List<Draws.Draw> draws = result.assessment().draws().orElseThrow().first(256, () -> false);
    for (int k = 0; k < 2; k++) {
      Assessment.FittedConstant constant = result.assessment().constants().get(k);
      int index = k;
      double squares =
          draws.stream()
              .mapToDouble(draw -> Math.pow(draw.constants()[index] - constant.value(), 2))
              .average()
              .orElseThrow();
      assertEquals(
          1,
          3.92 * Math.sqrt(squares) / (constant.upper() - constant.lower()),
          0.2,
          constant.name());
    }
    // The first samples fix the level plus the integral of u far better than either alone.
    double[] u = result.last().solution();
    double level = result.assessment().constants().get(1).value();
    assertTrue(
        draws.stream()
                .mapToDouble(
                    draw ->
                        (draw.constants()[1] - level)
                            * IntStream.range(0, 10).mapToDouble(i -> draw.u()[i] - u[i]).sum())
                .sum()
            < 0);
  }

  private static String twoLists(Result result) {
    double[] data = result.inputs().data();
    return Arrays.deepToString(
        new double[][] {
          result.inputs().samples().part(data, 0), result.inputs().samples().part(data, 1)
        });
  }

  @Test
  void aSavedRunHasTheSameDrawsAgain() {
    Result result = solve(LINE + "tau = 0.1; F(u) = " + LAG);
    Assessment found = result.assessment();
    Assessment.Band band = new Assessment.Band(found.band().lower(), found.band().upper());
    Assessment kept =
        new Assessment(
            List.of(), found.noise(), found.missing(), found.outliers(), band, "", List.of(), 0);
    Function<Source, Result> saved =
        source ->
            new Result(
                source,
                result.status(),
                "",
                result.inputs(),
                result.approach(),
                result.last(),
                kept,
                List.of(),
                result.monotonicity(),
                List.of(),
                0,
                0);

    Draws again = Draws.of(saved.apply(result.source()), () -> false).orElseThrow();
    assertArrayEquals(found.draws().orElseThrow().get(3).u(), again.get(3).u());
    assertTrue(Csv.draws(result, again.first(2, () -> false)).text().startsWith("x,draw1,draw2\n"));
    assertTrue(
        Draws.of(saved.apply(result.source().with(List.of("tau = 0.2"))), () -> false).isEmpty());
  }

  @Test
  void exactDataHasNone() {
    assertTrue(Cases.solve(Cases.WIENER, "exact = x").assessment().draws().isEmpty());
  }
}
