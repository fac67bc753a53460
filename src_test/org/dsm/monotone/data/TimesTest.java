package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
      31-Mrz-25                | 01-Apr-25                 | 3 mei 2025               | 0 86400 2851200
      30 mrt. 2025             | 31 mrt 2025               | 2025-Apr-02              | 0 86400 259200
      Jan 2024                 | Feb 2024                  | März 2024                | 0 2678400 5184000
      01/2024                  | 02/2024                   | 03/2024                  | 0 2678400 5184000
      27.10.2024 02:59 MESZ    | 27.10.2024 02:00 MEZ      | 27.10.2024 02:05 MEZ     | 0 60 360
      20250130 130509          | 20250130 130510           | 20250130_130609          | 0 1 60
      2025-01-30_13-05-09      | 2025-01-30_13-05-10       | 2025-01-30 13.06.09      | 0 1 60
      13.59.58                 | 13.59.59                  | 14.00.01                 | 0 1 3
      10.05.58                 | 10.05.59                  | 10.06.01                 | 0 1 3
      01.02.25                 | 02.02.25                  | 04.02.25                 | 0 86400 259200
      23:30-23:45              | 23:45-00:00               | 00:00-00:15              | 0 900 1800
      08:00 - 08:15            | 08:15 – 08:30             | 08:30:00-08:45:00        | 0 900 1800
      2025-01-30 08:00-08:15   | 2025-01-30 08:15-08:30    | 2025-01-30 08:30-08:45   | 0 900 1800
      2025-01-30 08:00-05:00   | 2025-01-30 08:15-05:00    | 2025-01-30 09:30-04:00   | 0 900 1800
      0 days 23:59:50          | 1 days 00:00:00.5         | 2 days                   | 0 10.5 86410
      23:59:50                 | 1 day, 0:00:00            | 1 day, 0:00:20           | 0 10 30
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
  @ValueSource(
      strings = {
        "Time (mm:ss),y~59:00,1.5~00:00,2.5~05:00,3.5",
        "Time,y~min:s,V~59:00,1.5~60:00,2.5~65:00,3.5",
        "Logger,U12~Serial,10234567~Interval,1~~when,y~2024-01-31 23:59,1.5~2024-02-01 00:00,2.5~2024-02-01 00:05,3.5",
        "Date,Time,y~20240131,23:59,1.5~20240201,00:00,2.5~20240201,00:05,3.5",
        "Date,Time,y~2024-01-31,2359,1.5~2024-02-01,0,2.5~2024-02-01,5,3.5",
        "Date,Time,y~31.01.24,10.04.07,1.5~31.01.24,10.05.07,2.5~31.01.24,10.10.07,3.5",
        "when,y~12:00,1.5~12:01,2.5~12:06,3.5~Total,7.5~~Mean value,2.5",
        "t,y~0,1.5~60,2.5~360,3.5~Total,7.5",
        "Time (hh.mm.ss),y~10.04.07,1.5~10.05.07,2.5~10.10.07,3.5"
      })
  void readsAsTheHeadingsSay(String text) throws Exception {
    assertReads(files(text), DATA, "0 60 360");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,y~20250130,1.5~20250131,2.5~20250202,3.5                         | days    | 0 1 3
      20250130 235900 1.5~20250131 000000 2.5~20250131 000500 3.5           | minutes | 0 1 6
      when,y~202501302359,1.5~202501310000,2.5~202501310005,3.5             | minutes | 0 1 6
      Date,Time,y~20250130,2359,1.5~20250131,0,2.5~20250131,5,3.5           | minutes | 0 1 6
      Time,y~1355,1.5~1400,2.5~1405,3.5                                     | minutes | 0 5 10
      Time (hh.mm),y~13.50,1.5~14.00,2.5~14.05,3.5                          | minutes | 0 10 15
      Year,Month,Day,y~2025,1,31,1.5~2025,2,1,2.5~2025,2,3,3.5              | days    | 0 1 3
      Tag;Monat;Jahr;Stunde;y~31;1;2025;23;1,5~1;2;2025;0;2,5~1;2;2025;2;3,5 | hours  | 0 1 3
      YY MM DD hh mm y~25 01 31 23 50 1.5~25 02 01 00 00 2.5~25 02 01 00 5 3.5 | minutes | 0 10 15
      year,month,y~2024,12,1.5~2025,1,2.5~2025,2,3.5                        | days    | 0 31 62
      """)
  void numbersThatSpellTimesNeedAUnit(String text, String unit, String times) throws Exception {
    DataFiles files = files(text);
    List<Remedy> fixes =
        refused("may be dates or clocks", () -> files.samples(DATA, "t")).remedies();
    assertTrue(fixes.containsAll(List.of(Remedy.of("unit", "days"), Remedy.of("dates", "none"))));
    assertReads(files, DATA.with("unit", unit), times);
  }

  @Test
  void aSlipAmongDatesInDigitsIsNamed() throws Exception {
    DataFiles files = files("Date,y~20250130,1~20250131,2~20250132,3");
    refused("may be dates", () -> files.nodes(DATA, "t"));
    refused("line 4: column \"Date\" holds", () -> files.nodes(DATA.with("unit", "days"), "t"));
  }

  @Test
  void numbersThatOnlyLookLikeTimesStayNumbers() throws Exception {
    assertReads(
        files("n,y~20250130,1.5~20250131,2.5~20250202,3.5"),
        DATA.with("dates", "none"),
        "20250130 20250131 20250202");
    assertReads(files("Time,y~1000,1.5~1100,2.5~1200,3.5"), DATA, "1000 1100 1200");
    assertReads(
        files("Year,Month,Day,y~2025,1,3,1.5~2025,1,4,2.5~2025,1,6,3.5"),
        DATA.with("column", "Day"),
        "3 4 6");
    assertArrayEquals(
        numbers("100 102 104"),
        files("Date,Level~20250130,100~20250131,102~20250202,104")
            .column(DATA.with("unit", "days"), "f", List.of("t"), false)
            .value());
  }

  @Test
  void clockWithPointsThatCouldBeDatesHasAFixForEachReading() throws Exception {
    DataFiles files = files("when,y~10.05.07,1.5~10.06.07,2.5~10.08.07,3.5");
    assertTrue(
        refused("for a clock", () -> files.nodes(DATA, "t"))
            .remedies()
            .contains(Remedy.of("dates", "dmy")));
    assertReads(files, DATA.with("dates", "hms"), "0 60 180");
    assertReads(files("Time,y~10.05.57,1.5~10.05.58,2.5~10.05.59,3.5"), DATA, "0 1 2");
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin,2025-03-29T20:00:00Z,60",
    "Europe/London,2025-10-25T20:00:00Z,60",
    "America/Chicago,2024-11-03T05:00:00Z,15",
    "Australia/Sydney,2025-10-03T00:00:00Z,360"
  })
  void localTimeRunsEvenlyAcrossAChangeOfTheClocks(ZoneId zone, Instant start, int minutes)
      throws Exception {
    List<String> rows =
        IntStream.range(0, 16)
            .mapToObj(
                i -> LocalDateTime.ofInstant(start.plusSeconds(60L * minutes * i), zone) + ",1.5")
            .collect(Collectors.toCollection(ArrayList::new));
    double[] expected = IntStream.range(0, 16).mapToDouble(i -> 60.0 * minutes * i).toArray();
    for (int direction = 0; direction < 2; direction++) {
      DataFiles files = files("when,y~" + String.join("~", rows));
      Reading<double[]> found = files.nodes(DATA, "t");
      assertArrayEquals(expected, found.value());
      assertTrue(found.warnings().get(0).contains("summer time"));
      Reading<double[]> told = files.nodes(DATA.with("zone", zone.getId()), "t");
      assertArrayEquals(expected, told.value());
      assertEquals(List.of(), told.warnings());
      Collections.reverse(rows);
    }
  }

  @Test
  void unevenTimesShowNoChangeOfTheClocks() throws Exception {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      int[] hours =
          IntStream.iterate(0, hour -> hour < 24 * 60, hour -> hour + 1 + random.nextInt(5))
              .toArray();
      String rows =
          IntStream.of(hours)
              .mapToObj(hour -> "~" + LocalDateTime.of(2025, 3, 1, 0, 0).plusHours(hour) + ",1.5")
              .collect(Collectors.joining());
      assertArrayEquals(
          IntStream.of(hours).asDoubleStream().toArray(),
          files("when,y" + rows).nodes(DATA.with("unit", "hours"), "t").value());
    }
    DataFiles autumn =
        files("when,y~2025-10-26 01:10,1.5~2025-10-26 02:50,2.5~2025-10-26 02:05,3.5");
    refused("give their zone", () -> autumn.nodes(DATA, "t"));
    assertReads(autumn, DATA.with("zone", "Europe/Berlin"), "0 6000 6900");
  }

  @Test
  void aMissingHourIsNoChangeOfTheClocks() throws Exception {
    String rows = "when,y~2025-03-30 00:00,1.5~2025-03-30 01:00,2.5~2025-03-30 03:00,3.5";
    assertReads(files(rows.replace("03-30", "03-20")), DATA, "0 3600 10800");
    assertReads(files(rows), DATA.with("zone", "UTC"), "0 3600 10800");
    refused("skipped", () -> files(rows).nodes(DATA.with("zone", "Europe/London"), "t"));
  }

  @Test
  void theCoordinateDoesNotFallToAnotherColumnUnnoticed() throws Exception {
    String rows = ",Battery,y~week 1,3.6,1.5~week 2,3.5,2.5~week 3,3.4,3.5";
    refused("column \"Time\" holds neither", () -> files("Time" + rows).nodes(DATA, "t"));
    refused(
        "such as \"week 1\"", () -> files("When" + rows.replace("3.4", "3.5")).nodes(DATA, "t"));
    refused(
        "holds \"1x:01\"",
        () -> files("when,Battery,y~12:00,3.6,1~1x:01,3.5,2~12:02,3.4,3").nodes(DATA, "t"));
    DataFiles late = files("Battery,when,y~3.6,12:00,1~3.5,12:01,2~3.4,12:02,3");
    assertTrue(late.nodes(DATA, "t").warnings().get(0).contains("could be column \"when\""));
    assertArrayEquals(numbers("0 1 2"), late.nodes(DATA.with("unit", "minutes"), "t").value());
    refused(
        "column \"When\" holds \"week 1\"",
        () -> files("When" + rows).nodes(DATA.with("unit", "days"), "t"));
    assertTrue(files("When" + rows).nodes(DATA, "t").warnings().get(0).contains("\"When\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      45687.54524305555@1;45687.54524308449@1;45687.54524311343@1;0 0.0025 0.005
      2025-01-30T13:05:09.00000020954757600;2025-01-30T13:05:18.99999979045242400;2025-01-30T13:05:20;0 10 11
      PT23H59M59S;PT24H0M0.50000000000000000S;P1DT1M;0 1.5 61
      """)
  void workbookKeepsFastTimesStrictTimesAndDurations(String a, String b, String c, String times)
      throws Exception {
    List<String> cells =
        Stream.of(a, b, c)
            .map(cell -> cell.contains("@") ? cell : "<c t='d'><v>" + cell + "</v></c>")
            .toList();
    String sheet = "t|y\n%s|1.5\n%s|2.5\n%s|3.5".formatted(cells.toArray());
    assertReads(
        new Folder(directory).with(Workbooks.of(Workbooks.sheet(sheet))).files(),
        DATA.with("unit", "seconds"),
        times);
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
    assertReads(files(text), DATA, "0 60 120");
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
    assertTrue(files.nodes(DATA, "t").warnings().toString().contains("only the clock"));
  }

  @Test
  void timesAreTheArgumentsOfATableAndTheSamplesOfAColumnWithGaps() throws Exception {
    Curve curve = files(UNEVEN).curve(DATA).value();
    assertArrayEquals(numbers("0 60 1800"), curve.nodes());
    assertArrayEquals(VALUES, curve.values());
    DataFiles files = files("when,y~2024-01-02,~2024-01-01,2.5~2024-01-02,3.5~2024-01-05,");
    assertArrayEquals(numbers("1 0 1 4"), files.samples(DATA.with("unit", "days"), "t").value());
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
