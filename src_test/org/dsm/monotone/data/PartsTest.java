package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The options that pick a part of a file: range, block and missing. In the texts, ~ ends a line.
 */
class PartsTest {
  private static final String BLOCKS =
      "Device 7~Gain :\t2.5~~\"Correlation\"~1\t10\t0~2\t20\t0~~\"Count Rate\"~1\t30~2\t40~3\t50~~Diode\t12.5~~# [Errors]~lag\tsd~1\t60~2\t70~";

  @TempDir Path directory;

  private DataFiles files(String text) throws IOException {
    return new Folder(directory).with(text.replace('~', '\n')).files();
  }

  private double[] values(String text, Request request) throws Exception {
    return files(text).column(request, "f", List.of("t"), true).value();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"t,f~0,off~1,2.5~2,3.5~3,4.5~3,5.5", "0,1,2,3,4,5,6~0.5,2.5,3.5,4.5,0.5,0.5,0.5"})
  void rangeKeepsSomeRowsOfData(String text) throws Exception {
    Request request = DATA.with("range", List.of(2.0, 4.0));
    assertArrayEquals(numbers("1 2 3"), files(text).nodes(request, "t").value());
    assertArrayEquals(
        numbers("2.5 3.5 4.5"), files(text).values(request, "f", grid(1, 3, 3)).value());
  }

  @Test
  void rangeKeepsTheFilesTimeAndItsLines() throws Exception {
    DataFiles files = files("t,f~12:00,1~12:01,2~12:02,oops");
    Request rest = DATA.with("range", List.of(2.0, Double.POSITIVE_INFINITY));
    assertArrayEquals(numbers("60 120"), files.nodes(rest, "t").value());
    refused("line 4: column \"f\" holds", () -> files.column(rest, "f", List.of(), true));
    refused("past its 3 rows", () -> files.nodes(DATA.with("range", List.of(2.0, 4.0)), "t"));
    refused("range must be", () -> files.nodes(DATA.with("range", List.of(0.0, 2.0)), "t"));
  }

  @ParameterizedTest
  @CsvSource({"1,correlation,10 20", "2,Count Rate,30 40 50", "3,Errors,60 70"})
  void blockPicksATableByTitleOrNumber(double number, String title, String values)
      throws Exception {
    Request second = DATA.with("column", 2.0);
    assertArrayEquals(numbers(values), values(BLOCKS, second.with("block", title)));
    assertArrayEquals(numbers(values), values(BLOCKS, second.with("block", number)));
  }

  @Test
  void blocksAreOffered() {
    List<Remedy> offered =
        List.of(
            Remedy.of("block", "Correlation"),
            Remedy.of("block", "Count Rate"),
            Remedy.of("block", 3));
    assertEquals(
        offered,
        refused("no table has the title", () -> values(BLOCKS, DATA.with("block", "Mean")))
            .remedies());
    refused("there is no block 4", () -> values(BLOCKS, DATA.with("block", 4.0)));
    refused("block = \"A\" or block = \"B\"", () -> values("A~1 2~2 3~B~1 4~2 5", DATA));
    refused("several tables have", () -> values("A~1 2~2 3~A~1 4~2 5", DATA.with("block", "A")));
  }

  @ParameterizedTest
  @CsvSource({
    "1.5 -999 3.5,1.5 NaN 3.5",
    "5000 -9999.0 -3,5000 NaN -3",
    "1.5 9.9E37 -99.9,1.5 NaN NaN",
    "-990 -999 -1003,-990 -999 -1003",
    "1 999 -99,1 999 -99"
  })
  void aUsualMarkerIsAGapUnlessTheDataComesNearIt(String cells, String values) throws Exception {
    String text = "f~" + cells.replace(' ', '~');
    assertArrayEquals(numbers(values), values(text, DATA));
    assertArrayEquals(numbers(cells), values(text, DATA.with("missing", "none")));
  }

  @Test
  void missingNamesNumbersAndWords() throws Exception {
    assertArrayEquals(
        numbers("1.5 NaN NaN 4"),
        values("t,f~0,1.5~1,-1~2,--~3,4", DATA.with("missing", List.of(-1.0, "--"))));
    refused("marks a missing value", () -> files("1~-999~3").values(DATA, "w", grid(0, 1, 3)));
    assertEquals(-999, files("1 2~-999 3").matrix(DATA).value().get(1, 0));
  }

  @ParameterizedTest
  @CsvSource({"rows,x", "sheet,a", "channel,red", "unit,days", "dates,dmy", "zone,UTC"})
  void anOptionWithoutEffectIsAnErrorWithAFix(String option, String value) {
    assertEquals(
        List.of(Remedy.without(option)),
        refused(option + " has no effect", () -> values("1~2~3", DATA.with(option, value)))
            .remedies());
  }
}
