package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesInTest {
  private static final String GRID = "y = midpoints(0, 3, 6)\nx = midpoints(0, 4, 8)\n";

  @TempDir Path directory;

  private void write(String name, int[][] pixels) throws IOException {
    BufferedImage image =
        new BufferedImage(pixels[0].length, pixels.length, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < pixels.length; row++) {
      image.setRGB(0, row, pixels[row].length, 1, pixels[row], 0, 0);
    }
    ImageIO.write(image, name.substring(name.indexOf('.') + 1), directory.resolve(name).toFile());
  }

  private void writeColour(String name) throws IOException {
    int[][] pixels = new int[6][8];
    Arrays.stream(pixels).forEach(row -> Arrays.fill(row, 200 << 16 | 100 << 8 | 50));
    write(name, pixels);
  }

  private Source source(String text) {
    return new Source("a.meq", directory, GRID + text);
  }

  private List<Diagnostic> check(String text) {
    return Equations.check(source(text), () -> false).diagnostics();
  }

  @ParameterizedTest
  @CsvSource({
    "a.png,grey,124.2",
    "a.png,red,200",
    "a.tiff,green,100",
    "a.tiff,grey,124.2",
    "a.bmp,blue,50"
  })
  void aChannelIsRead(String name, String channel, double level) throws IOException {
    writeColour(name);
    String text =
        "F(u) = u\nnoise = none\nf = file(\"%s\", channel = \"%s\")".formatted(name, channel);
    assertArrayEquals(Vectors.filled(48, level), Cases.solve(source(text)).inputs().data(), 1e-12);
  }

  @Test
  void aColourImageIsOfferedItsChannels() throws IOException {
    writeColour("a.png");
    assertEquals(
        Stream.of("grey", "red", "green", "blue", "all")
            .map(word -> "Add channel = \"" + word + '"')
            .toList(),
        check("F(u) = u\nf = file(\"a.png\")").get(0).fixes().stream().map(Fix::label).toList());
  }

  @ParameterizedTest
  @CsvSource({"'',1,0", "', rows = \"x\"',0,1"})
  void aPointIsSpreadAsThePictureShows(String rows, int down, int across) throws IOException {
    int dark = 0x0A0A0A;
    write(
        "psf.png",
        new int[][] {{dark, dark, dark}, {dark, 0x282828, dark}, {dark, 0x141414, dark}});
    Result result =
        Cases.solve(
            source(
                """
                psf = pointspread("psf.png", background = 10%s)
                F(u) = integral(psf(y - s, x - t) * u(s, t), s, t)
                boundary = open
                exact = if(y == 1.25 and x == 1.75, 1, 0)
                """
                    .formatted(rows)));
    double[] expected = new double[48];
    expected[2 * 8 + 3] = 0.75;
    expected[(2 + down) * 8 + 3 + across] = 0.25;
    assertArrayEquals(expected, result.inputs().data(), 1e-12);
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aBlackPointSpreadIsRefused() throws IOException {
    write("psf.png", new int[3][3]);
    String text =
        "k = pointspread(\"psf.png\")\nF(u) = integral(k(y - s, x - t) * u(s, t), s, t)\nf = 1";
    assertTrue(check(text).get(0).message().contains("must add up to more than 0"));
  }

  @ParameterizedTest
  @CsvSource({"0.7,false", "0.01,true"})
  void aMaskIsTooCoarseOnlyIfItCoversASinglePixel(double radius, boolean warns) {
    String text =
        "F(u) = integral(if((y - s)^2 + (x - t)^2 < %s^2, 1, 0) * u(s, t), s, t)\nf = 1"
            .formatted(radius);
    assertEquals(warns, check(text).stream().anyMatch(found -> found.code() == Code.COARSE_GRID));
  }
}
