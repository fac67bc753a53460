package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates and times as a coordinate. In the tables, ~ ends a line. */
class TimesTest {
  private static final double[] VALUES = {1.5, 2.5, 3.5};
  private static final String UNEVEN =
      "when,temp~2024-01-01 00:00,1.5~2024-01-01 00:01,2.5~2024-01-01 00:30,3.5";

  @TempDir Path directory;

  private DataFiles files(String text) throws Exception {
    return new Folder(directory).with(text.replace('~', '\n')).files();
  }

  private static Grid through(double[] nodes) {
    return Grid.of(Axis.uneven("t", nodes));
  }

  /** Reads nodes and values as an operator file with no options for the values does. */
  private static void assertReads(DataFiles files, Request request, String times) throws Exception {
    Reading<double[]> nodes = files.nodes(request, "t");
    assertArrayEquals(numbers(times), nodes.value(), 1e-9);
    Reading<double[]> values = files.values(DATA, "f", through(nodes.value()));
    assertArrayEquals(VALUES, values.value());
    assertEquals(List.of(), nodes.warnings());
    assertEquals(List.of(), values.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2024-02-28               | 2024-02-29                | 2024-03-02               | 0 86400 259200
      2024-01                  | 2024-02                   | 2024-03                  | 0 2678400 5184000
      2024-12-31T23:59:59.75   | 2025-01-01T00:00          | 2025-01-01 00:00:02      | 0 0.25 2.25
      2024-03-31T01:59+01:00   | 2024-03-31T03:00:00+0200  | 2024-03-31T01:05:00Z     | 0 60 360
      2024-10-27 02:59 CEST    | 2024-10-27 02:00 CET      | 2024-10-26 20:05 -05     | 0 60 360
      20240101T000000          | 20240101T000010           | 20240101T000100          | 0 10 60
      2024/1/9 8:00            | 2024/1/9 9:00:00:500      | 2024/1/10                | 0 3600.5 57600
      30.01.2025 12:00         | 31.01.2025 12:00          | 01.02.2025 00:00         | 0 86400 129600
      01.02.2025               | 02.02.2025                | 04.02.2025               | 0 86400 259200
      12/01/2025               | 13/01/2025                | 15/01/2025               | 0 86400 259200
      01/12/25                 | 01/13/25                  | 01/15/25                 | 0 86400 259200
      13-01-25                 | 14-01-25                  | 16-01-25                 | 0 86400 259200
      1/2/24 11:59:00 AM       | 1/2/24 12:00:00 PM        | 1/2/24 1:00 p.m.         | 0 60 3660
      12/31/99 11:00 PM        | 01/01/00 12:00 AM         | 01/01/00 12:30 AM        | 0 3600 5400
      31-Jan-25                | 01-FEB-25                 | 3 February 2025          | 0 86400 259200
      Jan 31, 2025 11:00 PM    | Feb 1, 2025               | Sat Feb  1 00:30:00 2025 | 0 3600 5400
      23:00 31/01/2025         | 00:00 01/02/2025          | 00:30 01/02/2025         | 0 3600 5400
      31. Okt 2024             | 1 nov. 2024               | 1 décembre 2024          | 0 86400 2678400
      10:00:00.012             | 10:00:10.002              | 10:00:20.002             | 0 9.99 19.99
      23:59:59.5               | 00:00:00.0                | 00:00:01.0               | 0 0.5 1.5
      11:59 PM                 | 12:00 AM                  | 12:05 AM                 | 0 60 360
      06:00                    | 20:00                     | 01:00                    | 0 50400 68400
      23:00:00                 | 24:00:00                  | 100:00:00                | 0 3600 277200
      59:59.5                  | 00:00.0                   | 00:01.0                  | 0 0.5 1.5
      """)
  void readsWhatLoggersWrite(String first, String second, String third, String times)
      throws Exception {
    String rows = first + ";1.5~" + second + ";2.5~" + third + ";3.5";
    assertReads(files("when;y~" + rows), DATA, times);
    assertReads(files(rows.replace(';', '\t')), DATA, times);
    assertReads(files("t,y~" + rows.replaceAll("([^~;]+);", "\"$1\",")), DATA, times);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Time,y~2024-01-31,23:59:00,1.5~2024-02-01,00:00:00,2.5~2024-02-01,00:05:00,3.5",
        "Time;Date;y~23:59;31.01.24;1,5~00:00;01.02.24;2,5~00:05;01.02.24;3,5",
        "when y~1/31/24 11:59 PM 1.5~2/1/24 12:00 AM 2.5~2/1/24 12:05 AM 3.5",
        "2024-01-31 23:59:00 1,5~2024-02-01 00:00:00 2,5~2024-02-01 00:05:00 3,5",
        "Scan,when,y~1,23:59,1.5~2,00:00,2.5~3,00:05,3.5",
        "y,when~1.5,23:59~2.5,00:00~3.5,00:05",
        "Date,Time,y~2024-01-31,23:59,1.5~,00:00,2.5~,00:05,3.5",
        "Started,2024-01-31 23:58~when,y~23:59,1.5~00:00,2.5~00:05,3.5~End of log"
      })
  void findsTheTimeInAnyLayout(String text) throws Exception {
    assertReads(files(text), DATA, "0 60 360");
  }

  @ParameterizedTest
  @CsvSource({
    "minutes,0 1 30",
    "hours,0 0.016666666667 0.5",
    "days,0 0.000694444444 0.020833333333"
  })
  void countsInTheUnitAskedFor(String unit, String times) throws Exception {
    assertReads(files(UNEVEN), DATA.with("unit", unit), times);
  }

  @Test
  void refusesAUnitThatCannotApply() {
    refused("unit must be one of", () -> files(UNEVEN).nodes(DATA.with("unit", "weeks"), "t"));
    refused("it has none", () -> files("t,y~0,1.5~1,2.5").nodes(DATA.with("unit", "days"), "t"));
  }

  @Test
  void ambiguousOrderHasAFixForEachReading() throws Exception {
    DataFiles files = files("date,y~01/02/2025,1.5~01/03/2025,2.5~01/04/2025,3.5");
    assertEquals(
        List.of(Remedy.of("dates", "dmy"), Remedy.of("dates", "mdy")),
        refused("line 2: the order of day, month", () -> files.nodes(DATA, "t")).remedies());
    assertReads(files, DATA.with("dates", "mdy").with("unit", "days"), "0 1 2");
    assertReads(files, DATA.with("dates", "dmy").with("unit", "days"), "0 28 59");
  }

  @Test
  void yearOfTwoDigitsMayComeFirst() throws Exception {
    DataFiles files = files("date,y~24/01/13,1.5~24/01/14,2.5~24/01/16,3.5");
    refused("dates = \"ymd\" for year first (2024-01-13)", () -> files.nodes(DATA, "t"));
    assertReads(files, DATA.with("dates", "ymd").with("unit", "days"), "0 1 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2025-02-30        | line 3: column "date" holds "2025-02-30", which is not a date
      12:00             | line 3: column "date" holds "12:00", which is not a date
      2025-02-02T00:00Z | which is not a date or time like the others
      ''                | line 3: column "date" is empty
      2025-02-01        | line 3: the node 0 in column "date" is repeated
      """)
  void namesABrokenStamp(String cell, String message) {
    refused(
        message,
        () -> files("date,y~2025-02-01,1.5~" + cell + ",2.5~2025-03-01,3.5").nodes(DATA, "t"));
  }

  @Test
  void brokenFirstRowIsNoTitle() {
    refused(
        "line 2: column \"y\" holds \"off\"",
        () -> files("when,y~12:00,off~12:01,2.5~12:02,3.5").curve(DATA));
  }

  @Test
  void newestRowMayComeFirst() throws Exception {
    String text = "when,y~00:01,3.5~00:00,2.5~23:59,1.5";
    assertReads(files(text), DATA, "-120 -60 0");
    assertArrayEquals(VALUES, files(text).values(DATA, "f", grid(0, 2, 3)).value());
  }

  @Test
  void unevenStampsDoNotPassForAnEvenGrid() throws Exception {
    List<String> warnings = files(UNEVEN).values(DATA, "f", grid(0, 1800, 3)).warnings();
    assertTrue(warnings.get(0).contains("\"when\" is uneven"), warnings.toString());
    DataFiles named = files(UNEVEN.replace("when", "x"));
    assertEquals(
        Optional.of("\"x\""),
        refused("is uneven", () -> named.values(DATA, "f", grid(0, 1800, 3))).nodesColumn());
  }

  @Test
  void evenStampsFitAGridInAnyUsualUnit() throws Exception {
    DataFiles files = files(UNEVEN.replace("00:01", "00:15"));
    for (Grid grid : List.of(grid(0, 1800, 3), grid(5, 35, 3), grid(0, 0.5, 3), grid(1, 3, 3))) {
      assertEquals(List.of(), files.values(DATA, "f", grid).warnings());
    }
    assertTrue(
        files.values(DATA, "f", grid(0, 7, 3)).warnings().get(0).contains("spans 1800 seconds"));
  }

  @Test
  void elapsedTimeBesideTheStampsStaysTheCoordinate() throws Exception {
    String rows = "~12:00,10,1.5~12:01,11,2.5~12:03,13,3.5";
    assertReads(files("when,Elapsed (min),y" + rows), DATA, "10 11 13");
    Reading<double[]> nodes = files("when,humidity,y" + rows).nodes(DATA, "t");
    assertArrayEquals(numbers("0 60 180"), nodes.value());
    assertTrue(nodes.warnings().get(0).contains("could be column \"humidity\""));
  }

  @Test
  void unknownFormOfDateIsNotPassedOverInSilence() throws Exception {
    DataFiles files = files("when,y~day one,1.5~day two,2.5~day six,3.5");
    assertTrue(files.nodes(DATA, "t").warnings().get(0).contains("neither numbers nor dates"));
    files = files("day,clock,y~30/01,12:00,1.5~31/01,12:01,2.5~01/02,12:02,3.5");
    assertTrue(files.nodes(DATA, "t").warnings().get(0).contains("only the clock"));
  }

  @Test
  void timesAreTheArgumentsOfATableAndTheSamplesOfAColumnWithGaps() throws Exception {
    Curve curve = files(UNEVEN).curve(DATA).value();
    assertArrayEquals(numbers("0 60 1800"), curve.nodes());
    assertArrayEquals(VALUES, curve.values());
    DataFiles files = files("when,y~2024-01-02,~2024-01-01,2.5~2024-01-02,3.5~2024-01-05,");
    assertArrayEquals(numbers("0 -1 0 3"), files.samples(DATA.with("unit", "days"), "t").value());
    assertArrayEquals(
        numbers("NaN 2.5 3.5 NaN"), files.column(DATA, "f", List.of("t"), true).value());
  }

  @Test
  void stampsAloneAreNodesButNoEntriesOfAMatrix() throws Exception {
    assertArrayEquals(
        numbers("0 60 360"), files("when~23:59~00:00~00:05").nodes(DATA, "t").value());
    refused(
        "every value in column \"y\" is missing",
        () -> files("when,y~12:00,~12:01,").column(DATA, "f", List.of("t"), true));
    refused("holds a date or a time", () -> files("1.5,2,12:00~3,4,12:01").matrix(DATA));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t|y~45292.5@1|1.5~45292.75@1|2.5~45294@1|3.5",
        "date|t|y~45292@1|0.5@2|1.5~45292@1|0.75@2|2.5~45294@1|0@2|3.5",
        "t|y~<c t='d'><v>2024-01-01T12:00:00</v></c>|1.5~<c t='d'><v>2024-01-01T18:00:00</v></c>|2.5"
            + "~<c t='d'><v>2024-01-03</v></c>|3.5"
      })
  void workbookCountsDaysUnlessAUnitIsGiven(String cells) throws Exception {
    Folder folder =
        new Folder(directory).with(Workbooks.of(Workbooks.sheet(cells.replace('~', '\n'))));
    assertReads(folder.files(), DATA.with("column", 1.0), "45292.5 45292.75 45294");
    assertReads(folder.files(), DATA.with("unit", "hours"), "0 6 36");
  }

  @Test
  void workbookClockPassesMidnightAndOtherNumbersAreNoDates() throws Exception {
    String cells = "t|y\n0.999988425925926@2|1.5@3\n0@2|2.5@3\n0.0000231481481@2|3.5@3";
    Folder folder = new Folder(directory).with(Workbooks.of(Workbooks.sheet(cells)));
    Request seconds = DATA.with("unit", "seconds");
    assertReads(folder.files(), seconds, "0 1 3");
    assertArrayEquals(VALUES, folder.files().column(seconds, "y", List.of(), false).value());
  }
}
