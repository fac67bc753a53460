package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded damage to good files. Set -Dfuzz.rounds for a longer hunt. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "#",
          "%",
          ".",
          "-",
          "e",
          "0",
          "1",
          "999999999",
          "1e999",
          "NaN",
          "1,234",
          "sep=;\n",
          "x",
          "f",
          "\0",
          "\n\n",
          "|",
          "é");

  private final Random random = new Random(Long.getLong("fuzz.seed", 1));

  @TempDir Path directory;

  @Test
  void anyDamageGivesFiniteNumbersOrAnError() throws Exception {
    List<byte[]> seeds = seeds();
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = damage(pick(seeds));
      DataFiles files = new Folder(directory).with(bytes).files();
      Request request = request();
      String shown = request + "\n" + new String(bytes, StandardCharsets.ISO_8859_1);
      for (int use = 0; use < 7; use++) {
        try {
          assertTrue(DoubleStream.of(read(files, request, use)).allMatch(Double::isFinite), shown);
        } catch (DataException e) {
          assertTrue(e.getMessage().startsWith(DATA.path()), shown);
        } catch (RuntimeException e) {
          throw new AssertionError(shown, e);
        }
      }
    }
  }

  @Test
  void anyMixOfHabitsGivesTheNumbersThatWereSavedOrAQuestion() throws Exception {
    int asked = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Saved saved = save();
      try {
        assertArrayEquals(
            saved.values(),
            new Folder(directory).with(saved.text()).values(saved.grid()),
            saved.text());
      } catch (DataException e) {
        assertTrue(e.getMessage().contains("ambiguous"), e.getMessage() + "\n" + saved.text());
        asked++;
      }
    }
    assertTrue(asked < ROUNDS / 20, asked + " were ambiguous");
  }

  private record Saved(String text, Grid grid, double[] values) {}

  private Saved save() {
    int n = 3 + random.nextInt(20);
    Grid grid = Folder.grid(1, 1 + pick(List.of(0.25, 1.0, 10.0)) * (n - 1), n);
    String separator = pick(List.of(",", ";", "\t", " ", "   ", ", ", "; "));
    Locale locale = random.nextBoolean() ? Locale.US : Locale.GERMANY;
    String format = pick(List.of("%.0f", "%.1f", "%.3f", "%.9f", "%.4e", "%,.2f"));
    double scale = pick(List.of(1.0, 100.0, 1e5));
    boolean hasNodes = random.nextBoolean();
    boolean descending = hasNodes && random.nextBoolean();
    boolean quoted = separator.contains(",") || random.nextInt(5) == 0;
    String end = pick(List.of("\n", "\r\n", "\r", "\n\n"));
    double[] values = new double[n];
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double value = scale * random.nextGaussian();
      values[i] = Double.parseDouble(String.format(Locale.ROOT, format.replace(",", ""), value));
      double x = grid.axis(0).nodes()[i];
      String node = String.format(locale, x == Math.rint(x) ? "%.0f" : "%.2f", x);
      String cell = String.format(locale, format, value);
      rows.add(
          (hasNodes ? Stream.of(node, cell) : Stream.of(cell))
              .map(text -> quoted && text.contains(",") ? '"' + text + '"' : text)
              .collect(Collectors.joining(separator)));
    }
    if (descending) {
      Collections.reverse(rows);
    }
    String names = hasNodes ? "x" + separator + "f" : "f";
    String above =
        pick(List.of("", "Calibration run" + end, "# gain 5, offset 2" + end))
            + pick(List.of("", names + end, "# " + names + end));
    return new Saved(above + String.join(end, rows) + end, grid, values);
  }

  private static double[] read(DataFiles files, Request request, int use) throws DataException {
    return switch (use) {
      case 0 -> files.values(request, "f", Folder.grid(0, 1.5, 4)).value();
      case 1 ->
          files
              .values(request, "f", Grid.of(Axis.even("x", 0, 1.5, 4), Axis.index("f", 2)))
              .value();
      case 2 -> files.nodes(request, "x").value();
      case 3 -> files.curve(request).value().values();
      case 4 -> files.samples(request, "t").value();
      case 5 -> files.column(request, "T", List.of("t"), false).value();
      default -> new double[] {files.matrix(request).value().get(0, 0)};
    };
  }

  private static List<byte[]> seeds() throws IOException {
    Stream<String> others =
        Stream.of(
            "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 3\n1 1 2\n3 2 -1e0\n4 4 .5\n",
            "%%MatrixMarket matrix coordinate pattern general\n4 2 2\n1 1\n3 2\n",
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
            "n,when,f\n1,01/02/24 11:59:00 PM,1.5\n2,01/03/24 12:00:00 AM,2\n3,01/13/24 12:01,3\n",
            "date clock f\n2024-02-28 23:59:59.5 1\n2024-02-29 00:00:00+01:00 2\n",
            "a\tb\n1\t2\n3\t4\n\nTitle\nx\t\tf\tg\n0\t1.5\t2\n1\t2.5\t3\n",
            "P2\n2 4\n255\n1 2 3 4 5 6 7 8\n");
    List<byte[]> seeds = new ArrayList<>();
    Stream.of(
            SpellingsTest.named(),
            SpellingsTest.unnamed(),
            others.flatMap(text -> Collections.nCopies(8, text).stream()))
        .flatMap(texts -> texts)
        .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
    seeds.add(Workbooks.of(Workbooks.column(1, 2, 3, 4)));
    seeds.add(Workbooks.of(Workbooks.sheet("t|f\n45000@1|1\n45000.5@1|2")));
    seeds.add(NumPyTest.array("<i2", false, "4,", new byte[8]));
    for (String format : List.of("png", "tiff", "bmp")) {
      seeds.add(SurfaceTest.encode(new BufferedImage(2, 4, BufferedImage.TYPE_BYTE_GRAY), format));
    }
    return seeds;
  }

  private byte[] damage(byte[] bytes) {
    StringBuilder text = new StringBuilder(new String(bytes, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + pick(List.of(0, 0, 1, 1, 3, 12, 1000)));
      text.replace(start, end, random.nextInt(4) == 0 ? "" : pick(PIECES));
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private Request request() {
    return switch (random.nextInt(12)) {
      case 0 -> DATA.with("column", pick(List.<Object>of("f", "x", 1.0, 2.0, 3.0)));
      case 1 -> DATA.with("decimal", pick(List.of(".", ",")));
      case 2 -> DATA.with("separator", pick(List.of(",", ";", "tab", "space", "none")));
      case 3 -> DATA.with(pick(List.of("skip", "header")), (double) random.nextInt(4));
      case 4 -> DATA.with("unit", "days");
      default -> DATA;
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
