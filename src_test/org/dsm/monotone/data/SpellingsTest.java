package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same four values, saved in every way that people save them. */
class SpellingsTest {
  private static final Grid GRID = Folder.grid(0, 1.5, 4);
  private static final double[] VALUES = {0.25, -1.5, 1234.5, 0.002};
  private static final String ROWS = "0,0.25\n0.5,-1.5\n1,1234.5\n1.5,0.002\n";
  private static final String CLEAN = "x,f\n" + ROWS;
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');

  @TempDir Path directory;

  static Stream<String> named() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " "),
        CLEAN.replace(",", "    ").indent(3),
        CLEAN.replace(",", " \t"),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", ",\t"),
        CLEAN.replace(",", "\u00a0,\u00a0"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", ",,\n,,,\n\n"),
        CLEAN.replaceAll("(?m)^", ","),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", " \"$0\""),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replace("1234.5", "1'234.5"),
        CLEAN.replace("1234.5", "1.2345D+03"),
        CLEAN.replace("0.25", "+.25").replace("0.002", "2E−3"),
        CLEAN.replace("-", "−"),
        CLEAN + (char) 0x1A,
        CLEAN + "\nEnd of data\n",
        CLEAN.replace("-1.5", "-1.5  # a door slammed, twice"),
        CLEAN.replace("1,1234", "# paused\n1,1234"),
        GERMAN,
        GERMAN.replace(';', '\t'),
        GERMAN.replace(';', ' '),
        GERMAN.replace("1234,5", "1.234,5"),
        GERMAN.replace("1234,5", "1\u202f234,5"),
        GERMAN.replace("1234,5", "1 234,5"),
        GERMAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "sep=;\n" + GERMAN,
        "\"sep=,\"\r\n" + CLEAN,
        "Run 5, cold\n\n" + CLEAN,
        "Samples,4\nDate,2024-03-01\n" + CLEAN,
        "Messung 3;\n" + GERMAN,
        "4\n" + CLEAN,
        "Gain: 5\n".repeat(9) + CLEAN,
        "Gain,5\n".repeat(12) + CLEAN,
        "Range,0,1.5\n\n" + CLEAN,
        "# 5\" probe\n% gain, 10\n// note\n" + CLEAN,
        "x,f\ns,V\n" + ROWS,
        "x,f\n[-],(1/s)\n" + ROWS,
        "x,f\nfurlongs,firkins\n" + ROWS,
        "x,f\n# checked, twice\n" + ROWS,
        "# x,f\n" + ROWS,
        "#x, f\n" + ROWS,
        "# x f\n" + ROWS,
        "# Title\n# x f\n" + ROWS.replace(',', ' '),
        "# x,f\n" + ROWS.replace(',', ' '),
        "%x\tf\n" + ROWS.replace(',', '\t'),
        " X , F \n" + ROWS,
        "x (mm),f [V]\n" + ROWS,
        "x (mm)  f (V)\n" + ROWS.replace(',', ' '),
        "\"x\n(mm)\",f\n" + ROWS,
        "time,f\n" + ROWS,
        ",x,f\n0,0,0.25\n1,0.5,-1.5\n2,1,1234.5\n3,1.5,0.002\n",
        "#,x,f\n1,0,0.25\n2,0.5,-1.5\n3,1,1234.5\n4,1.5,0.002\n",
        "\"x\" \"f\"\n\"1\" 0 0.25\n\"2\" 0.5 -1.5\n\"3\" 1 1234.5\n\"4\" 1.5 0.002\n",
        "x,f\n1.5,0.002\n1,1234.5\n0.5,-1.5\n0,0.25\n",
        "time,f\n1.5,0.002\n1,1234.5\n0.5,-1.5\n0,0.25\n",
        "f,x\n0.25,0\n-1.5,0.5\n1234.5,1\n0.002,1.5\n",
        "when,x,f,note\n2024-01-01 12:00,0,0.25,\n2024-01-01 12:01,0.5,-1.5,\"a, b\"\n"
            + "2024-01-01 12:02,1,1234.5\n2024-01-01 12:03,1.5,0.002,ok\n",
        "x,f,spare\n0,0.25,NaN\n0.5,-1.5,1\n1,1234.5,\n1.5,0.002,2\n",
        "f\n0.25\n-1.5\n1234.5\n0.002\n",
        "f\n0,25\n-1,5\n1234,5\n0,002\n",
        "f\n0.25\n-1.5\n1,234.5\n0.002\n",
        "f,0.25,-1.5,1234.5,0.002\n",
        "x,0,0.5,1,1.5\nf,0.25,-1.5,1234.5,0.002\n");
  }

  static Stream<String> unnamed() {
    return Stream.of(
        ROWS,
        ROWS.replace(',', ' '),
        ROWS.replace(',', ';').replace('.', ','),
        ROWS.replace(',', ' ').replace('.', ','),
        "A title\n" + ROWS,
        "time,signal\n" + ROWS,
        "1.5,0.002\n1,1234.5\n0.5,-1.5\n0,0.25\n",
        "0,0,0.25\n1,0.5,-1.5\n2,1,1234.5\n3,1.5,0.002\n",
        "1,0.25\n2,-1.5\n3,1234.5\n4,0.002\n",
        ",0\n0,0.25\n1,-1.5\n2,1234.5\n3,0.002\n",
        ",0,1\n0,0,0.25\n1,0.5,-1.5\n2,1,1234.5\n3,1.5,0.002\n",
        "0.25\n-1.5\n1234.5\n0.002",
        "0,25\n-1,5\n1234,5\n0,002",
        "Sample 5\n0.25\n-1.5\n1234.5\n0.002",
        "0.25,-1.5,1234.5,0.002",
        "0,25;-1,5;1234,5;0,002",
        "   2.5000000e-01  -1.5000000e+00   1.2345000e+03   2.0000000e-03\n",
        "0 0.5 1 1.5\n0.25 -1.5 1234.5 0.002\n",
        ",0,1,2,3\n0,0.25,-1.5,1234.5,0.002\n",
        "%%MatrixMarket matrix array real general\n4 1\n0.25\n-1.5\n1234.5\n0.002\n");
  }

  @ParameterizedTest
  @MethodSource({"named", "unnamed"})
  void needsNoOptions(String text) throws Exception {
    Reading<double[]> reading = new Folder(directory).with(text).files().values(DATA, "f", GRID);
    assertArrayEquals(VALUES, reading.value(), text);
    assertEquals(List.of(), reading.warnings());
  }

  @ParameterizedTest
  @MethodSource("named")
  void findsTheColumnByName(String text) throws Exception {
    assertArrayEquals(
        VALUES, new Folder(directory).with(text).values(DATA.with("column", "f"), GRID), text);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void decodesEveryEncoding(String encoding, boolean marked) throws Exception {
    String text = "x,Größe in °C\r\n" + ROWS;
    Folder folder =
        new Folder(directory).with(((marked ? "\ufeff" : "") + text).getBytes(encoding));
    assertArrayEquals(VALUES, folder.values(DATA.with("column", "größe"), GRID));
    assertEquals(text, TextFiles.read(directory.resolve(DATA.path())));
  }

  @Test
  void ignoresTheLocale() throws Exception {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Folder folder = new Folder(directory).with("X,SIGNAL\n" + ROWS);
      assertArrayEquals(VALUES, folder.values(DATA.with("column", "signal"), GRID));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void saysHowItReadTheFile() throws Exception {
    assertEquals(
        "4 rows × 2 columns (x, f); US-ASCII, separated by semicolons, decimal commas, data from line 3."
            + " The values are column \"f\", and column \"x\" agrees with x.",
        new Folder(directory)
            .with("Title\n" + GERMAN)
            .files()
            .values(DATA, "f", GRID)
            .description());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.3f", "%.4g", "%.17e"})
  void acceptsCoordinatesThatWereRoundedWhenSaved(String format) throws Exception {
    Grid grid = Folder.grid(0, 1, 300);
    String rows =
        DoubleStream.of(grid.axis(0).nodes())
            .mapToObj(x -> String.format(Locale.ROOT, format + ",7\n", x))
            .collect(Collectors.joining());
    assertArrayEquals(
        Vectors.filled(300, 7), new Folder(directory).with("x,f\n" + rows).values(grid));
  }

  @Test
  void takesEvenCountsForAColumnOfTheirOwn() throws Exception {
    String rows =
        IntStream.range(0, 12)
            .mapToObj(i -> i + "," + (150 + i * i) + "\n")
            .collect(Collectors.joining());
    assertEquals(271, new Folder(directory).with(rows).values(Folder.grid(0, 11, 12))[11]);
  }

  @Test
  void keepsRowsTogetherWhenTheNodesDescend() throws Exception {
    DataFiles files =
        new Folder(directory).with("wavenumber,signal\n4000,1.5\n900,2.5\n400,3.5\n").files();
    Files.writeString(directory.resolve("weights.txt"), "10\n20\n30\n");
    double[] nodes = files.nodes(DATA, "x").value();
    Grid grid = Grid.of(Axis.uneven("x", nodes));
    assertArrayEquals(new double[] {400, 900, 4000}, nodes);
    assertArrayEquals(new double[] {3.5, 2.5, 1.5}, files.values(DATA, "f", grid).value());
    assertArrayEquals(
        new double[] {30, 20, 10}, files.values(Request.of(".\\weights.txt"), "w", grid).value());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"s,k\n-1,0\n0,4\n2,2\n", "2,2\n0,4\n-1,0\n", ",s,k\n0,-1,0\n1,0,4\n2,2,2\n"})
  void readsAMeasuredFunction(String text) throws Exception {
    Curve curve = new Folder(directory).with(text).files().curve(DATA).value();
    assertArrayEquals(new double[] {-1, 0, 2}, curve.nodes());
    assertArrayEquals(new double[] {0, 4, 2}, curve.values());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,1\n0,3\n",
        "2 1\n0 3",
        "a;b\n2,0;1\n0;3\n",
        ",0,1\n0,2,1\n1,0,3\n",
        ",a,b\nr,2,1\ns,0,3\n"
      })
  void readsAMatrixFromATable(String text) throws Exception {
    DMatrixRMaj matrix =
        (DMatrixRMaj) new Folder(directory).with(text).files().matrix(DATA).value();
    assertEquals(2, matrix.numRows);
    assertArrayEquals(new double[] {2, 1, 0, 3}, matrix.data);
  }
}
