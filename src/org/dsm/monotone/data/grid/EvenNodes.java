package org.dsm.monotone.data.grid;

import java.util.stream.DoubleStream;
import org.dsm.monotone.data.table.Digits;
import org.dsm.monotone.space.Axis;

/**
 * Restores even nodes that were rounded when they were saved. Only even nodes have fast
 * convolutions, and the rounding is no information about where the samples were taken.
 */
public final class EvenNodes {
  /** A few short numbers, such as 0, 1, 3, are even to their digits by chance. */
  private static final double LARGEST_SHIFT = 1e-3;

  /** What arithmetic in doubles leaves. Such nodes count as even as they are. */
  private static final int EXACT_ULPS = 4;

  /** A logger's clock jitters by its last digit. That is kept while keeping it costs no speed. */
  private static final int FEWEST_STAMPS = 1000;

  private EvenNodes() {}

  /** Returns the even nodes of which ascending ones are the rounding, or else those themselves. */
  public static double[] restore(double[] nodes, boolean stamped) {
    int last = nodes.length - 1;
    double extent = nodes[last] - nodes[0];
    if (!Double.isFinite(extent) || (stamped && nodes.length < FEWEST_STAMPS)) {
      return nodes;
    }
    double[] even = Axis.even("", nodes[0], nodes[last], nodes.length).nodes();
    double largest = Math.max(Math.abs(nodes[0]), Math.abs(nodes[last]));
    boolean single = DoubleStream.of(nodes).allMatch(node -> node == (float) node);
    // Adding up a step rounds once for each node.
    double arithmetic = single ? Math.ulp((float) largest) : last * Math.ulp(largest);
    double bound = Math.min(extent / last / 2, LARGEST_SHIFT * extent);
    Digits digits = Digits.of(nodes);
    double firstRounding = digits.rounding(nodes[0]);
    double lastRounding = digits.rounding(nodes[last]);
    double worst = 0;
    for (int i = 0; i <= last; i++) {
      double miss = Math.abs(nodes[i] - even[i]);
      double ofEnds = firstRounding + (lastRounding - firstRounding) * i / last;
      if (miss > bound || miss > arithmetic + ofEnds + digits.rounding(nodes[i])) {
        return nodes;
      }
      worst = Math.max(worst, miss);
    }
    return worst <= EXACT_ULPS * Math.ulp(largest) ? nodes : even;
  }
}
