package org.dsm.monotone.ui;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;

/** Hands Java 2D images to SWT in bulk. JFreeChart's own conversion allocates for each pixel. */
public final class SwtImages {
  private SwtImages() {}

  /**
   * Converts an opaque image of packed RGB ints. Windows' clipboard ignores the palette, and takes
   * the bytes as blue, green, red and one spare.
   */
  public static ImageData of(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    ByteBuffer bytes = ByteBuffer.allocate(pixels.length * Integer.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(pixels);
    PaletteData palette = new PaletteData(0xFF00, 0xFF0000, 0xFF000000);
    return new ImageData(
        image.getWidth(), image.getHeight(), Integer.SIZE, palette, Integer.BYTES, bytes.array());
  }
}
