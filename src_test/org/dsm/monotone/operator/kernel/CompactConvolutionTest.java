package org.dsm.monotone.operator.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompactConvolutionTest {
  @ParameterizedTest
  @ValueSource(strings = {"grid", "midpoints"})
  void aLopsidedBlurAgreesWithItsSumAndHasAnAdjoint(String nodes) {
    String text =
        """
        y = %1$s(0, 100, 101)
        x = %1$s(0, 110, 112)
        F(u) = integral(exp(-(y - s - 1)^2 / 3 - (x - t + 2)^2 / 5) * u(s, t), s, t)
        """
            .formatted(nodes);
    Equation equation = new Model(Program.parse(text), Path.of(""), () -> false).equation();
    assertEquals(List.of("2-D convolution, by FFT, O(N log N)"), equation.structure());
    Grid grid = equation.operator().grid();
    Random random = new Random(1);
    double[] u = random.doubles(grid.size()).toArray();
    Linearization at = equation.operator().linearize(u);
    double[] image = at.value().clone();
    for (int node : new int[] {0, 111, 5000, grid.size() - 112, grid.size() - 1}) {
      double sum = 0;
      for (int j = 0; j < u.length; j++) {
        double down = grid.coordinate(node, 0) - grid.coordinate(j, 0) - 1;
        double across = grid.coordinate(node, 1) - grid.coordinate(j, 1) + 2;
        sum += Math.exp(-down * down / 3 - across * across / 5) * grid.weights()[j] * u[j];
      }
      assertEquals(sum, image[node], 1e-11);
    }
    double[] r = random.doubles(grid.size()).toArray();
    double[] back = new double[u.length];
    at.applyAdjoint(r, back);
    assertEquals(1, grid.dot(back, u) / grid.dot(r, image), 1e-12);
  }
}
