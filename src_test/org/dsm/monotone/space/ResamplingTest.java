package org.dsm.monotone.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  private static double[] cubic(Grid grid) {
    return IntStream.range(0, grid.size())
        .mapToDouble(
            i ->
                Math.pow(grid.coordinate(i, 0), 3)
                    * (1 - grid.coordinate(i, 1) * grid.coordinate(i, 1)))
        .toArray();
  }

  @Test
  void cubicsAreCarriedExactly() {
    Grid source =
        Grid.of(Axis.uneven("x", new double[] {0, 0.1, 0.5, 0.6, 1}), Axis.midpoints("y", 0, 2, 7));
    Grid target = Grid.of(Axis.even("x", 0, 1, 12), Axis.even("y", 0, 2, 3));

    assertArrayEquals(cubic(target), Resampling.onto(target, source, cubic(source)), 1e-12);
  }
}
