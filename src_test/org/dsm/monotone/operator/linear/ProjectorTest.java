package org.dsm.monotone.operator.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectorTest {
  private static final int RAYS = 300;

  private final Random random = new Random(1);

  private static Stream<Grid> grids() {
    return Stream.of(
        Grid.of(Axis.even("x", -1, 1, 41), Axis.even("y", -1, 1, 150)),
        Grid.of(Axis.midpoints("x", -1, 1, 130), Axis.midpoints("y", -1, 1, 37)));
  }

  private List<double[]> ends(double reach) {
    return Stream.generate(() -> random.doubles(RAYS, -reach, reach).toArray()).limit(4).toList();
  }

  @ParameterizedTest
  @MethodSource("grids")
  void theTransposeIsExact(Grid grid) {
    Projector projector = new Projector(grid, ends(2), Budget.UNLIMITED);
    double[] u = random.doubles(grid.size(), -1, 1).toArray();
    double[] data = random.doubles(RAYS, -1, 1).toArray();
    double[] image = new double[RAYS];
    double[] back = new double[grid.size()];
    projector.apply(u, image);
    projector.applyTransposed(data, back);
    assertEquals(Vectors.dot(image, data), Vectors.dot(u, back), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("grids")
  void aSlopeGivesItsMiddleValueTimesTheLength(Grid grid) {
    List<double[]> ends = ends(0.9);
    double[] u =
        IntStream.range(0, grid.size())
            .mapToDouble(i -> 3 + grid.coordinate(i, 0) - 2 * grid.coordinate(i, 1))
            .toArray();
    double[] image = new double[RAYS];
    new Projector(grid, ends, Budget.UNLIMITED).apply(u, image);
    for (int k = 0; k < RAYS; k++) {
      int ray = k;
      double[] at = ends.stream().mapToDouble(end -> end[ray]).toArray();
      double middle = 3 + (at[0] + at[2]) / 2 - (at[1] + at[3]);
      assertEquals(middle * Math.hypot(at[2] - at[0], at[3] - at[1]), image[k], 2e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-5, 0.3, 5, 0.3, 2",
    "-2, -2, 2, 2, 2.8284271247",
    "-5, 1, 5, 1, 2",
    "-5, 1.01, 5, 1.01, 0",
    "0.2, 0.2, 0.2, 0.2, 0",
    "0, 0, 0, -1e9, 1"
  })
  void onlyWhatLiesInTheGridCounts(double x0, double y0, double x1, double y1, double length) {
    List<double[]> ends = Stream.of(x0, y0, x1, y1).map(end -> new double[] {end}).toList();
    grids()
        .forEach(
            grid -> {
              double[] image = new double[1];
              new Projector(grid, ends, Budget.UNLIMITED)
                  .apply(Vectors.filled(grid.size(), 1), image);
              assertEquals(length, image[0], 1e-6);
            });
  }
}
