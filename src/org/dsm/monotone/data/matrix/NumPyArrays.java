package org.dsm.monotone.data.matrix;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.BinaryNumber;
import org.dsm.monotone.data.input.BinaryNumber.Kind;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Table;

/** Reads what numpy.save writes, in versions 1 to 3: a vector or a matrix of real numbers. */
public final class NumPyArrays {
  private static final int MAGIC_BYTES = 6;
  private static final int LONGEST_HEADER = 0xFFFF;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([fiub])(\\d)['\"]");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]*)\\)");
  private static final Pattern BY_COLUMNS = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  private NumPyArrays() {}

  public static Table read(DataFile file) throws IOException, DataException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file.path())))) {
      String header = header(file, in);
      BinaryNumber number = number(file, header);
      Cells cells = shaped(file, header);
      boolean byColumns = BY_COLUMNS.matcher(header).find();
      int rows = cells.rows();
      byte[] bytes = new byte[number.bits() / Byte.SIZE];
      for (int i = 0; i < cells.size(); i++) {
        if (i % rows == 0) {
          file.checkCancelled();
        }
        in.readFully(bytes);
        int cell = byColumns ? (i % rows) * cells.width() + i / rows : i;
        cells.set(cell, number.value(number.bitsAt(bytes, 0)));
      }
      if (in.read() >= 0) {
        throw file.error("more follows its first array. Save the one that is meant by itself.");
      }
      return Table.of(file, cells, "NumPy array of " + number.description() + " numbers");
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

  private static BinaryNumber number(DataFile file, String header) throws DataException {
    Matcher type = TYPE.matcher(header);
    if (type.find()) {
      Kind kind =
          switch (type.group(2)) {
            case "f" -> Kind.FLOAT;
            case "i" -> Kind.SIGNED;
            default -> Kind.UNSIGNED;
          };
      ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      BinaryNumber number =
          new BinaryNumber(kind, Byte.SIZE * Integer.parseInt(type.group(3)), order);
      if (number.isSupported()) {
        return number;
      }
    }
    throw file.error(
        "the NumPy array holds complex numbers, records, dates or objects. Save an array of real numbers, such as a.real or a.astype(float).");
  }

  /** Dimensions of length 1 beyond two are dropped, and a vector is a column. */
  private static Cells shaped(DataFile file, String header) throws DataException {
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw damaged(file);
    }
    double[] lengths =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(digits -> Double.parseDouble(digits.group()))
            .toArray();
    if (lengths.length > 2) {
      lengths = DoubleStream.of(lengths).filter(length -> length != 1).toArray();
    }
    String claim = "the NumPy array has the shape (" + Words.excerpt(shape.group(1)) + ")";
    double rows = lengths.length > 0 ? lengths[0] : 1;
    double columns = lengths.length > 1 ? lengths[1] : 1;
    if (lengths.length > 2 || rows == 0 || columns == 0) {
      throw file.error(claim + ". Save a vector or a matrix with values in it.");
    }
    file.reserve(rows * columns, Double.BYTES, claim);
    return Cells.zeros(file, (int) rows, (int) columns);
  }

  private static DataException damaged(DataFile file) {
    return file.error("the header of the NumPy array is damaged.");
  }
}
