package org.dsm.monotone.data.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;

/**
 * The bytes of a JPEG, PNG or BMP as a decoder is to see them, and which way is up. The decoder
 * would apply a JPEG's colour profile, so that is hidden from it.
 */
record Picture(byte[] bytes, Orientation orientation) {
  private static final int APP1 = 0xE1;
  private static final int APP2 = 0xE2;
  private static final int COMMENT = 0xFE;
  private static final int START_OF_SCAN = 0xDA;
  private static final String EXIF = "Exif\0\0";
  private static final int PNG_SIGNATURE_BYTES = 8;

  static Picture read(DataFile file) throws IOException, DataException {
    long size = Files.size(file.path());
    file.reserve(
        (double) size / Double.BYTES, 2 * Double.BYTES, "it has " + Limits.megabytes(size));
    byte[] bytes = Files.readAllBytes(file.path());
    return new Picture(
        bytes,
        switch (bytes[0]) {
          case (byte) 0xFF -> ofJpeg(file, bytes);
          case (byte) 0x89 -> ofPng(file, bytes);
          default -> Orientation.UPRIGHT;
        });
  }

  private static Orientation ofJpeg(DataFile file, byte[] bytes) {
    Orientation orientation = null;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int at = 2;
    while (at + 4 <= bytes.length && (bytes[at + 1] & 0xFF) != START_OF_SCAN) {
      int marker = bytes[at + 1] & 0xFF;
      int length = Short.toUnsignedInt(in.getShort(at + 2));
      if (marker == APP2) {
        bytes[at + 1] = (byte) COMMENT;
      } else if (marker == APP1 && orientation == null && holds(bytes, at + 4, EXIF)) {
        orientation = Orientation.ofExif(file, bytes, at + 4 + EXIF.length(), length);
      }
      // A marker may be padded with 0xFF.
      at += marker == 0xFF ? 1 : 2 + length;
    }
    return orientation == null ? Orientation.UPRIGHT : orientation;
  }

  private static Orientation ofPng(DataFile file, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (long at = PNG_SIGNATURE_BYTES;
        at + 12 <= bytes.length;
        at += 12 + Integer.toUnsignedLong(in.getInt((int) at))) {
      if (holds(bytes, (int) at + 4, "eXIf")) {
        return Orientation.ofExif(file, bytes, (int) at + 8, bytes.length - (int) at - 8);
      }
    }
    return Orientation.UPRIGHT;
  }

  private static boolean holds(byte[] bytes, int at, String text) {
    return at + text.length() <= bytes.length
        && text.equals(new String(bytes, at, text.length(), StandardCharsets.ISO_8859_1));
  }
}
