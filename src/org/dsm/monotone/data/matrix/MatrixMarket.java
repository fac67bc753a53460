package org.dsm.monotone.data.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.TextFiles;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Tokens;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Table;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * Reads NIST's Matrix Market exchange format: coordinate or array; real, integer or pattern;
 * general, symmetric or skew-symmetric. Indices count from 1, arrays run column by column, and a
 * symmetric matrix stores one triangle. Repeated entries are added, as SciPy and MATLAB do.
 */
public final class MatrixMarket {
  /** The triplets, the compressed columns, and a transpose to sort them. */
  private static final int BYTES_PER_ENTRY = 40;

  private static final int BYTES_PER_COLUMN = 16;

  private final DataFile file;
  private final Tokens tokens;
  private boolean pattern;

  /** A vector is one column, whose number is left out everywhere. */
  private boolean vector;

  /** The factor from an entry to its mirror image, or 0 for a general matrix. */
  private int mirror;

  /** The side of the diagonal on which a symmetric matrix has had entries, or 0. */
  private int side;

  private int rows;
  private int columns;

  private MatrixMarket(DataFile file, Tokens tokens) {
    this.file = file;
    this.tokens = tokens;
  }

  public static Reading<DMatrix> read(DataFile file) throws IOException, DataException {
    try (InputStream bytes = Files.newInputStream(file.path())) {
      Reader text = TextFiles.decode(bytes, Files.size(file.path()));
      return new MatrixMarket(file, new Tokens(file, text)).matrix();
    }
  }

  /** Reads a right-hand side or a field that was saved as a matrix. */
  public static Table readTable(DataFile file) throws IOException, DataException {
    DMatrix matrix = read(file).value();
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    file.reserve(
        (double) rows * columns,
        Double.BYTES,
        "as a table it has " + rows + " × " + columns + " cells");
    Cells cells = new Cells(file, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        cells.add(matrix.get(i, j));
      }
    }
    return Table.of(file, cells, "Matrix Market");
  }

  private Reading<DMatrix> matrix() throws IOException, DataException {
    while (tokens.word() == null) {
      // The banner is there, behind empty lines.
      tokens.findWord('\n');
    }
    vector = keyword("object", "matrix", "vector").equals("vector");
    String form = keyword("format", "coordinate", "array");
    String field = keyword("field", "real", "double", "integer", "unsigned-integer", "pattern");
    String symmetry = keyword("symmetry", "general", "symmetric", "skew-symmetric", "hermitian");
    endLine();
    boolean sparse = form.equals("coordinate");
    pattern = field.equals("pattern");
    if (pattern && !sparse) {
      throw file.error(tokens.line(), "only the coordinate format can be a pattern.");
    }
    mirror =
        switch (symmetry) {
          case "general" -> 0;
          case "skew-symmetric" -> -1;
          default -> 1;
        };
    readSize();
    DMatrix matrix = sparse ? coordinate() : array();
    if (tokens.findWord('%')) {
      throw file.error(tokens.line(), "there are more entries than the size line announces.");
    }
    String entries =
        matrix instanceof DMatrixSparseCSC s
            ? " with " + Words.count(s.nz_length, "stored value")
            : "";
    return new Reading<>(
        matrix,
        Words.count(rows)
            + " × "
            + Words.count(columns)
            + " matrix"
            + entries
            + "; Matrix Market, "
            + String.join(", ", form, field, symmetry)
            + ".");
  }

  private String keyword(String role, String... allowed) throws IOException, DataException {
    String word = need("the " + role + " in the first line").toLowerCase(Locale.ROOT);
    if (!List.of(allowed).contains(word)) {
      throw file.error(
          tokens.line(),
          "the "
              + role
              + " "
              + Words.quote(word)
              + " is not supported. It must be one of: "
              + String.join(", ", allowed)
              + ".");
    }
    return word;
  }

  private void readSize() throws IOException, DataException {
    tokens.findWord('%');
    double claimedRows = whole("the number of rows", 1);
    double claimedColumns = vector ? 1 : whole("the number of columns", 1);
    file.reserve(
        Math.max(claimedRows, claimedColumns),
        BYTES_PER_COLUMN,
        "it claims to be " + Words.number(claimedRows) + " × " + Words.number(claimedColumns));
    rows = (int) claimedRows;
    columns = (int) claimedColumns;
    if (mirror != 0 && rows != columns) {
      throw file.error(tokens.line(), "a symmetric or skew-symmetric matrix must be square.");
    }
  }

  private DMatrix coordinate() throws IOException, DataException {
    double claimed = whole("the number of entries", 0);
    endLine();
    file.reserve(
        claimed,
        BYTES_PER_ENTRY * (mirror == 0 ? 1 : 2),
        "it claims " + Words.number(claimed) + " entries");
    int count = (int) claimed;
    DMatrixSparseTriplet triplets =
        new DMatrixSparseTriplet(rows, columns, mirror == 0 ? count : 2 * count);
    for (int k = 0; k < count; k++) {
      findEntry(k, count);
      int i = index("row", rows);
      int j = vector ? 0 : index("column", columns);
      double value = pattern ? 1 : number("the value");
      endLine();
      triplets.addItem(i, j, value);
      if (mirror != 0 && mirrors(i, j, value)) {
        triplets.addItem(j, i, mirror * value);
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    // Transposing sorts in linear time, whatever the order of the file.
    matrix = CommonOps_DSCC.transpose(CommonOps_DSCC.transpose(matrix, null, null), matrix, null);
    matrix.indicesSorted = true;
    if (!DoubleStream.of(matrix.nz_values).limit(matrix.nz_length).allMatch(Double::isFinite)) {
      throw file.error("repeated entries add up to too large a number.");
    }
    return matrix;
  }

  /** Returns whether an entry of a symmetric or skew matrix stands for a second one. */
  private boolean mirrors(int i, int j, double value) throws DataException {
    if (i == j) {
      if (mirror < 0 && value != 0) {
        throw file.error(tokens.line(), "a skew-symmetric matrix has only zeros on its diagonal.");
      }
      return false;
    }
    if (side == Integer.signum(j - i)) {
      throw file.error(
          tokens.line(),
          "there are entries on both sides of the diagonal, but a symmetric or skew-symmetric file stores only one triangle.");
    }
    side = Integer.signum(i - j);
    return true;
  }

  private DMatrix array() throws IOException, DataException {
    endLine();
    file.reserve(
        (double) rows * columns, Double.BYTES, "it claims to be " + rows + " × " + columns);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    int count = mirror == 0 ? rows * columns : rows * (rows + mirror) / 2;
    int k = 0;
    for (int j = 0; j < columns; j++) {
      int top = mirror == 0 ? 0 : j + (1 - mirror) / 2;
      for (int i = top; i < rows; i++) {
        findEntry(k++, count);
        double value = number("the value");
        // Several values on a line would be a row to the eye, but a column to the format.
        endLine();
        if (mirror != 0) {
          matrix.unsafe_set(j, i, mirror * value);
        }
        matrix.unsafe_set(i, j, value);
      }
    }
    return matrix;
  }

  private void findEntry(int read, int count) throws IOException, DataException {
    int line = tokens.line();
    if (!tokens.findWord('%')) {
      throw file.error(
          line,
          "the file ends after "
              + Words.count(read)
              + " of its "
              + Words.count(count)
              + " entries.");
    }
  }

  private int index(String what, int size) throws IOException, DataException {
    double index = whole("the " + what, 1);
    if (index > size) {
      throw file.error(
          tokens.line(),
          what
              + " "
              + Words.number(index)
              + " is outside the matrix, which has "
              + Words.count(size, what)
              + ".");
    }
    return (int) index - 1;
  }

  private double whole(String what, int least) throws IOException, DataException {
    double value = number(what);
    if (value < least || value != Math.rint(value)) {
      throw file.error(
          tokens.line(),
          what + " is " + Words.number(value) + ", but must be a whole number from " + least + ".");
    }
    return value;
  }

  private double number(String what) throws IOException, DataException {
    String word = need(what);
    Numeral numeral = word.indexOf(',') < 0 ? Numeral.parse(word) : null;
    if (numeral == null
        || numeral.form() == Numeral.Form.GROUPED
        || Double.isInfinite(numeral.value())) {
      throw file.error(
          tokens.line(), what + " is " + Words.quote(word) + ", which is not a finite number.");
    }
    return numeral.value();
  }

  private String need(String what) throws IOException, DataException {
    String word = tokens.word();
    if (word == null) {
      throw file.error(tokens.line(), what + " is missing.");
    }
    return word;
  }

  private void endLine() throws IOException, DataException {
    String extra = tokens.word();
    if (extra != null) {
      throw file.error(tokens.line(), "the line should end before " + Words.quote(extra) + ".");
    }
  }
}
