package org.dsm.monotone.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftedSolverTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = grid(0, 1, 50); F(u) = exp(u) | node by node",
        "x = grid(0, 1, 50); F(u) = integral(u(y), y, 0, x) + u^3 | dense LU",
        "i = index(5000); F(u) = 3 * u - 2 * u(i - 1) + u^3 | sparse LU",
        "x = grid(0, 1, 900); F(u) = -diff(u, x, 2) + u; boundary = periodic | sparse LU",
        "x = grid(0, 1, 900); F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 | conjugate gradients",
        "x = grid(0, 1, 900); F(u) = integral(u(y), y, 0, x) + u^3 | GMRES",
        "x = grid(0, 1, 900); F(u) = integral(cos(x - y) * u(y), y) * 9 - u | GMRES",
        "x = grid(0, 1, 100); y = grid(0, 1, 100); F(u) = -laplace(u) + 9 * diff(u, x); boundary = dirichlet(0) | multigrid",
        "x = grid(0, 1, 100); y = grid(0, 1, 100); F(u) = -laplace(u) - 3000 * u; boundary = dirichlet(0) | sparse LU",
        "x = grid(0, 1, 90); y = grid(0, 1, 90); F(u) = if(x < y, 1, 0.02) * (u - laplace(u)); boundary = dirichlet(0) | multigrid",
        "x = grid(0, 1, 40); y = grid(0, 1, 40); F(u) = u - laplace(u); boundary = periodic | sparse LU"
      })
  void solvesTheShiftedSystemAndLeavesItsInputs(String statements, String name) {
    Operator operator = operator(statements);
    int size = operator.grid().size();
    double[] u = new SplittableRandom(1).doubles(size, 0.5, 1).toArray();
    double[] r = new SplittableRandom(2).doubles(size, -1, 1).toArray();
    double[] kept = r.clone();
    Linearization at = operator.linearize(u);
    ShiftedSolver solver = new ShiftedSolver(operator);
    double[] x = new double[size];
    double[] image = new double[size];

    for (double a : new double[] {0.5, 0.01}) {
      solver.solve(at, a, r, 1e-10, x);

      at.apply(x, image);
      Vectors.addScaled(image, a, x, image);
      assertArrayEquals(kept, r);
      assertArrayEquals(r, image, 1e-7);
      assertEquals(name, solver.name());
    }
  }

  /** EJML reports success on such a matrix, so only the numbers can tell. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"i = index(2); F(u) = sum(u(j), j)", "i = index(2); F(u) = (i - 1) * u"})
  void aSingularSystemGivesNoFiniteAnswer(String statements) {
    Operator operator = operator(statements);
    double[] x = new double[2];

    new ShiftedSolver(operator)
        .solve(operator.linearize(new double[2]), 0, new double[] {1, 2}, 1e-10, x);

    assertTrue(Vectors.firstNotFinite(x) >= 0);
  }

  private static Operator operator(String statements) {
    return new Model(Program.parse(statements.replace("; ", "\n")), Path.of(""), () -> false)
        .equation()
        .operator();
  }
}
