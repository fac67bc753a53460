package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples come back as they are stored, whatever their size. */
class PixelValuesTest {
  private static final Grid SQUARE = Grid.of(Axis.index("i", 2), Axis.index("j", 2));

  private static final Grid WIDE = Grid.of(Axis.index("i", 2), Axis.index("j", 3));

  @TempDir Path directory;

  /** Returns an uncompressed TIFF of 2 × 2 pixels. */
  private static byte[] tiff(int bits, int format, int compression, String hex) {
    byte[] data = HexFormat.of().parseHex(hex);
    int[] tags = {
      256, 2, 257, 2, 258, bits, 259, compression, 262, 1, 273, 8, 279, data.length, 339, format
    };
    ByteBuffer file = ByteBuffer.allocate(14 + data.length + 6 * tags.length);
    file.putInt(0x4D4D002A).putInt(8 + data.length).put(data).putShort((short) (tags.length / 2));
    for (int i = 0; i < tags.length; i += 2) {
      file.putShort((short) tags[i]).putShort((short) 4).putInt(1).putInt(tags[i + 1]);
    }
    return file.array();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,4080,0 1 1 0",
    "4,1,01f7,0 1 15 7",
    "12,1,0000013e8fff,0 1 1000 4095",
    "14,1,00000010fffc0020,0 1 16383 2",
    "8,2,0102fd80,1 2 -3 -128",
    "16,2,0001ffff80007fff,1 -1 -32768 32767",
    "32,1,00000001ffffffff8000000001000001,1 4294967295 2147483648 16777217",
    "16,3,3e004100bc007bff,1.5 2.5 -1 65504"
  })
  void keepsSamplesOfEverySize(int bits, int format, String hex, String values) throws Exception {
    assertArrayEquals(
        numbers(values), new Folder(directory).with(tiff(bits, format, 1, hex)).values(SQUARE));
  }

  /** Saved by tifffile with the predictor for floats: as BigTIFF, in strips and in tiles. */
  @ParameterizedTest
  @ValueSource(
      strings = {
"""
TU0AKwAIAAAAAAAAAAAAEAAAAAAAAAAOAQAABAAAAAAAAAABAAAAAwAAAAABAQAEAAAAAAAAAAEA
AAACAAAAAAECAAMAAAAAAAAAAQAgAAAAAAAAAQMAAwAAAAAAAAABAAgAAAAAAAABBgADAAAAAAAA
AAEAAQAAAAAAAAERABAAAAAAAAAAAQAAAAAAAAFAARUAAwAAAAAAAAABAAEAAAAAAAABFgAEAAAA
AAAAAAEAAAACAAAAAAEXABAAAAAAAAAAAQAAAAAAAAAjARoABQAAAAAAAAABAAAAAQAAAAEBGwAF
AAAAAAAAAAEAAAABAAAAAQEoAAMAAAAAAAAAAQABAAAAAAAAAT0AAwAAAAAAAAABAAMAAAAAAAAB
UwADAAAAAAAAAAEAAwAAAAAAAAAAAAAAAAAAAAAAAAAAAAB4nAEYAOf/P4GDfUCWagAAAAAAAD6C
QIBgIAAAAAAAUA4FAQ==
""",
"""
SUkqAAgAAAAOAAABBAABAAAAAwAAAAEBBAABAAAAAgAAAAIBAwABAAAAEAAAAAMBAwABAAAABQAA
AAYBAwABAAAAAQAAABEBBAACAAAAtgAAABUBAwABAAAAAQAAABYBBAABAAAAAQAAABcBAwACAAAA
CgAKABoBBQABAAAAvgAAABsBBQABAAAAxgAAACgBAwABAAAAAQAAAD0BAwABAAAAAwAAAFMBAwAB
AAAAAwAAAAAAAADQAAAA2gAAAAEAAAABAAAAAQAAAAEAAAAAAIAPkEnFIAFhAQCAAAaJMcgAAQEA
""",
"""
SUkqAAgAAAAPAAABBAABAAAAAwAAAAEBBAABAAAAAgAAAAIBAwABAAAAQAAAAAMBAwABAAAACAAA
AAYBAwABAAAAAQAAABUBAwABAAAAAQAAABoBBQABAAAAwgAAABsBBQABAAAAygAAACgBAwABAAAA
AQAAAD0BAwABAAAAAwAAAEIBBAABAAAAEAAAAEMBBAABAAAAEAAAAEQBBAABAAAA4AAAAEUBBAAB
AAAAMAAAAFMBAwABAAAAAwAAAAAAAAABAAAAAQAAAAEAAAABAAAAAAAAAAAAAAAAAAAAAAB4nLNv
bDjAgAR+cBT1MaCAAw4MtAT2jajmX/B5wjAKRsEoGAWjYBSMApoCABz2CAE=
"""
      })
  void readsPredictedFloats(String base64) throws Exception {
    Grid grid = Grid.of(Axis.index("i", 2), Axis.index("j", 3));
    assertArrayEquals(
        numbers("1.5 -2 300 0 0.25 -7"),
        new Folder(directory).with(Base64.getMimeDecoder().decode(base64)).values(grid));
  }

  @ParameterizedTest
  @CsvSource({
    "LZW,8,false",
    "LZW,8,true",
    "PackBits,8,false",
    "Deflate,8,true",
    "CCITT T.6,1,false"
  })
  void unpacksWhatTheJdkPacks(String compression, int bits, boolean tiled) throws Exception {
    BufferedImage image =
        new BufferedImage(
            3000, 40, bits == 1 ? BufferedImage.TYPE_BYTE_BINARY : BufferedImage.TYPE_BYTE_GRAY);
    double[] greys = new Random(1).ints(3000 * 40, 0, 1 << bits).asDoubleStream().toArray();
    Arrays.fill(greys, 5000, 9000, 1);
    image.getRaster().setPixels(0, 0, 3000, 40, greys);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    how.setCompressionType(compression);
    if (tiled) {
      how.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      how.setTiling(256, 32, 0, 0);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), how);
    }
    if (bits == 1) {
      // A fax stores white as 0.
      Arrays.setAll(greys, i -> 1 - greys[i]);
    }
    Grid grid = Grid.of(Axis.index("i", 40), Axis.index("j", 3000));
    assertArrayEquals(greys, new Folder(directory).with(bytes.toByteArray()).values(grid));
  }

  @Test
  void keepsTheLevelsOfAFourBitPng() throws Exception {
    byte[] ramp = new byte[16];
    IntStream.range(0, 16).forEach(i -> ramp[i] = (byte) (17 * i));
    BufferedImage image =
        new BufferedImage(
            2, 2, BufferedImage.TYPE_BYTE_BINARY, new IndexColorModel(4, 16, ramp, ramp, ramp));
    image.getRaster().setPixels(0, 0, 2, 2, numbers("0 1 15 7"));
    assertArrayEquals(
        numbers("0 1 15 7"),
        new Folder(directory).with(SurfaceTest.encode(image, "png")).values(SQUARE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "turned-1.png",
        "turned-2.png",
        "turned-3.png",
        "turned-4.png",
        "turned-5.png",
        "turned-6.png",
        "turned-7.png",
        "turned-8.png",
        "turned.tif",
        "short-palette.tif",
        "imagej-lut.tif"
      })
  void givesTheStoredValuesTheWayUpThatViewersShow(String name) throws Exception {
    assertArrayEquals(
        numbers("1 2 3 4 5 6"), Folder.BINARY.values(Request.of(name).with("rows", "i"), WIDE));
  }

  @Test
  void turnsAJpegAndLeavesItsProfileOut() throws Exception {
    Table table =
        Folder.BINARY.files().table(Request.of("turned-profile.jpg").with("channel", "red"));
    assertEquals(List.of(16, 24), List.of(table.rows(), table.columns()));
    assertArrayEquals(
        numbers("40 80 120 160 200 240"),
        IntStream.range(0, 6).mapToDouble(k -> table.value(k / 3 * 8, k % 3 * 8)).toArray());
  }

  @Test
  void noDataIsAGap() throws Exception {
    assertArrayEquals(
        numbers("1 NaN 3 4 5 6"),
        Folder.BINARY.files().valuesWithGaps(Request.of("no-data.tif"), "f", WIDE).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"stack-imagej.tif", "stack-shaped.tif"})
  void aStackBehindOneDirectoryIsNotItsFirstPlane(String name) {
    refused("several images", () -> Folder.BINARY.values(Request.of(name), WIDE));
  }

  @Test
  void aSecondChannelIsData() throws Exception {
    Request request = Request.of("two-channels.tif");
    assertEquals(
        List.of(Remedy.of("channel", 1), Remedy.of("channel", 2)),
        refused("2 channels of data", () -> Folder.BINARY.values(request, WIDE)).remedies());
    assertArrayEquals(
        numbers("1 2 3 4 5 6"), Folder.BINARY.values(request.with("channel", 2.0), WIDE));
    refused("only 2 channels", () -> Folder.BINARY.values(request.with("channel", 3.0), WIDE));
  }

  @Test
  void namesWhatItCannotRead() {
    Folder folder = new Folder(directory);
    refused(
        "compression (number 50000)",
        () -> folder.with(tiff(8, 1, 50_000, "01020304")).values(SQUARE));
    refused("complex", () -> folder.with(tiff(64, 6, 1, "01020304")).values(SQUARE));
    refused("damaged", () -> folder.with(tiff(8, 1, 5, "ffffffff")).values(SQUARE));
  }
}
