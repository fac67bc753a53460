package org.dsm.monotone.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.ImageIO;
import org.dsm.monotone.problem.Cases;
import org.junit.jupiter.api.Test;

class PixelImageTest {
  private static PixelImage of(String levels) {
    return PixelImage.of(
        Cases.solve("y = grid(0, 1, 2)\nx = grid(0, 2, 3)\nF(u) = u\nf = " + levels));
  }

  private static int[] levels(Content file) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(file.bytes()))
        .getRaster()
        .getPixels(0, 0, 3, 2, (int[]) null);
  }

  @Test
  void aPictureOfEightBitsKeepsItsLevels() throws IOException {
    PixelImage image = of("100 * y + 10 * x");
    assertArrayEquals(new int[] {0, 10, 20, 100, 110, 120}, levels(image.png()));
    assertEquals(110 * 257, levels(image.tiff())[4]);
  }

  @Test
  void aDeeperPictureKeepsItsLevelsInBothFormats() throws IOException {
    PixelImage image = of("4000 * y + x");
    int[] expected = {0, 1, 2, 4000, 4001, 4002};
    assertArrayEquals(expected, levels(image.png()));
    assertArrayEquals(expected, levels(image.tiff()));
  }

  @Test
  void otherValuesFillTheRangeAndTheFileSaysHow() throws IOException {
    PixelImage image = of("3 * y + x - 1");
    assertArrayEquals(new int[] {0, 51, 102, 153, 204, 255}, levels(image.png()));
    assertEquals(-1, image.black(), 1e-9);
    for (Content file : List.of(image.png(), image.tiff())) {
      assertTrue(
          new String(file.bytes(), StandardCharsets.ISO_8859_1)
              .contains("white = " + image.white()));
    }
  }
}
