package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What is broken or ambiguous gets an error with file, line and cause. In the tables, / ends a
 * line.
 */
class RefusalsTest {
  private static final Grid GRID = Folder.grid(0, 1, 3);

  private Folder folder;

  @BeforeEach
  void createFolder(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      x,f/0,1.5/0.5,/1,3.5              => line 3: column "f" is empty
      x,f/0,NaN/0.5,2.5/1,3.5           => line 2: column "f" holds "NaN", which is not a finite number
      x,f/0,1.5/0.5,2.5/1,-inf          => line 4: column "f" holds "-inf"
      x,f/0,NaN/0.5,NaN/1,NaN           => line 2: column "f" holds "NaN"
      x,f/0,/0.5,/1,                    => line 2: column "f" is empty
      x,f/0,oops/0.5,2.5/1,3.5          => line 2: column "f" holds "oops", which is not a number
      x,f/oops,1.5/0.5,2.5/1,3.5        => line 2: column "x" holds "oops"
      x,f/0,1.5/0.5,1e999/1,3.5         => line 3: column "f" holds "1e999", which is too large
      x,f/0,1.5/0.5,2.5f/1,3.5          => line 3: column "f" holds "2.5f"
      x,f/0,1.5/0.5,0x10/1,3.5          => line 3: column "f" holds "0x10"
      x,f/0,1.5/0.5,12%/1,3.5           => line 3: column "f" holds "12%"
      f/#NUM!/2.5/3.5                   => line 2: column "f" holds "#NUM!"
      x,f/0,1.5/oops/1,3.5              => line 3: "oops" stands between rows
      f/1.5//3.5                        => There is no value in line 3
      x,f/0,1.5/0.5/1,3.5               => line 3: this row has 1 cell, but the others have 2
      x f/0 1.5/0.5 2.5/1               => line 4: this row has 1 cell
      x,f/0,1.5/0.5,2,5/1,3.5           => line 3: this row has 3 cells, but the others have 2
      x,f/0,0,1,5/0,5,2,5/1,0,3,5       => line 2: this row has 4 cells, but the header has 2
      x,f/0,1.5/x,f/0.5,2.5/1,3.5       => line 3: "x f" stands between rows
      x,f,n/0,1.5,"a/0.5,2.5,b/1,3.5,c  => line 2: a quote is opened here and not closed
      x;f/0;1,5/0,5;2.5/1;3,5           => line 3: column "f" holds "2.5", but the file's decimal mark is a comma
      x,f/0,1.5/0,2.5/1,3.5             => line 3: the node 0 in column "x" is repeated
      x,f/0,1.5/1,2.5/0.5,3.5           => line 4: the nodes in column "x" are out of order
      x,f/0,1.5/0.6,2.5/1,3.5           => line 3: the file has x = 0.6 where the grid has 0.5
      0,1.5/5,2.5/10,3.5                => line 2: the file has x = 5 where the grid has 0.5
      x,f/0,1.5/1,3.5                   => it has 2 values, but the grid x has 3 nodes
      x,a,b/0,1,2.5/0.5,3,4/1,5,6       => not clear which column holds the values: "a", "b"
      x,f,f/0,1,2.5/0.5,3,4/1,5,6       => columns 2 and 3 are both named "f"
      time,signal/0,n.a./0.5,n.a./1,n.a. => column "signal" holds no numbers
      x/0/0.5/1                         => no column of values
      x,f                               => there are no numbers in it
      "x,f"/"0.0,1.5"/"0.5,2.5"         => This line holds "0.5,2.5" as one cell
      0,1/0.0,5/0.2,2/0.4,3/0.6,1/1.0,7 => repeated. If the first row holds the names of the columns, add header = 1
      f/1,234/2,345/3,456               => line 2: "1,234" is ambiguous
      f/"1,234"/5/6                     => line 2: "1,234" is ambiguous
      1,234/2,345/3,456                 => line 1: "1,234" is ambiguous
      1,5/2,25/4,75                     => line 1: "1,5" is ambiguous
      Calibration run/1,2/11,0/21,1     => line 2: "1,2" is ambiguous
      n;f/1;1.234/2;2.345/3;3.456       => line 2: "1.234" is ambiguous
      n\tf/1\t987/2\t1.080/3\t1.156   => line 3: "1.080" is ambiguous
      n,f/1,87/2,1.081/3,1.156          => line 3: "1.081" is ambiguous
      f/12.345/13.456/14,5              => line 2: "12.345" is ambiguous
      """)
  void namesTheLineAndTheCause(String text, String message) throws Exception {
    folder.with(text.replace('/', '\n'));
    assertTrue(refused(message, () -> folder.values(GRID)).getMessage().startsWith("data.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      f/1,234/2,345/3,456           => decimal   => , => 3.456
      f/1,234/2,345/3,456           => decimal   => . => 3456
      1,234/2,345/3,456             => decimal   => . => 3456
      1,234/2,345/3,456             => decimal   => , => 3.456
      1,234/2,345/3,456             => separator => , => 456
      n;f/1;1.234/2;2.345/3;3.456   => decimal   => , => 3456
      n;f/1;1.234/2;2.345/3;3.456   => decimal   => . => 3.456
      x,a,b/0,1,2.5/0.5,3,4/1,5,6   => column    => b => 6
      """)
  void anOfferedOptionSettlesIt(String text, String option, String value, double last)
      throws Exception {
    folder.with(text.replace('/', '\n'));
    DataException e = assertThrows(DataException.class, () -> folder.values(GRID));
    assertTrue(e.remedies().contains(Remedy.of(option, value)), e.remedies().toString());
    assertEquals(last, folder.values(DATA.with(option, value), GRID)[2]);
  }

  @Test
  void anotherCellSettlesIt() throws Exception {
    assertArrayEquals(new double[] {1.234, 0.5, 7}, folder.with("f\n1,234\n0,5\n7").values(GRID));
    assertArrayEquals(
        new double[] {1234, 0.5, 7}, folder.with("f\n\"1,234\"\n0.5\n7").values(GRID));
    assertArrayEquals(
        new double[] {1234, 2345678, 7}, folder.with("f\n1,234\n2,345,678\n7").values(GRID));
  }

  @Test
  void numbersForNamesNeedTheHeaderOption() throws Exception {
    folder.with("x,400,500\n0,1.5,4\n0.5,2.5,5\n1,3.5,6\n");
    Request request = DATA.with("header", 1.0).with("column", "500");
    assertArrayEquals(new double[] {4, 5, 6}, folder.values(request, GRID));
    folder.with("0\n1.5\n2.5\n3.5\n");
    assertEquals(
        List.of(Remedy.of("header", 1)), refused("4 values", () -> folder.values(GRID)).remedies());
    assertArrayEquals(new double[] {1.5, 2.5, 3.5}, folder.values(DATA.with("skip", 1.0), GRID));
  }

  @Test
  void aGridThatDisagreesOffersTheFilesNodes() throws Exception {
    folder.with("X,f\n0,1.5\n0.7,2.5\n1,3.5\n");
    DataException e = assertThrows(DataException.class, () -> folder.values(GRID));
    assertEquals(DataException.Kind.GRID_MISMATCH, e.kind());
    assertEquals(Optional.of("\"X\""), e.nodesColumn());
  }

  @Test
  void cellCentresAreNotTheirEdges() throws Exception {
    folder.with("x,f\n0,1.5\n1,2.5\n2,3.5\n");
    refused("where the grid has 0.5", () -> folder.values(Grid.of(Axis.midpoints("x", 0, 3, 3))));
  }

  @Test
  void warnsOfACoordinateUnderAnotherName() throws Exception {
    Reading<double[]> reading =
        folder.with("time,f\n30,1.5\n20,2.5\n10,3.5\n").files().values(DATA, "f", GRID);
    assertArrayEquals(new double[] {1.5, 2.5, 3.5}, reading.value());
    assertTrue(reading.warnings().get(0).contains("\"time\" runs from 30 to 10"));
  }

  @ParameterizedTest
  @CsvSource({
    "0 0.25 0.75 0.5 1, line 5: the nodes in column \"time\" are out of order",
    "0.5 0 1 0.25 0.75, line 3: the nodes in column \"time\" are out of order",
    "0 0.25 0.25 0.75 1, line 4: the node 0.25 in column \"time\" is repeated",
    "0 0.25 0.6 0.75 1, line 4: the file has x = 0.6 where the grid has 0.5",
    "0 0.25 NaN 0.75 1, line 4: column \"time\" holds \"NaN\""
  })
  void aDamagedCoordinateIsRefusedUnderAnyName(String times, String message) throws Exception {
    folder.with("time,f\n" + times.replace(" ", ",7.5\n") + ",7.5\n");
    refused(message, () -> folder.values(Folder.grid(0, 1, 5)));
  }

  @Test
  void warnsOfACoordinateInOtherUnitsDespiteASlip() throws Exception {
    folder.with("time,f\n" + "10 20 30 30 50 60 70 80".replace(" ", ",7.5\n") + ",7.5\n");
    List<String> warnings = folder.files().values(DATA, "f", Folder.grid(0, 1, 8)).warnings();
    assertTrue(warnings.get(0).contains("\"time\" runs from 10 to 80"));
  }

  @Test
  void refusesOptionsThatMakeNoSense() throws Exception {
    folder.with("x,f\n0,1.5\n0.5,2.5\n1,3.5\n");
    refused(
        "no column \"g\". Its columns are x, f",
        () -> folder.values(DATA.with("column", "g"), GRID));
    refused("no column 3", () -> folder.values(DATA.with("column", 3.0), GRID));
    refused("whole number from 1", () -> folder.values(DATA.with("column", 0.0), GRID));
    refused("skip must be", () -> folder.values(DATA.with("skip", 1.5), GRID));
    refused("decimal must be", () -> folder.values(DATA.with("decimal", ";"), GRID));
    refused("separator must be", () -> folder.values(DATA.with("separator", "x"), GRID));
    refused("no sheets", () -> folder.values(DATA.with("sheet", 1.0), GRID));
  }

  @Test
  void refusesWhatIsNoDataFile() throws Exception {
    refused("the file is empty", () -> folder.with("").values(GRID));
    refused("there is no such file in", () -> folder.values(Request.of("other.txt"), GRID));
    refused("it is a folder", () -> folder.values(Request.of("."), GRID));
    refused(
        "not a text table", () -> folder.with(new byte[] {1, 0, 0, 2, 0, 0, 0, 0}).values(GRID));
    refused(
        "Save it as UTF-8",
        () -> folder.with("f\n1\n2\n3\n".getBytes(StandardCharsets.UTF_16LE)).values(GRID));
    refused("gzip", () -> folder.with(new byte[] {0x1f, (byte) 0x8b, 8, 0}).values(GRID));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\\\\server\\share\\a.csv", "https://example.invalid/a.csv", "a\0b"})
  void locatesOnlyLocalPaths(String path) {
    assertEquals(Optional.empty(), DataFiles.locate(folder.path(), path));
  }

  @Test
  void refusesADevice() {
    Path device = Path.of("/dev/zero");
    assumeTrue(Files.exists(device));
    refused("not an ordinary file", () -> folder.values(Request.of(device.toString()), GRID));
    assertThrows(IOException.class, () -> TextFiles.read(device));
  }

  @Test
  void stopsWhenCancelledHalfWay() throws Exception {
    folder.with("0.5\n".repeat(10_000));
    AtomicInteger asked = new AtomicInteger();
    DataFiles files = new DataFiles(folder.path(), () -> asked.incrementAndGet() > 5000);
    assertThrows(CancellationException.class, () -> files.table(DATA));
  }
}
