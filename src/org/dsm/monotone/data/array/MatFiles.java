package org.dsm.monotone.data.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads MATLAB's files of versions 5 to 7 with MFL: arrays of numbers, also as fields of structs.
 * Objects are never made.
 */
public final class MatFiles {
  private static final Set<MatlabType> NO_NUMBERS =
      Set.of(
          MatlabType.Cell,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Character,
          MatlabType.Function,
          MatlabType.Opaque);

  /** An element of a struct or a cell as MFL holds it, or an entry of a sparse matrix as we do. */
  private static final int BYTES_PER_ITEM = 64;

  /** Gives an array's values. */
  private interface Load {
    Matrix matrix() throws IOException, DataException;
  }

  private final DataFile file;
  private final List<Variable> found = new ArrayList<>();

  private MatFiles(DataFile file) {
    this.file = file;
  }

  public static <T> T read(DataFile file, Variables.Use<T> use) throws DataException {
    return Libraries.guard(file, "MATLAB", () -> use.of(new MatFiles(file).list()));
  }

  /** A struct must be read to see its fields. Of any other variable the header is enough. */
  private Variables list() throws IOException, DataException {
    List<EntryHeader> headers = new ArrayList<>();
    MatFile structs =
        load(
            header -> {
              headers.add(header);
              check(() -> Variables.checkCount(file, headers.size()));
              return header.getType() == MatlabType.Structure
                  && IntStream.of(header.getDimensions()).allMatch(length -> length == 1);
            });
    for (EntryHeader header : headers) {
      String name = header.getName();
      if (!NO_NUMBERS.contains(header.getType())) {
        add(
            name,
            header.getDimensions(),
            header.getType(),
            header.isComplex(),
            () -> load(other -> other.getName().equals(name)).getMatrix(name));
      }
    }
    for (MatFile.Entry entry : structs.getEntries()) {
      addFields(entry.getName(), entry.getValue());
    }
    return new Variables(file, found);
  }

  private void addFields(String path, Array array) throws DataException {
    if (array instanceof Matrix matrix) {
      add(path, matrix.getDimensions(), matrix.getType(), matrix.isComplex(), () -> matrix);
    } else if (array.getType() == MatlabType.Structure
        && array instanceof Struct struct
        && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        addFields(path + "/" + field, struct.get(field));
      }
    }
  }

  private void add(String path, int[] dimensions, MatlabType type, boolean isComplex, Load load)
      throws DataException {
    Variables.checkCount(file, found.size() + 1);
    found.add(
        new Variable(
            path,
            IntStream.of(dimensions).asLongStream().toArray(),
            true,
            "MATLAB array",
            sink -> copy(load.matrix(), false, sink),
            isComplex ? sink -> copy(load.matrix(), true, sink) : null,
            type == MatlabType.Sparse && !isComplex ? () -> sparse((Sparse) load.matrix()) : null));
  }

  private static void copy(Matrix matrix, boolean isImaginary, Variable.Sink sink) {
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) ->
              sink.accept(column * matrix.getNumRows() + row, isImaginary ? imaginary : real));
    } else {
      IntStream.range(0, matrix.getNumElements())
          .forEach(
              i ->
                  sink.accept(i, isImaginary ? matrix.getImaginaryDouble(i) : matrix.getDouble(i)));
    }
  }

  private DMatrixSparseCSC sparse(Sparse sparse) throws DataException {
    int count = sparse.getNumNonZero();
    file.reserve(
        (double) count + sparse.getNumRows() + sparse.getNumCols(),
        BYTES_PER_ITEM,
        "the matrix has "
            + Words.count(sparse.getNumRows(), "row")
            + " and "
            + Words.count(count, "value"));
    DMatrixSparseTriplet triplets =
        new DMatrixSparseTriplet(sparse.getNumRows(), sparse.getNumCols(), count);
    sparse.forEach((row, column, real, imaginary) -> triplets.addItemCheck(row, column, real));
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
    if (!DoubleStream.of(matrix.nz_values).limit(matrix.nz_length).allMatch(Double::isFinite)) {
      throw file.error("the matrix holds a value that is not a finite number.");
    }
    return matrix;
  }

  private MatFile load(EntryFilter filter) throws IOException {
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file.path())))) {
      return Mat5.newReader(source)
          .setEntryFilter(filter)
          .setBufferAllocator(new Allocator())
          .disableSubsystemProcessing()
          .readMat();
    }
  }

  private interface Check {
    void run() throws DataException;
  }

  /** Carries a refusal out through the library. */
  private void check(Check check) {
    file.checkCancelled();
    try {
      check.run();
    } catch (DataException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Looks at the memory before each array is unpacked. */
  private final class Allocator implements BufferAllocator {
    private long held;

    @Override
    public ByteBuffer allocate(int bytes) {
      held += bytes + BYTES_PER_ITEM;
      check(
          () ->
              file.reserve(
                  (double) bytes / Double.BYTES,
                  Double.BYTES,
                  "it has an array of " + Limits.megabytes(bytes)));
      check(() -> file.checkRoom(held));
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The garbage collector has it.
    }
  }
}
