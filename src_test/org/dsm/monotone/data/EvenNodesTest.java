package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvenNodesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "%.3f,0,1,300",
    "%.6g,0.0123456789,3.14159265,20000",
    "%.5f,0,1,100000",
    "%.7e,4000,400,3000"
  })
  void nodesThatAreEvenToTheirDigitsAreEven(String format, double a, double b, int n)
      throws Exception {
    String rows =
        IntStream.range(0, n)
            .mapToObj(
                i -> String.format(Locale.ROOT, format + ",%d\n", a + (b - a) * i / (n - 1), i))
            .collect(Collectors.joining());
    DataFiles files = new Folder(directory).with("x,f\n" + rows).files();
    double[] nodes = files.nodes(DATA, "x").value();
    Grid even = grid(nodes[0], nodes[n - 1], n);
    assertArrayEquals(even.axis(0).nodes(), nodes);
    assertEquals(Math.max(a, b), nodes[n - 1], 1e-5);
    assertEquals(a < b ? 0 : n - 1, files.values(DATA, "f", even).value()[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 1 3", "400 401 403 404", "0 0.1 0.2 0.3", "0 0.2501 0.5009 0.75 1"})
  void otherNodesStayAsTheyAre(String nodes) throws Exception {
    DataFiles files = new Folder(directory).with("x\n" + nodes.replace(' ', '\n')).files();
    assertArrayEquals(numbers(nodes), files.nodes(DATA, "x").value());
  }

  @Test
  void droppedSampleIsNoRounding() throws Exception {
    double[] nodes = IntStream.range(0, 5000).filter(i -> i != 2000).asDoubleStream().toArray();
    String rows = Arrays.stream(nodes).mapToObj(x -> x + "\n").collect(Collectors.joining());
    assertArrayEquals(nodes, new Folder(directory).with(rows).files().nodes(DATA, "x").value());
  }
}
