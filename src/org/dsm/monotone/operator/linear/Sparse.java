package org.dsm.monotone.operator.linear;

import org.dsm.monotone.linalg.LinearMap;
import org.ejml.data.DMatrixSparseCSC;

/** A map with few entries in each row, which a sparse factorisation can take in. */
public interface Sparse extends LinearMap {
  /** Returns the transpose, whose indices need not be sorted. The caller must not change it. */
  DMatrixSparseCSC transposed();
}
