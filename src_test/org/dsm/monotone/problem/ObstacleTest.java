package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObstacleTest {
  private static final String STRING =
      "x = grid(-1, 1, 201)\nF(u) = -diff(u, x, 2)\nboundary = dirichlet(0)\nf = -2\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = grid(0, 1, 90); y = grid(0, 1, 90); F(u) = -laplace(u); f = 100 * sin(2 * pi * x); bounds = obstacle(-0.3, 0.2 + 0.2 * y); boundary = dirichlet(0)",
        "x = grid(-1, 1, 500); F(u) = -diff(abs(diff(u, x)) * diff(u, x), x); f = -1; boundary = dirichlet(0); bounds = obstacle(0.5 - 2 * x^2, inf)",
        "x = grid(-1, 1, 500); F(u) = -diff(u, x, 2) + exp(5 * u); f = 1000 * sin(6 * x); boundary = dirichlet(0); bounds = obstacle(-1, 1)",
        "x = grid(-1, 1, 100); F(u) = diff(diff(u, x, 2), x, 2); f = -100; boundary = dirichlet(0); bounds = obstacle(-0.5, inf)",
        "x = grid(0, 1, 200); F(u) = -diff(u, x, 2); f = -1; boundary = neumann; bounds = obstacle(sin(5 * x), inf)",
        "x = grid(0, 1e-3, 200); F(u) = -2e11 * diff(u, x, 2); f = -1e12; boundary = dirichlet(0); bounds = obstacle(-1e-7, inf)",
        "i = index(1000); F(u) = 2 * u - u(i - 1) - u(i + 1); f = 1e-6 * sin(i / 100); bounds = obstacle(0, inf)",
        "x = midpoints(-1, 1, 60); F(p) = integral(-log(abs(x - y) / 3) * p(y), y); f = 1 - 2 * x^2; bounds = obstacle(0, inf)",
        "i = index(3); F(u) = [[0, 0, 1], [0, 0, 2], [-1, -2, 0]] * u; f = [1, 1, -4]; bounds = obstacle(0, inf)",
        "x = grid(0, 1, 200); F(u, v) = [-diff(u, x, 2) - v, -diff(v, x, 2) + u]; f = [-20, 1]; boundary = dirichlet(0); bounds = [obstacle(-1, inf), none]",
        "x = grid(0, 1, 200); F(u) = -diff(u, x, 2); f = -20; noise = simulate(5%); boundary = dirichlet(0); bounds = obstacle(-1, inf)"
      })
  void meetsTheVariationalInequality(String statements) {
    Result result = Cases.solve(statements.replace("; ", "\n"));
    Contact contact = Contact.of(result).orElseThrow();
    Bounds bounds = Objects.requireNonNull(result.inputs().obstacles());
    double[] data = result.inputs().data();
    double slack = 1e-6 * Math.max(Vectors.maxAbs(data), Vectors.maxAbs(contact.reaction()));

    assertEquals(Status.CONVERGED, result.status(), result.message());
    assertTrue(contact.count() > 0 && contact.count() < data.length);
    for (int i = 0; i < data.length; i++) {
      double u = result.last().solution()[i];
      double misfit = result.last().fitted()[i] - data[i];
      assertTrue(u >= bounds.lower(i) && u <= bounds.upper(i));
      assertTrue(
          contact.side()[i] == 0 ? Math.abs(misfit) <= slack : contact.side()[i] * misfit <= slack,
          "at " + i);
    }
  }

  @Test
  void aFloorBearsTheLoadOnThePartThatRestsOnIt() {
    Result result = Cases.solve(STRING, "bounds = obstacle(-0.25, inf)");
    Contact contact = Contact.of(result).orElseThrow();

    assertEquals(101, contact.count());
    assertEquals(2, contact.total(result.inputs().grid()), 1e-9);
    assertTrue(Csv.contact(result).orElseThrow().text().startsWith("x,u,contact,reaction\n"));
    assertTrue(Json.result(result).text().contains("\"nodes\": 101"));
    assertTrue(Summary.text(result).contains("101 of 201 nodes, first at x = -0.5"));
    assertTrue(Charts.all(result).stream().anyMatch(figure -> figure.id().equals("reaction")));
  }

  @Test
  void aFinerGridTakesFewMoreSteps() {
    long coarse = Cases.solve(STRING, "bounds = obstacle(-0.25, inf)").last().iterations();
    long fine =
        Cases.solve(STRING, "bounds = obstacle(-0.25, inf)", "x = grid(-1, 1, 20001)")
            .last()
            .iterations();

    assertTrue(fine < 3 * coarse, coarse + " and " + fine);
  }

  @Test
  void boundsThatAreMeantAsAnObstacleGetTheFix() {
    String text = STRING + "bounds = between(-0.25, inf)";
    Result stalled = Cases.solve(text);
    Result mended = Cases.solve(Faults.mended(text, Faults.warning(stalled, Code.BOUNDS_TOUCHED)));

    assertEquals(Status.STALLED, stalled.status());
    assertEquals(Status.CONVERGED, mended.status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bounds = obstacle(0.1, inf) | INVALID_VALUE | obstacle(0.1, inf)",
        "bounds = obstacle(-inf, x) | INVALID_VALUE | obstacle(-inf, x)",
        "bounds = obstacle(x, -x) | INVALID_VALUE | obstacle(x, -x)",
        "bounds = obstacle(-1, 1); method = gradient | UNSUPPORTED | gradient",
        "bounds = obstacle(-1, 1); smoothness = matern(1.5, 1) | UNSUPPORTED | matern(1.5, 1)"
      })
  void aFaultIsLocated(String statements, Code code, String place) {
    Faults.assertError(STRING + statements.replace("; ", "\n"), code, place);
  }
}
