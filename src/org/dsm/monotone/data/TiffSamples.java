package org.dsm.monotone.data;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.FILL_ORDER_RIGHT_TO_LEFT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PLANAR_CONFIGURATION_PLANAR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PREDICTOR_HORIZONTAL_DIFFERENCING;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PREDICTOR_NONE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_FILL_ORDER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PREDICTOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ROWS_PER_STRIP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_STRIP_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_OFFSETS;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_WIDTH;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;

/** Unpacks the strips or tiles of a TIFF into the numbers that they store. */
final class TiffSamples {
  private static final int PREDICTOR_FLOATING_POINT = 3;

  /** Takes the samples of each pixel in the order of its bands. */
  interface Sink {
    void accept(int row, int column, int band, double sample) throws DataException;
  }

  private final DataFile file;
  private final TiffDirectory tags;
  private final TiffCompression compression;
  private final BinaryNumber number;
  private final long predictor;
  private final int width;
  private final int height;
  private final int bands;
  private final int interleaved;

  /** A strip is a tile as wide as the image. */
  private final long tileWidth;

  private final long tileHeight;

  /** The image's size and its number of bands have been checked. */
  TiffSamples(DataFile file, TiffDirectory tags, TiffCompression compression, BinaryNumber number)
      throws IOException, DataException {
    this.file = file;
    this.tags = tags;
    this.compression = compression;
    predictor =
        compression.takesPredictor() ? tags.get(TAG_PREDICTOR, PREDICTOR_NONE) : PREDICTOR_NONE;
    boolean shuffled = predictor == PREDICTOR_FLOATING_POINT;
    this.number =
        shuffled ? new BinaryNumber(number.kind(), number.bits(), ByteOrder.BIG_ENDIAN) : number;
    width = (int) tags.item(TAG_IMAGE_WIDTH, 0);
    height = (int) tags.item(TAG_IMAGE_LENGTH, 0);
    bands = (int) tags.get(TAG_SAMPLES_PER_PIXEL, 1);
    interleaved = tags.get(TAG_PLANAR_CONFIGURATION, 1) == PLANAR_CONFIGURATION_PLANAR ? 1 : bands;
    tileWidth = tags.get(TAG_TILE_WIDTH, width);
    tileHeight = Math.min(height, tags.get(TAG_TILE_LENGTH, tags.get(TAG_ROWS_PER_STRIP, height)));
    if (tileWidth == 0
        || tileHeight == 0
        || predictor > PREDICTOR_FLOATING_POINT
        || (shuffled && number.kind() != BinaryNumber.Kind.FLOAT)) {
      throw Images.damaged(file);
    }
    file.reserve(
        (double) tileWidth * tileHeight * interleaved,
        (number.bits() + Byte.SIZE - 1) / Byte.SIZE,
        "it claims pieces of "
            + Words.count(tileWidth)
            + " × "
            + Words.count(tileHeight)
            + " pixels");
  }

  void read(Sink sink) throws IOException, DataException {
    int offsets = tags.has(TAG_TILE_OFFSETS) ? TAG_TILE_OFFSETS : TAG_STRIP_OFFSETS;
    long tile = 0;
    for (int band = 0; band < bands; band += interleaved) {
      for (int top = 0; top < height; top += (int) tileHeight) {
        for (int left = 0; left < width; left += (int) tileWidth) {
          readTile(tags.item(offsets, tile++), top, left, band, sink);
        }
      }
    }
  }

  private void readTile(long offset, int top, int left, int firstBand, Sink sink)
      throws IOException, DataException {
    int rows = (int) Math.min(tileHeight, height - top);
    int samples = (int) Math.min(tileWidth, width - left) * interleaved;
    int rowBytes = (int) ((tileWidth * interleaved * number.bits() + Byte.SIZE - 1) / Byte.SIZE);
    byte[] bytes = unpack(offset, rows * rowBytes);
    for (int row = 0; row < rows; row++) {
      file.checkCancelled();
      if (predictor == PREDICTOR_FLOATING_POINT) {
        unshuffle(bytes, row * rowBytes, rowBytes);
      }
      long[] patterns = new long[interleaved];
      for (int i = 0; i < samples; i++) {
        int band = i % interleaved;
        long stored =
            number.bitsAt(bytes, (long) row * rowBytes * Byte.SIZE + (long) i * number.bits());
        patterns[band] =
            predictor == PREDICTOR_HORIZONTAL_DIFFERENCING ? patterns[band] + stored : stored;
        sink.accept(
            top + row, left + i / interleaved, firstBand + band, number.value(patterns[band]));
      }
    }
  }

  private byte[] unpack(long offset, int length) throws IOException, DataException {
    if (offset == 0 || offset >= Files.size(file.path())) {
      throw Images.damaged(file);
    }
    boolean mirrored = tags.get(TAG_FILL_ORDER, 1) == FILL_ORDER_RIGHT_TO_LEFT;
    try (InputStream in = Files.newInputStream(file.path())) {
      in.skipNBytes(offset);
      byte[] bytes = new byte[length];
      compression.unpack(
          new DataInputStream(new BufferedInputStream(mirrored ? new Mirrored(in) : in)), bytes);
      return bytes;
    }
  }

  /** Adobe's predictor for floats stores all first bytes, then all second ones, as differences. */
  private void unshuffle(byte[] bytes, int start, int length) {
    byte[] summed = new byte[length];
    for (int i = 0; i < length; i++) {
      summed[i] = (byte) (bytes[start + i] + (i < interleaved ? 0 : summed[i - interleaved]));
    }
    int size = number.bits() / Byte.SIZE;
    for (int i = 0; i < length; i++) {
      bytes[start + i] = summed[(i % size) * (length / size) + i / size];
    }
  }

  /** Bytes whose bits were stored in reverse. */
  private static final class Mirrored extends FilterInputStream {
    Mirrored(InputStream stored) {
      super(stored);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int i = offset; i < offset + count; i++) {
        buffer[i] = (byte) (Integer.reverse(buffer[i]) >>> (Integer.SIZE - Byte.SIZE));
      }
      return count;
    }
  }
}
