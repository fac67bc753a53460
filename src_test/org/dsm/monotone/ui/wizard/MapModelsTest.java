package org.dsm.monotone.ui.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The models that take a whole table, on the data of the examples. */
class MapModelsTest {
  private static final Path EXAMPLES = Path.of("examples").toAbsolutePath();

  @Test
  void aSinogram() throws Exception {
    assertShowsThePipe(Written.of(EXAMPLES.resolve("sinogram.csv"), "sinogram", Map.of()).solved());
  }

  @Test
  void aSinogramWithAViewInEachColumnAndItsAxisOffTheMiddle(@TempDir Path folder) throws Exception {
    List<String[]> views =
        Files.readAllLines(EXAMPLES.resolve("sinogram.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    Path turned =
        Files.write(
            folder.resolve("a.csv"),
            IntStream.range(2, 64)
                .mapToObj(k -> views.stream().map(view -> view[k]).collect(Collectors.joining(",")))
                .toList());
    Result result =
        Written.of(turned, "sinogram", Map.of("layout", 2.0)).fitting("centre").solved();
    assertEquals(-1, result.assessment().constants().get(0).value(), 0.05);
    assertShowsThePipe(result);
  }

  private static void assertShowsThePipe(Result result) {
    int side = result.inputs().grid().columns();
    int middle = side / 2 * side + side / 2;
    double[] u = result.last().solution();
    assertEquals(0.06, u[middle - 26], 0.006);
    assertEquals(0.015, u[middle], 0.002);
    assertEquals(0, u[middle + 6 * side + 12], 0.003);
  }

  @Test
  void aRelaxationMap() throws Exception {
    Map<String, Double> times = Map.of("first_wait", 1e-3, "last_wait", 10.0, "spacing", 0.005);
    Result result =
        Written.of(EXAMPLES.resolve("relaxation-map.csv"), "relaxation-map", times).solved();
    assertEquals(5 * Math.PI, result.assessment().numbers().get(0).value(), 0.1);
  }
}
