package org.dsm.monotone.data.array;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.BinaryNumber;
import org.dsm.monotone.data.input.BinaryNumber.Kind;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads what numpy.save and numpy.savez write, in versions 1 to 3: arrays of numbers. */
public final class NumPyArrays {
  private static final int MAGIC_BYTES = 6;
  private static final int LONGEST_HEADER = 0xFFFF;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([fciub])(\\d\\d?)['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]*)\\)");
  private static final Pattern BY_COLUMNS = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  /** Opens the bytes of one array. */
  private interface Bytes {
    InputStream open() throws IOException;
  }

  private NumPyArrays() {}

  public static Table read(DataFile file) throws IOException, DataException {
    return variable(file, "", () -> Files.newInputStream(file.path()))
        .orElseThrow(
            () ->
                file.error(
                    "the NumPy array holds records, dates, objects or long doubles. Save an array of numbers, such as a.astype(float)."))
        .table(file);
  }

  /** Reads an .npz archive. */
  public static <T> T read(DataFile file, Variables.Use<T> use) throws DataException {
    return Libraries.guard(
        file,
        "NumPy",
        () -> {
          try (ZipFile archive = new ZipFile(file.path().toFile())) {
            Variables.checkCount(file, archive.size());
            List<Variable> found = new ArrayList<>();
            for (ZipEntry entry : Collections.list(archive.entries())) {
              file.checkCancelled();
              if (entry.getName().endsWith(".npy")) {
                variable(
                        file,
                        entry.getName().replaceFirst("\\.npy$", ""),
                        () -> checked(archive, entry))
                    .ifPresent(found::add);
              }
            }
            return use.of(new Variables(file, found));
          }
        });
  }

  /** Java does not compare an entry with its checksum. */
  private static InputStream checked(ZipFile archive, ZipEntry entry) throws IOException {
    return new CheckedInputStream(archive.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
        return count;
      }
    };
  }

  private static Optional<Variable> variable(DataFile file, String name, Bytes bytes)
      throws IOException, DataException {
    String header;
    try (DataInputStream in = new DataInputStream(bytes.open())) {
      header = header(file, in);
    } catch (EOFException e) {
      throw damaged(file);
    }
    Matcher type = TYPE.matcher(header);
    BinaryNumber number = type.find() ? number(type) : null;
    if (number == null) {
      return Optional.empty();
    }
    long[] shape = shape(file, header);
    long count = LongStream.of(shape).reduce(1, (a, b) -> a * b);
    boolean isComplex = type.group(2).equals("c");
    // The two parts of a complex number follow each other.
    IntFunction<Variable.Values> part =
        which ->
            sink ->
                copy(
                    file,
                    bytes,
                    number,
                    2 * count,
                    (i, value) -> {
                      if (i % 2 == which) {
                        sink.accept(i / 2, value);
                      }
                    });
    return Optional.of(
        new Variable(
            name,
            shape,
            BY_COLUMNS.matcher(header).find(),
            "NumPy array",
            isComplex ? part.apply(0) : sink -> copy(file, bytes, number, count, sink),
            isComplex ? part.apply(1) : null,
            null));
  }

  private static void copy(
      DataFile file, Bytes bytes, BinaryNumber number, long count, Variable.Sink sink)
      throws IOException, DataException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(bytes.open()))) {
      header(file, in);
      byte[] value = new byte[number.bits() / Byte.SIZE];
      for (int i = 0; i < count; i++) {
        in.readFully(value);
        sink.accept(i, number.value(number.bitsAt(value, 0)));
      }
      if (in.read() >= 0) {
        throw file.error("more follows its first array. Save the one that is meant by itself.");
      }
    } catch (EOFException e) {
      throw file.error("the NumPy array ends before its last value.");
    }
  }

  private static String header(DataFile file, DataInputStream in)
      throws IOException, DataException {
    in.skipNBytes(MAGIC_BYTES);
    int version = in.readUnsignedShort() >> Byte.SIZE;
    int length =
        version == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (length < 0 || length > LONGEST_HEADER) {
      throw damaged(file);
    }
    return new String(in.readNBytes(length), StandardCharsets.UTF_8);
  }

  private static @Nullable BinaryNumber number(Matcher type) {
    Kind kind =
        switch (type.group(2)) {
          case "f", "c" -> Kind.FLOAT;
          case "i" -> Kind.SIGNED;
          default -> Kind.UNSIGNED;
        };
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int bits = Byte.SIZE * Integer.parseInt(type.group(3)) / (type.group(2).equals("c") ? 2 : 1);
    BinaryNumber number = new BinaryNumber(kind, bits, order);
    return number.isSupported() ? number : null;
  }

  private static long[] shape(DataFile file, String header) throws DataException {
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw damaged(file);
    }
    return Pattern.compile("\\d+")
        .matcher(shape.group(1))
        .results()
        .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
        .toArray();
  }

  private static DataException damaged(DataFile file) {
    return file.error("the header of the NumPy array is damaged.");
  }
}
