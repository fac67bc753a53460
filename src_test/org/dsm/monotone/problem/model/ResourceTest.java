package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.ObjectName;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.FormCache;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator does with memory and threads, on grids large enough to use them. */
class ResourceTest {
  static final List<String> OPERATORS =
      List.of(
          "x = grid(0, 1, 1e5); F(u) = integral(exp(-abs(x - y)) * u(y), y) + sinh(u)",
          "x = grid(0, 1, 1e5); F(u) = integral(u(y)^3 / sqrt(x - y), y, 0, x)",
          "x = grid(0, 1, 1e5); F(u) = integral(u(y) / (1 + x * y^2), y) + u(x / 2)",
          "x = grid(0, 1, 1e5); F(u) = diff(exp(u) * diff(u, x), x); boundary = dirichlet(0)",
          "x = grid(0, 1, 1100); F(u) = integral(abs(x - y^2) * u(y), y)",
          "i = index(1100); F(u) = sum(abs(sin(i * j)) * u(j), j)",
          "x = grid(0, 1, 300); F(u) = integral(abs(sin(1e3 * x * y)) * u(y), y)",
          "x = grid(0, 1, 400); F(u) = integral(u(y) * u(x - y), y, 0, x)",
          "x = grid(0, 1, 200); y = grid(0, 1, 300); F(u) = integral(exp(-(x - s)^2 - (y - t)^2) * u(s, t), s, t)",
          "x = grid(0, 1, 200); y = grid(0, 1, 300); F(u) = integral(u(s, t) / (1 + (x - s)^2 + (y - t)^2), s, t)");

  /** Handing work to other threads takes a few small objects, whatever the size of the grid. */
  private static final long BYTES_OF_A_HAND_OVER = 4000;

  @ParameterizedTest
  @FieldSource("OPERATORS")
  void productsAllocateNoArrays(String text) throws JMException {
    Products products = new Products(Models.equation(text).operator());
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = allocatedBytes();
      products.run();
      least = Math.min(least, allocatedBytes() - before);
    }
    assertTrue(least < 3 * BYTES_OF_A_HAND_OVER, least + " bytes");
  }

  @ParameterizedTest
  @FieldSource("OPERATORS")
  void theNumberOfThreadsChangesNoBit(String text) throws ExecutionException, InterruptedException {
    assertArrayEquals(onThreads(1, text), onThreads(5, text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integral(u(y) / sqrt(x - y), y, 0, x)",
        "integral(sin(x * u(y)), y)",
        "diff(exp(u) * diff(u, x), x)"
      })
  void whatDoesNotFitIsRefused(String operator) {
    Term formula = Formulas.operator(operator);
    Grid grid = Grid.of(Axis.even("x", 0, 1, 1000));
    Budget tight = new Budget(() -> false, bytes -> bytes <= 4 * 1000 * Double.BYTES);
    assertThrows(
        Budget.Exceeded.class,
        () -> assemble(formula, grid, Boundary.of(Boundary.Kind.NEUMANN), tight, new Notes()));
  }

  @Test
  void aSparsePartThatDoesNotFitIsLeftOut() {
    AtomicBoolean roomy = new AtomicBoolean(true);
    Budget budget = new Budget(() -> false, bytes -> roomy.get());
    Grid grid = Grid.of(Axis.even("x", 0, 1, 100));
    Linearization at =
        assemble(
                Formulas.operator("u^3 + u(x / 2)"),
                grid,
                Boundary.of(Boundary.Kind.FREE),
                budget,
                new Notes())
            .operator()
            .linearize(Models.random(100, 1));
    roomy.set(false);
    assertNull(at.sparsePart());
    roomy.set(true);
    assertNotNull(at.sparsePart());
    roomy.set(false);
    assertNotNull(at.sparsePart(), "the room that it took before is its own");
  }

  private static long allocatedBytes() throws JMException {
    ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
    return (Long)
        ManagementFactory.getPlatformMBeanServer()
            .getAttribute(threads, "CurrentThreadAllocatedBytes");
  }

  /** Parallel work that starts in a pool stays in it. */
  private static double[] onThreads(int count, String text)
      throws ExecutionException, InterruptedException {
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      return pool.submit(() -> new Products(Models.equation(text).operator()).run()).get();
    } finally {
      pool.shutdown();
    }
  }

  /** Computes F′(u)*F′(u)F(u). */
  private static final class Products {
    private final Operator operator;
    private final double[] u;
    private final double[] image;
    private final double[] back;

    Products(Operator operator) {
      this.operator = operator;
      u = Models.random(operator.grid().size(), 1);
      image = new double[u.length];
      back = new double[u.length];
    }

    double[] run() {
      Linearization at = operator.linearize(u);
      at.apply(at.value(), image);
      at.applyAdjoint(image, back);
      return back;
    }
  }

  private static Assembly assemble(
      Term formula, Grid grid, Boundary boundary, Budget budget, Notes notes) {
    Blueprint blueprint =
        new Blueprint(List.of(formula), grid, Samples.atNodes(grid, 1), Conditions.of(boundary));
    return new Assembly(blueprint, Map.of(), true, new FormCache(), budget, notes);
  }
}
