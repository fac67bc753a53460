package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and images on a grid of two rows and three columns. */
class SurfaceTest {
  private static final Grid GRID = Grid.of(Axis.even("x", 0, 0.5, 2), Axis.even("y", 10, 30, 3));
  private static final double[] VALUES = {1, 2, 3, 4, 5, 6};

  private Folder folder;

  @BeforeEach
  void createFolder(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,3\n4,5,6",
        "# a comment\n1 2 3\n4 5 6",
        "a;b;c\n1;2;3\n4;5;6",
        ",0,1,2\n0,1,2,3\n1,4,5,6",
        ",10,20,30\n0,1,2,3\n0.5,4,5,6",
        "x\\y,30,20,10\n0.5,6,5,4\n0,3,2,1",
        "0.5,4,5,6\n0,1,2,3",
        ",,,,\n,,1,2,3\n,,4,5,6",
        ",,a,b,c\n,top,1,2,3\n,bottom,4,5,6",
        ",,0.5,4,5,6\n,,0,1,2,3",
        ",,,30,20,10\n,,0,3,2,1\n,,0.5,6,5,4",
        "y,x,f\n10,0,1\n10,0.5,4\n20,0,2\n20,0.5,5\n30,0,3\n30,0.5,6",
        "0,10,1\n0,20,2\n0,30,3\n0.5,10,4\n0.5,20,5\n0.5,30,6",
        "P2\n# plain\n3 2\n255\n1 2 3\n4 5 6\n",
        "P5 3 2 255\n\1\2\3\4\5\6",
        "P5 3 2 999\n\0\1\0\2\0\3\0\4\0\5\0\6"
      })
  void readsEveryLayout(String text) throws Exception {
    assertArrayEquals(VALUES, folder.with(text).values(GRID));
  }

  @Test
  void turnsATableOnlyWhenTold() throws Exception {
    folder.with("1,4\n2,5\n3,6");
    refused("It fits with rows = \"y\"", () -> folder.values(GRID));
    assertArrayEquals(VALUES, folder.values(DATA.with("rows", "y"), GRID));
  }

  @Test
  void refusesBrokenTables() {
    refused("line 2: column 2 is empty", () -> folder.with("1,2,3\n4,,6").values(GRID));
    refused(
        "line 1: the file has y = 25",
        () -> folder.with(",10,25,30\n0,1,2,3\n0.5,4,5,6").values(GRID));
    refused(
        "line 7: this point is repeated",
        () ->
            folder
                .with("x,y,f\n0,10,1\n0,20,2\n0,30,3\n0.5,10,4\n0.5,20,5\n0.5,20,6")
                .values(GRID));
    refused("ends before its last pixel", () -> folder.with("P5 3 2 255\n\1\2").values(GRID));
  }

  @ParameterizedTest
  @CsvSource({"png,8", "png,16", "tiff,8", "tiff,16", "bmp,8"})
  void leavesGreyValuesUnchanged(String format, int bits) throws Exception {
    double[] greys = {0, 1, 77, 128, (1 << bits) - 2, (1 << bits) - 1};
    BufferedImage image =
        new BufferedImage(
            3, 2, bits == 8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setPixels(0, 0, 3, 2, greys);
    assertArrayEquals(greys, folder.with(encode(image, format)).values(GRID));
  }

  /**
   * Saved by ImageMagick as differences: with LZW, and big-endian in deflated tiles with zero for
   * white.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
"""
SUkqABgAAACAAAAAEACsAkBOL4xwSAgADgAAAQMAAQAAAAMAAAABAQMAAQAAAAIAAAACAQMAAQAA
ABAAAAADAQMAAQAAAAUAAAAGAQMAAQAAAAEAAAAKAQMAAQAAAAEAAAARAQQAAQAAAAgAAAASAQMA
AQAAAAEAAAAVAQMAAQAAAAEAAAAWAQMAAQAAAAIAAAAXAQQAAQAAAA8AAAAcAQMAAQAAAAEAAAAp
AQMAAgAAAAAAAQA9AQMAAQAAAAIAAAAAAAAA
""",
"""
TU0AKgAAAKp42i3OvRWCMABF4UdJF5mAASwyQnqajMAIbEBGyAAWjJARMoIjWGoj+IfaiEVu9Z3z
mvskVdVeuh6b89hJs9AWD277bZs0R/aMS3Fp0WPAhKfizaDDASekfxda7DFiRvqPFj0GTEj/adDh
gBPSfwkt9hgxI/1daC5jJ638WD0GTMiPt0GHA07Ij4/QYo8RM/Lj26LHgAnp16b8rV3xD5T6x+0A
DgEAAAMAAAABAAMAAAEBAAMAAAABAAIAAAECAAMAAAABABAAAAEDAAMAAAABAAgAAAEGAAMAAAAB
AAAAAAEKAAMAAAABAAEAAAESAAMAAAABAAEAAAEVAAMAAAABAAEAAAEcAAMAAAABAAEAAAEpAAMA
AAACAAAAAQFCAAMAAAABABAAAAFDAAMAAAABABAAAAFEAAQAAAABAAAACAFFAAQAAAABAAAAogAA
AAA=
"""
      })
  void readsCompressedSixteenBitTiffs(String base64) throws Exception {
    assertArrayEquals(
        new double[] {0, 1, 300, 40_000, 65_534, 65_535},
        folder.with(Base64.getMimeDecoder().decode(base64)).values(GRID));
  }

  @Test
  void takesTheGreyOfAPaletteAndNotItsIndex() throws Exception {
    byte[] greys = {6, 5, 4, 3, 2, 1};
    BufferedImage image =
        new BufferedImage(
            3, 2, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, 6, greys, greys, greys));
    image.getRaster().setPixels(0, 0, 3, 2, new int[] {5, 4, 3, 2, 1, 0});
    assertArrayEquals(VALUES, folder.with(encode(image, "png")).values(GRID));
  }

  @Test
  void keepsTheLevelsOfATiffPaletteWhoseLowBytesAreZero() throws Exception {
    byte[] greys = new byte[256];
    IntStream.range(0, 256).forEach(i -> greys[i] = (byte) (i + 1));
    BufferedImage image =
        new BufferedImage(
            3,
            2,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, greys, greys, greys));
    image.getRaster().setPixels(0, 0, 3, 2, new int[] {0, 1, 2, 3, 4, 5});
    byte[] tiff = encode(image, "tiff");
    int palette = new String(tiff, StandardCharsets.ISO_8859_1).indexOf("\1\1\2\2\3\3");
    assertTrue(palette > 0);
    IntStream.range(0, 3 * 256).forEach(i -> tiff[palette + 2 * i + 1] = 0);
    assertArrayEquals(VALUES, folder.with(tiff).values(GRID));
  }

  @Test
  void takesGreySavedAsColourButNoColour() throws Exception {
    BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_INT_ARGB);
    IntStream.range(0, 6).forEach(k -> image.setRGB(k % 3, k / 3, 0xFF000000 | 0x010101 * (k + 1)));
    assertArrayEquals(VALUES, folder.with(encode(image, "png")).values(GRID));
    image.setRGB(2, 1, 0xFFFF0000);
    refused("row 2, column 3 is coloured", () -> folder.with(encode(image, "png")).values(GRID));
    image.setRGB(2, 1, 0);
    refused("is transparent", () -> folder.with(encode(image, "png")).values(GRID));
  }

  @Test
  void turnsAnImageThatFitsOnlyTheOtherWay() throws Exception {
    assertArrayEquals(VALUES, folder.with("P2 2 3 9 1 4 2 5 3 6").values(GRID));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "tiff", "bmp"})
  void refusesAnImageThatIsCutShort(String format) throws Exception {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 64, 64, new Random(1).ints(64 * 64, 0, 256).toArray());
    byte[] bytes = encode(image, format);
    refused(
        "damaged",
        () -> folder.with(Arrays.copyOf(bytes, bytes.length * 3 / 4)).files().table(DATA));
  }

  static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertTrue(ImageIO.write(image, format, bytes));
    return bytes.toByteArray();
  }
}
