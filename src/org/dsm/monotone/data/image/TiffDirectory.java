package org.dsm.monotone.data.image;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageInputStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * The tags of one page of a TIFF or BigTIFF that hold whole numbers or text, read when asked for.
 */
final class TiffDirectory {
  private static final int BIG_TIFF = 43;
  private static final int MOST_TAGS = 0xFFFF;
  private static final int LONGEST_TEXT = 4096;
  private static final int TYPE_LONG8 = 16;
  private static final Map<Integer, Integer> TYPE_BYTES =
      Map.of(
          TIFFTag.TIFF_BYTE,
          1,
          TIFFTag.TIFF_ASCII,
          1,
          TIFFTag.TIFF_RATIONAL,
          8,
          TIFFTag.TIFF_SHORT,
          2,
          TIFFTag.TIFF_LONG,
          4,
          TYPE_LONG8,
          8);

  private record Field(long position, int bytesEach, long count) {}

  private final DataFile file;
  private final ImageInputStream in;
  private final long length;
  private final int offsetBytes;
  private final Map<Integer, Field> fields = new HashMap<>();
  private final long next;

  private TiffDirectory(
      DataFile file, ImageInputStream in, long length, int offsetBytes, long position)
      throws IOException, DataException {
    this.file = file;
    this.in = in;
    this.length = length;
    this.offsetBytes = offsetBytes;
    in.seek(position);
    long tags = whole(offsetBytes == Long.BYTES ? Long.BYTES : Short.BYTES);
    if (tags > MOST_TAGS) {
      throw Images.damaged(file);
    }
    for (int i = 0; i < tags; i++) {
      readField();
    }
    // Some writers end the file without saying that no page follows.
    next = in.getStreamPosition() + offsetBytes > length ? 0 : whole(offsetBytes);
  }

  static TiffDirectory first(DataFile file, ImageInputStream in, long length)
      throws IOException, DataException {
    in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (in.readShort() != BIG_TIFF) {
      return new TiffDirectory(file, in, length, Integer.BYTES, in.readUnsignedInt());
    }
    in.seek(Long.BYTES);
    return new TiffDirectory(file, in, length, Long.BYTES, in.readLong() & Long.MAX_VALUE);
  }

  @Nullable TiffDirectory nextPage() throws IOException, DataException {
    return next == 0 || next >= length
        ? null
        : new TiffDirectory(file, in, length, offsetBytes, next);
  }

  ByteOrder order() {
    return in.getByteOrder();
  }

  boolean has(int tag) {
    return fields.containsKey(tag);
  }

  /** Returns the first number of a tag. */
  long get(int tag, long otherwise) throws IOException, DataException {
    return has(tag) ? item(tag, 0) : otherwise;
  }

  long item(int tag, long index) throws IOException, DataException {
    Field field = fields.get(tag);
    if (field == null || index >= field.count()) {
      throw Images.damaged(file);
    }
    in.seek(field.position() + index * field.bytesEach());
    return whole(field.bytesEach());
  }

  long count(int tag) {
    Field field = fields.get(tag);
    return field == null ? 0 : field.count();
  }

  /** Returns the start of a tag's text, which is empty if there is none. */
  String text(int tag) throws IOException {
    Field field = fields.get(tag);
    if (field == null) {
      return "";
    }
    in.seek(field.position());
    byte[] bytes =
        new byte[(int) Math.min(Math.min(field.count(), length - field.position()), LONGEST_TEXT)];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  /** Returns whether a tag, if it is there, says the same of every band. */
  boolean isUniform(int tag) throws IOException, DataException {
    Field field = fields.get(tag);
    for (long i = 1; field != null && i < field.count(); i++) {
      if (item(tag, i) != item(tag, 0)) {
        return false;
      }
    }
    return true;
  }

  private void readField() throws IOException {
    int tag = in.readUnsignedShort();
    Integer bytesEach = TYPE_BYTES.get(in.readUnsignedShort());
    long count = whole(offsetBytes);
    long here = in.getStreamPosition();
    long elsewhere = whole(offsetBytes);
    if (bytesEach != null) {
      long position = count <= offsetBytes / bytesEach ? here : Math.min(elsewhere, length);
      fields.put(tag, new Field(position, bytesEach, count));
    }
  }

  private long whole(int bytes) throws IOException {
    return switch (bytes) {
      case Byte.BYTES -> in.readUnsignedByte();
      case Short.BYTES -> in.readUnsignedShort();
      case Integer.BYTES -> in.readUnsignedInt();
      default -> in.readLong() & Long.MAX_VALUE;
    };
  }
}
