package org.dsm.monotone.inference.dense;

import java.util.stream.IntStream;

/** The limits of a function at each node, which may be infinite. */
record Box(double[] lower, double[] upper) {
  boolean holds(double[] values) {
    return IntStream.range(0, values.length)
        .allMatch(i -> lower[i] <= values[i] && values[i] <= upper[i]);
  }
}
