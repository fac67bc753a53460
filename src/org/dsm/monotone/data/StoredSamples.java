package org.dsm.monotone.data;

import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.imageio.stream.FileImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An image file, presented so that the JDK returns a TIFF's samples as they are stored. Its decoder
 * refuses 16-bit samples that are saved as differences (predictor 2), and inverts an image whose
 * zero is white. Both tags are hidden from it, and the differences are summed here. It also rounds
 * a palette down by one level, so that is read here too.
 */
final class StoredSamples extends FileImageInputStream {
  private static final int LITTLE_ENDIAN_TIFF = 0x49492A00;
  private static final int BIG_ENDIAN_TIFF = 0x4D4D002A;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int PREDICTOR = 317;
  private static final int COLOUR_MAP = 320;
  private static final int TILE_WIDTH = 322;
  private static final int LEVELS = 256;
  private static final int SHORT = 3;
  private static final int LZW = 5;
  private static final Set<Integer> DEFLATE = Set.of(8, 32_946);

  /** The places in the file that read as 1, which means "no predictor" and "black is zero". */
  private final List<Long> ones = new ArrayList<>();

  private @Nullable IndexColorModel palette;
  private boolean differences;
  private int tileWidth = Integer.MAX_VALUE;

  StoredSamples(Path file) throws IOException {
    super(file.toFile());
  }

  /** Reads the first directory of a TIFF. Other formats pass through as they are. */
  void prepare() throws IOException {
    int magic = readInt();
    if (magic == LITTLE_ENDIAN_TIFF || magic == BIG_ENDIAN_TIFF) {
      setByteOrder(magic == BIG_ENDIAN_TIFF ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      seek(readUnsignedInt());
      readTags(readUnsignedShort());
      setByteOrder(ByteOrder.BIG_ENDIAN);
    }
    seek(0);
  }

  private void readTags(int count) throws IOException {
    boolean mayPredict = false;
    long colourMap = -1;
    for (int i = 0; i < count; i++) {
      int tag = readUnsignedShort();
      boolean isShort = readUnsignedShort() == SHORT;
      int length = readInt();
      long place = getStreamPosition();
      int value = isShort ? readUnsignedShort() : readInt();
      long lowByte = getByteOrder().equals(ByteOrder.BIG_ENDIAN) ? getStreamPosition() - 1 : place;
      seek(place + Integer.BYTES);
      if (tag == COMPRESSION) {
        mayPredict = value == LZW || DEFLATE.contains(value);
      } else if (tag == COLOUR_MAP && length == 3 * LEVELS) {
        colourMap = place;
      } else if (tag == TILE_WIDTH) {
        tileWidth = Math.max(1, value);
      } else if (tag == PHOTOMETRIC && value == 0) {
        ones.add(lowByte);
      } else if (tag == PREDICTOR && value == 2 && mayPredict) {
        ones.add(lowByte);
        differences = true;
      }
    }
    if (colourMap >= 0) {
      seek(colourMap);
      seek(readUnsignedInt());
      palette = new IndexColorModel(Byte.SIZE, LEVELS, readLevels(), readLevels(), readLevels());
    }
  }

  /** Writers widen a level to 16 bits by 256 or by 257, and either way it is the high byte. */
  private byte[] readLevels() throws IOException {
    byte[] levels = new byte[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      levels[i] = (byte) (readUnsignedShort() >> Byte.SIZE);
    }
    return levels;
  }

  /** Returns the colours for which an image's samples stand. */
  ColorModel colours(ColorModel decoded) {
    return palette != null && decoded instanceof IndexColorModel ? palette : decoded;
  }

  /** Turns what the decoder returned into the image's samples. */
  void restore(WritableRaster raster) {
    for (int y = 0; differences && y < raster.getHeight(); y++) {
      for (int x = 1; x < raster.getWidth(); x++) {
        for (int band = 0; x % tileWidth > 0 && band < raster.getNumBands(); band++) {
          raster.setSample(
              x, y, band, raster.getSample(x, y, band) + raster.getSample(x - 1, y, band));
        }
      }
    }
  }

  @Override
  public int read() throws IOException {
    boolean hidden = ones.contains(streamPos);
    int value = super.read();
    return hidden ? 1 : value;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    long start = streamPos;
    int count = super.read(buffer, offset, length);
    for (long place : ones) {
      if (place >= start && place < start + count) {
        buffer[offset + (int) (place - start)] = 1;
      }
    }
    return count;
  }
}
