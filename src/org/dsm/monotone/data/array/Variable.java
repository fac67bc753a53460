package org.dsm.monotone.data.array;

import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Table;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers in a file, whose values are read only when it is chosen.
 *
 * @param path its name, behind those of any groups or structs, with slashes between
 * @param byColumns whether the first index runs fastest, as in MATLAB
 * @param kind words such as "MATLAB array"
 * @param imaginary how to read the imaginary parts, if it has any
 * @param sparse how to read it as a sparse matrix, if it is one
 */
record Variable(
    String path,
    long[] shape,
    boolean byColumns,
    String kind,
    Values values,
    @Nullable Values imaginary,
    @Nullable Entries sparse) {
  /** Takes a value by its place in the order of storage. Values that are not given are 0. */
  interface Sink {
    void accept(int index, double value);
  }

  /** Reads the values. */
  interface Values {
    void copyTo(Sink sink) throws IOException, DataException;
  }

  /** Reads the entries of a sparse matrix. */
  interface Entries {
    DMatrixSparseCSC read() throws IOException, DataException;
  }

  Variable(String path, long[] shape, boolean byColumns, String kind, Values values) {
    this(path, shape, byColumns, kind, values, null, null);
  }

  String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  String group() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  double size() {
    return LongStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  boolean isVector() {
    return LongStream.of(shape).filter(length -> length != 1).count() <= 1;
  }

  String claim() {
    String lengths =
        LongStream.of(shape).mapToObj(Long::toString).collect(Collectors.joining(", "));
    return "the "
        + kind
        + (path.isEmpty() ? "" : " " + Words.quote(path))
        + " has the shape ("
        + Words.excerpt(lengths)
        + ")";
  }

  /** Returns the table of the array's own shape. Dimensions of length 1 beyond two are dropped. */
  Table table(DataFile file) throws IOException, DataException {
    long[] lengths = shape.length > 2 ? LongStream.of(shape).filter(n -> n != 1).toArray() : shape;
    if (lengths.length > 2 || LongStream.of(shape).anyMatch(length -> length <= 0)) {
      throw file.error(claim() + ". Save a vector or a matrix with values in it.");
    }
    file.reserve(size(), bytesEach(), claim());
    int rows = lengths.length > 0 ? (int) lengths[0] : 1;
    Cells cells = Cells.zeros(file, rows, (int) size() / rows);
    copy(file, cells, i -> byColumns ? (i % rows) * cells.width() + i / rows : i);
    return Table.of(file, cells, kind + (path.isEmpty() ? "" : " " + Words.quote(path)));
  }

  /** Copies each value to the cell that a function gives for its place in the order of storage. */
  void copy(DataFile file, Cells cells, IntUnaryOperator cell) throws IOException, DataException {
    copy(file, values, (index, value) -> cells.set(cell.applyAsInt(index), value));
    if (imaginary != null) {
      double[] parts = new double[(int) size()];
      copy(file, imaginary, (index, value) -> parts[index] = value);
      for (int index = 0; index < parts.length; index++) {
        cells.setImaginary(cell.applyAsInt(index), parts[index]);
      }
    }
  }

  private static void copy(DataFile file, Values from, Sink sink)
      throws IOException, DataException {
    from.copyTo(
        (index, value) -> {
          if (index % Short.MAX_VALUE == 0) {
            file.checkCancelled();
          }
          sink.accept(index, value);
        });
  }

  /** Returns about the bytes that each value takes while it is read. */
  int bytesEach() {
    return (imaginary == null ? 1 : 3) * Double.BYTES;
  }
}
