package org.dsm.monotone.data;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.jspecify.annotations.Nullable;

/** The compressions of TIFF 6.0 that work on bytes, whatever the samples are. */
enum TiffCompression {
  NONE,
  PACK_BITS,
  LZW,
  DEFLATE;

  private static final int CLEAR = 256;
  private static final int FIRST_FREE = 258;
  private static final int CODES = 1 << 12;

  static @Nullable TiffCompression numbered(long number) {
    return switch ((int) number) {
      case BaselineTIFFTagSet.COMPRESSION_NONE -> NONE;
      case BaselineTIFFTagSet.COMPRESSION_PACKBITS -> PACK_BITS;
      case BaselineTIFFTagSet.COMPRESSION_LZW -> LZW;
      case BaselineTIFFTagSet.COMPRESSION_ZLIB, BaselineTIFFTagSet.COMPRESSION_DEFLATE -> DEFLATE;
      default -> null;
    };
  }

  boolean takesPredictor() {
    return this == LZW || this == DEFLATE;
  }

  /** Fills an array, or throws {@link EOFException} if the data gives out first. */
  void unpack(DataInputStream in, byte[] out) throws IOException {
    switch (this) {
      case NONE -> in.readFully(out);
      case PACK_BITS -> packBits(in, out);
      case LZW -> lzw(in, out);
      case DEFLATE -> {
        try (DataInputStream inflated = new DataInputStream(new InflaterInputStream(in))) {
          inflated.readFully(out);
          // The checksum is compared only at the end of the stream.
          inflated.skipBytes(1);
        }
      }
    }
  }

  private static void packBits(DataInputStream in, byte[] out) throws IOException {
    int filled = 0;
    while (filled < out.length) {
      int header = in.readByte();
      int length =
          header == Byte.MIN_VALUE ? 0 : Math.min(Math.abs(header) + 1, out.length - filled);
      if (header >= 0) {
        in.readFully(out, filled, length);
      } else if (length > 0) {
        Arrays.fill(out, filled, filled + length, in.readByte());
      }
      filled += length;
    }
  }

  /** Each code stands for bytes that were written before, so the table holds only their place. */
  private static void lzw(DataInputStream in, byte[] out) throws IOException {
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int free = FIRST_FREE;
    int filled = 0;
    int pending = 0;
    int pendingBits = 0;
    while (filled < out.length) {
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(free, CODES - 1));
      for (; pendingBits < width; pendingBits += Byte.SIZE) {
        pending = (pending << Byte.SIZE) | in.readUnsignedByte();
      }
      pendingBits -= width;
      int code = (pending >> pendingBits) & ((1 << width) - 1);
      if (code == CLEAR) {
        free = FIRST_FREE;
        continue;
      }
      if (code > CLEAR && (code < FIRST_FREE || code >= free)) {
        throw new EOFException();
      }
      int length = code < CLEAR ? 1 : Math.min(lengths[code], out.length - filled);
      // Byte by byte, since the newest code ends with the first byte that it writes.
      for (int i = 0; i < length; i++) {
        out[filled + i] = code < CLEAR ? (byte) code : out[starts[code] + i];
      }
      if (free < CODES) {
        starts[free] = filled;
        lengths[free++] = length + 1;
      }
      filled += length;
    }
  }
}
