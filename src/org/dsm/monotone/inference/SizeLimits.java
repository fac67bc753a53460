package org.dsm.monotone.inference;

import java.util.List;

/**
 * The sizes at which a dense model gives way to iterations.
 *
 * @param bins the numbers of bins that a line is tried on, until they hold the data's detail
 * @param atomNodes the most nodes among which single spikes or steps are placed
 * @param work the most multiplications that a basis of F′'s range may take
 */
public record SizeLimits(List<Integer> bins, int atomNodes, double work) {
  public static final SizeLimits USUAL = new SizeLimits(List.of(400, 1024), 4096, 1e9);

  /** Every problem is past these. */
  public static final SizeLimits ITERATIVE = new SizeLimits(List.of(), 0, 0);
}
