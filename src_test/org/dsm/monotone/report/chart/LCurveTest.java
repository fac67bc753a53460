package org.dsm.monotone.report.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dsm.monotone.problem.Cases;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LCurveTest {
  private static final Source FILE =
      Cases.source(
          """
          x = grid(0, 1, 50)
          F(u) = integral(u(y), y, 0, x)
          exact = sin(5 * x)
          noise = simulate(2%)
          weight = 0.001
          length = 0.3
          smoothness = matern(2.5, length, weight)
          """);

  private static List<Figure> figures(String statement) {
    return Charts.all(Sweep.of(FILE, statement).solve(new RunListener() {}));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weight = [1e-2, 1e-6, 1e-4]",
        "smoothness = [matern(2.5, 0.3, 1e-2), matern(2.5, 0.3, 1e-6), matern(2.5, 0.3, 1e-4)]"
      })
  void aHeavierPriorTradesResidualForSize(String statement) {
    Figure figure = figures(statement).get(1);
    assertEquals("l-curve", figure.id());
    XYDataset curve = figure.plot().getDataset();
    assertTrue(curve.getYValue(0, 0) > curve.getYValue(0, 1));
    assertTrue(curve.getYValue(0, 1) > curve.getYValue(0, 2));
    Painted painted = Painted.of(figure);
    String tooltip = figure.plot().describe(painted.at(curve.getXValue(0, 2), 1), painted.area());
    assertTrue(tooltip.startsWith("1e-2\n"), tooltip);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "length = [0.1, 0.3]",
        "smoothness = [matern(0.5, 0.3, 1e-2), matern(2.5, 0.3, 1e-4)]"
      })
  void sizesInDifferentSpacesAreNotCompared(String statement) {
    assertEquals(
        List.of("sweep", "sweep-cost"), figures(statement).stream().map(Figure::id).toList());
  }
}
