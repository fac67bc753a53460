package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.ForkJoinPool;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        t = grid(0, 10, 150)
        F(u) = integral(exp(s - t) * u(s), s, 0, t)
        exact = if(t > 3, 2, 0) + abs(t - 7)
        noise = simulate(1%, seed = 2)
        """,
        """
        x = grid(0, 1, 200)
        y = grid(0, 1, 200)
        F(u) = -laplace(u) + 10 * exp(u)
        boundary = dirichlet(x * y)
        f = 0
        """,
        """
        i = index(300000)
        F(u) = 2 * u - u(i - 1) - u(i + 1) + exp(u) - 1
        f = sin(i / 100) / 2
        stop = tolerance(1e-8)
        """
      })
  void theNumberOfThreadsChangesNoBit(String text) {
    Result alone = on(1, text);

    assertEquals(Status.CONVERGED, alone.status());
    assertArrayEquals(alone.last().solution(), on(5, text).last().solution());
  }

  private static Result on(int threads, String text) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> Cases.solve(text)).join();
    } finally {
      pool.shutdown();
    }
  }
}
