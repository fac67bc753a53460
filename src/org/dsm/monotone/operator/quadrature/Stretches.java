package org.dsm.monotone.operator.quadrature;

import org.dsm.monotone.operator.formula.Sampler;

/**
 * The range of an integral at a sample, cut at the kernel's breaks. Each stretch has inner nodes or
 * cells, whose weights are the same for every sample, and edges. One thread uses it at a time.
 */
public interface Stretches {
  /** Turns to a sample, and returns its range. */
  Cells.Range moveTo(int sample);

  /** Returns the first inner node or cell of a stretch. */
  int from(int stretch);

  /** Returns the one after the last. A stretch has none unless this exceeds the first. */
  int to(int stretch);

  /** Reports all of the row that is not inner. */
  void addEdges(Sampler.Shares shares);
}
