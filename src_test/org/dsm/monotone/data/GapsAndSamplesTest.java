package org.dsm.monotone.data;

import static java.lang.Double.NaN;
import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapsAndSamplesTest {
  private static final List<String> TIME = List.of("t");

  @TempDir Path path;

  private DataFiles files(String text) throws Exception {
    return new Folder(path).with(text).files();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,f\n0,\n0.25,2.5\n0.5,\n0.75,4\n1,\n",
        "x,signal\n0,\n0.25,2.5\n0.5,\n0.75,4\n1,\n",
        "0,\n0.25,2.5\n0.5,\n0.75,4\n1,\n",
        "x;f\n1;#N/A\n0,75;4\n0,5;NA\n0,25;2,5\n0;\n",
        "x\tf\n0\t\n0.25\t2.5\n0.5\tnan\n0.75\t4\n1\t\n",
        "NaN\n2.5\nNA\n4\n#N/A\n"
      })
  void gapsKeepTheirRowsEvenAtTheEnds(String text) throws Exception {
    assertArrayEquals(
        new double[] {NaN, 2.5, NaN, 4, NaN},
        files(text).valuesWithGaps(DATA, "f", grid(0, 1, 5)).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,y\n1,\n2,\n3,\n4,\n5,7.5\n", "1,\n2,\n3,\n4,\n5,7.5\n"})
  void columnThatIsMostlyGapsIsStillTheValues(String text) throws Exception {
    assertArrayEquals(
        new double[] {NaN, NaN, NaN, NaN, 7.5}, files(text).column(DATA, "f", TIME, true).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "#DIV/0!", "high"})
  void failureIsNoGap(String cell) throws Exception {
    DataFiles files = files("x,f\n0,\n1," + cell + "\n2,3\n");
    refused(
        "line 3: column \"f\" holds \"" + cell,
        () -> files.valuesWithGaps(DATA, "f", grid(0, 2, 3)));
  }

  @Test
  void columnOfNothingButGapsIsNamed() throws Exception {
    DataFiles files = files("t,y\n0,\n1,NA\n2,\n");
    refused("every value in column \"y\" is missing", () -> files.column(DATA, "f", TIME, true));
    refused("line 2: column \"y\" is empty", () -> files.column(DATA, "y", TIME, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5,,3\n4,5,NaN\n", "x,y,f\n0,0,1.5\n0,1,\n0,2,3\n1,0,4\n1,1,5\n1,2,\n"})
  void surfaceHasGapsToo(String text) throws Exception {
    Grid grid = Grid.of(Axis.even("x", 0, 1, 2), Axis.even("y", 0, 2, 3));
    assertArrayEquals(
        new double[] {1.5, NaN, 3, 4, 5, NaN}, files(text).valuesWithGaps(DATA, "f", grid).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"y,t\n7,0.5\n8,0.1\n9,0.5\n", "0.5 7\n0.1 8\n0.5 9\n"})
  void samplesKeepTheirOrderAndRepeats(String text) throws Exception {
    DataFiles files = files(text);
    assertArrayEquals(new double[] {0.5, 0.1, 0.5}, files.samples(DATA, "t").value());
    assertArrayEquals(new double[] {7, 8, 9}, files.column(DATA, "f", TIME, false).value());
  }

  @Test
  void oneSampleIsEnough() throws Exception {
    DataFiles files = files("t,f\n0.5,7\n");
    assertArrayEquals(new double[] {0.5}, files.samples(DATA, "t").value());
    assertArrayEquals(new double[] {7}, files.column(DATA, "f", TIME, true).value());
  }
}
