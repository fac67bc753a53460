package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class SystemsTest extends ViewTest {
  private static List<String> titles(Page page) {
    return charts(page).stream().map(chart -> chart.figure().title()).toList();
  }

  @Test
  void anObstacleIsShownWithItsContactSet() throws Exception {
    solve(
        file(
            "a.meq",
            """
            x = grid(-1, 1, 201)
            F(u) = -diff(u, x, 2)
            boundary = dirichlet(0)
            bounds = obstacle(0.5 - 2 * x^2, inf)
            f = 0
            """));

    assertEquals(List.of("Solution", "Reaction"), titles(Page.SOLUTION));
    assertTrue(
        series(charts(Page.SOLUTION).get(0)).keySet().containsAll(List.of("obstacle", "contact")));
    assertTrue(newest().outcome().hasContact());
    String table = new Exports(view().pages().scene().selection()).contact().text();
    assertTrue(table.startsWith("x,u,contact,reaction\n"));
  }

  @Test
  void eachUnknownFunctionHasItsOwnMap() throws Exception {
    solve(
        file(
            "a.meq",
            """
            x = grid(0, 1, 30)
            y = grid(0, 1, 30)
            F(u, v) = [-laplace(u) + v, -laplace(v) - u]
            boundary = [dirichlet(0), dirichlet(x)]
            f = [10, 0]
            """));

    assertEquals(List.of("Solution u", "Solution v"), titles(Page.SOLUTION));
    assertEquals(List.of("Solution u", "Solution v"), titles(Page.RESULT).subList(0, 2));
  }
}
