package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names, cells and layouts as instruments write them. */
class LayoutsTest {
  private static final double[] VALUES = {1.5, 2.5, 3.5};
  private static final Grid ROWS = Grid.of(Axis.index("i", 3));
  private static final String TWO_TABLES =
      "A\tTABLE\t4\n\tPt\tV\n\t0\t0.5\n\t1\t0.6\n\t2\t0.7\n\t3\t0.8\n\t4\t0.9\nGAIN\tQUANT\t2.5\n"
          + "B\tTABLE\n\tPt\tHz\ta\n\t#\tHz\tohm\n\t0\t10\t1.5\n\t1\t20\t2.5\n\t2\t30\t3.5\n";

  @TempDir Path directory;

  private DataFiles files(String text) throws Exception {
    return new Folder(directory).with(text).files();
  }

  private Reading<double[]> column(String text, String name) throws Exception {
    return files(text).column(DATA.with("column", name), "f", List.of(), false);
  }

  static Stream<String> layouts() {
    return Stream.of(
        "t\t\ta\t\tb\n0\t1.5\t7\n1\t2.5\t8\n2\t3.5\t9\n",
        "\tt\tb\ta\n0\t7\t1.5\n1\t8\t2.5\n2\t9\t3.5\n",
        "t\tb\ta\n0\t\t7\t\t1.5\n1\t\t8\t\t2.5\n2\t\t9\t\t3.5\n",
        """
        #         decimal  monthly  unc. of
        #          date       a    sd of it
         2001  1  2001.04    1.50     0.10
         2001  2  2001.13    2.50     0.20
         2001  3  2001.21    3.50     0.15
        """,
        "\"Plot Title: A\"\n\"#\",\"Date Time, GMT-05:00\",\"a, °C (S/N: 1)\",\"Host Connected\",\"End Of File\"\n"
            + "1,01/02/24 01:00:00 PM,1.5,,\n2,01/02/24 02:00:00 PM,2.5,Logged,\n3,01/02/24 03:00:00 PM,3.5,,Logged\n",
        "Channels\t2\t\nSamples\t3\t3\t\nX0\t0.0\t0.0\t\n***End***\t\t\nX_Value\ta\tb\tComment\n"
            + "\t1.5\t7.5\n\t2.5\t8.5\n\t3.5\t9.5\n",
        "Pixels: 3\n>>>Begin Data<<<\nnm\ta\n400\t1.5\n401\t2.5\n402\t3.5\n>>>End of the Data<<<\n",
        "Gain 5\nSlit 2\nwave length\ta\n400\t1.5\n# lamp 2 on\n401\t2.5\n402\t3.5\nWrote 3 rows\n",
        "#     x   a\n0   1.5\n1   2.5\n2   3.5\n",
        "2024-01-13;Jones\n# day;a\n2024-01-13;1,5\n2024-01-14;2,5\n2024-01-15;3,5\n",
        "nm a\n400 1.5\n401 2.5\n402 3.5\nEnd of the data\n",
        "Device: A1\0\0\0\0\r\nnm;a\0\0\r\n400;1.5\r\n401;2.5\r\n402;3.5\r\n",
        "t,a,,,\n0,1.5,,gain,2.5\n1,2.5,,,\n2,3.5,,,\n,,,mean,2.5\n",
        "when a b\n2024-01-01 12:00 1.5 7\n2024-01-01 12:01 2.5 8\n2024-01-01 12:02 3.5 9\n",
        "#WARNING! the lamp is old\n#####\nt a\n0 1.5\n#0.5 7\n1 2.5\n2 3.5\n",
        "day;a\n13.03;1,5\n14.03;2,5\n15.03;3,5\n",
        "\"Run\"2\nt,a\n0,\"1.5\"\n1,\"2.5\" \n2,3.5\n",
        "t,b\n0,7\n1,8\n\nt,a\n0,1.5\n1,2.5\n2,3.5\n",
        TWO_TABLES);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void findsTheColumnByItsName(String text) throws Exception {
    Reading<double[]> reading = column(text, "a");
    assertArrayEquals(VALUES, reading.value());
    assertEquals(List.of(), reading.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x-axis,1,2\nsecond,Volt,Volt\n", "time,1,2\n", "time,1,4\ns,V,V\n"})
  void channelsMayBeNumbered(String header) throws Exception {
    assertArrayEquals(VALUES, column(header + "0,1.5,7\n1,2.5,8\n2,3.5,9\n", "1").value());
  }

  @Test
  void namesThatDoNotLineUpAreSaidNotTo() throws Exception {
    String rows = "\n0,7,1.5,4\n1,8,2.5,5\n2,9,3.5,6\n";
    assertTrue(column("t,Temp, C,a,p" + rows, "a").warnings().get(0).contains("do not line up"));
    refused("do not line up", () -> column(("t,a,p" + rows).replace(',', ';'), "a"));
    refused("do not line up", () -> column(("t,,a,,p" + rows).replace(',', '\t'), "a"));
  }

  @Test
  void defaultNamesOfPandasAreNoSampleWithoutAWord() throws Exception {
    DataFiles files = files("0,1\n0.1,1.5\n0.5,2.5\n1.0,3.5\n");
    assertTrue(files.nodes(DATA, "t").warnings().get(0).contains("Add header = 1"));
    assertArrayEquals(numbers("0.1 0.5 1"), files.nodes(DATA.with("header", 1.0), "t").value());
    assertEquals(List.of(), files.nodes(DATA.with("header", 0.0), "t").warnings());
    assertEquals(List.of(), files("0,1\n0.5,0.61\n1,0.37\n").nodes(DATA, "t").warnings());
  }

  @Test
  void eachOfTwoTablesCanBeChosen() throws Exception {
    assertArrayEquals(numbers("0.5 0.6 0.7 0.8 0.9"), column(TWO_TABLES, "V").value());
    assertEquals(
        List.of(Remedy.of("header", 2), Remedy.of("header", 10)),
        refused("two tables", () -> column(TWO_TABLES, "Pt")).remedies());
    assertEquals(5, files(TWO_TABLES).table(DATA.with("header", 2.0)).rows());
    assertEquals(3, files(TWO_TABLES).table(DATA.with("header", 10.0)).rows());
  }

  @Test
  void earlierTableThatCouldBeMeantIsMentioned() throws Exception {
    String text = "t,a\n0,7\n1,8\n2,9\n\nt,a,b\n0,1.5,4\n1,2.5,5\n2,3.5,6\n";
    assertTrue(column(text, "a").warnings().get(0).contains("more than one table"));
    assertEquals(List.of(), column(text, "b").warnings());
  }

  @Test
  void wordsBetweenRowsNeverCutATableShort() throws Exception {
    refused(
        "line 3: \"lamp changed\" stands between",
        () -> column("t,a\n0,1.5\nlamp,changed\n2,3.5\n", "a"));
    refused("two tables", () -> column("t,a\n0,1.5\n\nlamp,changed\n2,3.5\n", "a"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#WERT!",
        "#SPILL!",
        "#ÜBERLAUF!",
        "#¡VALOR!",
        "#ДЕЛ/0!",
        "#NOM?",
        "#N/D",
        "#####"
      })
  void errorInTheFirstCellIsNoComment(String error) {
    refused(
        "line 3: column \"t\" holds \"" + error,
        () -> column("t;a\n0;1,5\n" + error + ";2,5\n2;3,5\n", "t"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"2.5\"7", "\"2\".5", "\"2\"e3", "\"\"7"})
  void digitsBehindAQuoteAreNotPartOfTheNumber(String cell) {
    refused("line 3: column \"a\" holds", () -> column("t,a\n0,1.5\n1," + cell + "\n2,3.5\n", "a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"01.03;", "13.03\t", "12.2024\t", "09.45\t", "1.5;"})
  void columnThatMayBeDatesDoesNotMakeThousands(String before) throws Exception {
    String text =
        "day"
            + before.charAt(before.length() - 1)
            + "a\n"
            + before
            + "1,234\n"
            + before
            + "2,345\n";
    refused("\"1,234\" is ambiguous", () -> column(text, "a"));
    assertArrayEquals(
        numbers("1.234 2.345"),
        files(text).column(DATA.with("decimal", ","), "a", List.of(), false).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,T (K),p", "time,T,p", "t (s),T,p", "t (s),T (K),p"})
  void temperatureIsNotTheTime(String header) throws Exception {
    DataFiles files = files(header + "\n0,301.5,7\n0.5,302.5,8\n1,303.5,9\n");
    Grid grid = Grid.of(Axis.uneven("t", files.nodes(DATA, "t").value()));
    assertArrayEquals(numbers("0 0.5 1"), grid.axis(0).nodes());
    assertArrayEquals(numbers("7 8 9"), files.values(DATA, "p", grid).value());
    assertArrayEquals(numbers("301.5 302.5 303.5"), files.values(DATA, "T", grid).value());
  }

  @Test
  void timeMayBeACapitalButIsNeverTheTemperature() throws Exception {
    String rows = "\n7,0\n8,0.5\n9,1\n";
    assertArrayEquals(numbers("0 0.5 1"), files("y,T (s)" + rows).nodes(DATA, "t").value());
    assertArrayEquals(
        numbers("7 8 9"), files("celsius,t" + rows).values(DATA, "T", grid(0, 1, 3)).value());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "array real general\n3\n1.5\n2.5\n3.5\n",
        "coordinate real general\n3 3\n3 3.5\n1 1.5\n2 2.5\n"
      })
  void readsAMatrixMarketVector(String text) throws Exception {
    assertArrayEquals(
        VALUES, files("%%MatrixMarket vector " + text).values(DATA, "f", ROWS).value());
  }

  @Test
  void refusesJcampByNameButNotEveryDoubleHash() throws Exception {
    String rows = "100 1.5\n103 2.5\n106 3.5\n##END=\n";
    refused("JCAMP-DX", () -> files("##TITLE=a\n##JCAMP-DX=4.24\n" + rows).table(DATA));
    assertArrayEquals(VALUES, files("##NAMES=Quartz\n" + rows).values(DATA, "f", ROWS).value());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void parentOfALinkedFolderIsThatOfItsTarget() throws Exception {
    Path work = Files.createDirectories(directory.resolve("project/work"));
    Path link = Files.createSymbolicLink(directory.resolve("link"), work);
    DataFiles files = new DataFiles(link, () -> false);
    Files.writeString(directory.resolve("project/a.csv"), "1.5\n2.5\n3.5\n");
    Files.writeString(directory.resolve("b.csv"), "1.5\n2.5\n3.5\n");
    assertArrayEquals(VALUES, files.values(Request.of("../a.csv"), "f", ROWS).value());
    assertArrayEquals(VALUES, files.values(Request.of("../b.csv"), "f", ROWS).value());
  }
}
