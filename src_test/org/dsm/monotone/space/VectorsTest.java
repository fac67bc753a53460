package org.dsm.monotone.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  @ParameterizedTest
  @ValueSource(ints = {7, 400_003})
  void shortAndLongArraysAreCoveredWhole(int size) {
    double[] counts = IntStream.rangeClosed(1, size).asDoubleStream().toArray();
    double[] ones = Vectors.filled(size, 1);
    double[] out = new double[size];

    assertEquals(size * (size + 1.0) / 2, Vectors.dot(counts, ones));
    assertEquals(size * (size + 1.0) / 2, Vectors.dot(ones, counts, ones));
    Vectors.multiply(counts, counts, out);
    Vectors.divide(out, counts, out);
    Vectors.scale(-2, out, out);
    assertEquals(2.0 * size, Vectors.maxAbs(out));
    assertArrayEquals(counts, Vectors.sum(out, 3, counts));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 400_003})
  void noNumberHidesANaN(int size) {
    double[] values = Vectors.filled(size, -1);
    assertEquals(-1, Vectors.firstNotFinite(values));
    values[size - 1] = Double.NEGATIVE_INFINITY;
    assertEquals(Double.POSITIVE_INFINITY, Vectors.maxAbs(values));
    values[2] = Double.NaN;
    assertEquals(Double.NaN, Vectors.maxAbs(values));
    assertEquals(2, Vectors.firstNotFinite(values));
  }
}
