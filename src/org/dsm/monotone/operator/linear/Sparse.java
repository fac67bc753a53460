package org.dsm.monotone.operator.linear;

import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseRow;

/** A map with few entries in each row, which a sparse factorisation can take in. */
public interface Sparse extends LinearMap {
  /** Adds a multiple of a row to another. Several threads may call it at once. */
  void addRow(int row, double factor, SparseRow out);

  /** Sets out = |A|·in. */
  void applyMagnitudes(double[] in, double[] out);

  /** Returns this map times another, if that has the same form. */
  default Optional<Sparse> after(LinearMap first) {
    return Optional.empty();
  }
}
