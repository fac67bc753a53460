package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.Subspace;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.linear.KroneckerMap;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.TableShape;
import org.dsm.monotone.space.Vectors;

/**
 * Shortens a table of data along each axis, to the rows and columns that F′ can produce. That is
 * the compression of Venkataramanan, Song and Hürlimann for a kernel that factors, but found from
 * the images of random functions, so that it allows for weights and gaps too.
 *
 * @param map has orthonormal rows, as many as the size
 */
record TableCompression(LinearMap map, int size) {
  /**
   * Returns the compression, which keeps all of data that is no table or has too many patterns.
   *
   * @param images gives those of random functions
   * @param most the most patterns along an axis
   */
  static TableCompression of(Samples range, Supplier<double[]> images, double most) {
    TableCompression none =
        new TableCompression(LinearMap.of(Vectors::copy, Vectors::copy), range.size());
    TableShape table = range.table().orElse(null);
    if (table == null) {
      return none;
    }
    int columns = table.columns();
    int rows = range.size() / columns;
    Subspace down = new Subspace();
    Subspace across = new Subspace();
    for (int known = -1; known < down.size() + across.size(); ) {
      known = down.size() + across.size();
      double[] image = images.get();
      double length = Math.sqrt(Vectors.dot(image, image));
      for (int k = 0; k < Math.max(rows, columns); k++) {
        int line = k;
        if (line < rows) {
          across.add(Arrays.copyOfRange(image, line * columns, (line + 1) * columns), length);
        }
        if (line < columns) {
          down.add(
              IntStream.range(0, rows).mapToDouble(i -> image[i * columns + line]).toArray(),
              length);
        }
        if (Math.max(down.size(), across.size()) > most
            || 2L * down.size() * across.size() > range.size()) {
          return none;
        }
      }
    }
    int size = down.size() * across.size();
    return size == 0
        ? none
        : new TableCompression(
            new KroneckerMap(
                vectors(down),
                IntStream.range(0, size).map(k -> k / across.size()).toArray(),
                vectors(across),
                IntStream.range(0, size).map(k -> k % across.size()).toArray(),
                Budget.UNLIMITED),
            size);
  }

  private static double[][] vectors(Subspace span) {
    return IntStream.range(0, span.size()).mapToObj(span::get).toArray(double[][]::new);
  }

  double[] of(double[] values) {
    double[] shorter = new double[size];
    map.apply(values, shorter);
    return shorter;
  }
}
