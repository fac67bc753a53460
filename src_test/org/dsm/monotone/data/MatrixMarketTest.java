package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, / ends a line. */
class MatrixMarketTest {
  @TempDir Path directory;

  private DMatrix read(String text) throws Exception {
    return new Folder(directory)
        .with("%%MatrixMarket matrix " + text.replace("/", "\r\n"))
        .files()
        .matrix(DATA)
        .value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      coordinate real general/% note//2 3 3/2 1 -1.5/1 3 2D0//1 1 4/ | 4 0 2/-1.5 0 0
      COORDINATE Integer General/2 2 3/1 1 4/1 1 3/2 2 1             | 7 0/0 1
      coordinate real general/2 2 0                                  | 0 0/0 0
      coordinate real symmetric/2 2 2/1 1 4/2 1 3                    | 4 3/3 0
      coordinate real symmetric/2 2 2/1 1 4/1 2 3                    | 4 3/3 0
      coordinate real skew-symmetric/2 2 1/2 1 3                     | 0 -3/3 0
      coordinate pattern general/2 2 2/1 2/2 2                       | 0 1/0 1
      coordinate pattern symmetric/2 2 2/2 1/2 2                     | 0 1/1 1
      array real general/2 3/1/2/3/4/5/6                             | 1 3 5/2 4 6
      array real symmetric/3 3/1/2/3/4/5/6                           | 1 2 3/2 4 5/3 5 6
      array real skew-symmetric/3 3/1/2/3                            | 0 -1 -2/1 0 -3/2 3 0
      """)
  void followsTheSpecification(String text, String expected) throws Exception {
    DMatrix matrix = read(text);
    String[] rows = expected.split("/");
    assertEquals(rows.length, matrix.getNumRows());
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      assertArrayEquals(
          Stream.of(rows[i].split(" ")).mapToDouble(Double::parseDouble).toArray(),
          IntStream.range(0, matrix.getNumCols()).mapToDouble(j -> matrix.get(row, j)).toArray());
    }
    if (matrix instanceof DMatrixSparseCSC sparse) {
      assertTrue(
          CommonOps_DSCC.checkStructure(sparse) && CommonOps_DSCC.checkIndicesSorted(sparse));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      coordinate complex general/1 1 1/1 1 1 0     | line 1: the field "complex" is not supported
      coordinate real/1 1 1/1 1 1                  | line 1: the symmetry in the first line is missing
      array pattern general/1 1                    | line 1: only the coordinate format
      coordinate real general/2 2/1 1 1            | line 2: the number of entries is missing
      coordinate real general/-2 2 1/1 1 1         | line 2: the number of rows is -2
      coordinate real symmetric/2 3 0              | line 2: a symmetric or skew-symmetric matrix must be square
      coordinate real general/2 2 1/0 1 1          | line 3: the row is 0
      coordinate real general/2 2 1/1 3 1          | line 3: column 3 is outside the matrix
      coordinate real general/2 2 1/1 1            | line 3: the value is missing
      coordinate real general/2 2 1/1 1 nan        | line 3: the value is "nan"
      coordinate real general/2 2 1/1 1 1,5        | line 3: the value is "1,5"
      coordinate pattern general/2 2 1/1 1 5       | line 3: the line should end before "5"
      coordinate real general/2 2 2/1 1 1/         | line 3: the file ends after 1 of its 2 entries
      coordinate real general/2 2 1/1 1 1/2 2 1    | line 4: there are more entries
      coordinate real symmetric/2 2 2/2 1 1/1 2 1  | line 4: there are entries on both sides
      coordinate real skew-symmetric/2 2 1/1 1 1   | line 3: a skew-symmetric matrix has only zeros
      array real general/2 2/1 2/3 4               | line 3: the line should end before "2"
      array real general/100000 100000/1           | passes the limit
      """)
  void refusesWhatBreaksIt(String text, String message) {
    Folder.refused(message, () -> read(text));
  }
}
