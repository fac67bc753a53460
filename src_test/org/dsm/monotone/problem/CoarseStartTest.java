package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dsm.monotone.solver.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseStartTest {
  private static Result solve(String equation, int side) {
    return Cases.solve("x = grid(-1, 1, %d)\ny = grid(-1, 1, %<d)\n".formatted(side) + equation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        F(u) = -laplace(u) + 10 * exp(u)
        boundary = dirichlet(0)
        f = 0
        """,
        """
        a(u) = 1 / sqrt(1 + diff(u, x)^2 + diff(u, y)^2)
        F(u) = -diff(a(u) * diff(u, x), x) - diff(a(u) * diff(u, y), y)
        boundary = dirichlet(x^2 + sin(2 * y))
        f = 0
        """,
        """
        F(u) = -laplace(u)
        bounds = obstacle(0.5 - x^2 - y^2, inf)
        boundary = dirichlet(0)
        f = 0
        """
      })
  void aFinerGridTakesFewStepsAndAgreesWithACoarseOne(String equation) {
    Result coarse = solve(equation, 41);
    Result fine = solve(equation, 161);

    assertEquals(Status.CONVERGED, fine.status());
    assertEquals("coarser grids", fine.approach().parameters().get("after"));
    assertTrue(fine.last().iterations() <= 8, fine.last().iterations() + " steps");
    assertEquals(
        coarse.last().solution()[10 * 41 + 15], fine.last().solution()[40 * 161 + 60], 2e-3);
  }
}
