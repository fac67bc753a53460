package org.dsm.monotone.operator.graph;

import java.util.ArrayList;
import java.util.List;

/** Arrays that stages borrow for a moment, one of each length. */
final class Scratch {
  private final List<double[]> arrays = new ArrayList<>();

  double[] of(int length) {
    for (int k = 0; k < arrays.size(); k++) {
      if (arrays.get(k).length == length) {
        return arrays.get(k);
      }
    }
    arrays.add(new double[length]);
    return of(length);
  }
}
