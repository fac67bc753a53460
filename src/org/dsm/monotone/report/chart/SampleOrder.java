package org.dsm.monotone.report.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;

/** Samples of one coordinate from left to right, as curves need them. */
final class SampleOrder {
  private final double[] positions;

  /** The point at each position; empty if they are in order already. */
  private final int[] points;

  SampleOrder(Samples samples) {
    double[] given =
        samples
            .grid()
            .map(grid -> grid.axis(0))
            .map(Axis::nodes)
            .orElseGet(() -> CoordinateAxes.values(samples, 0));
    boolean ascending = IntStream.range(1, given.length).allMatch(i -> given[i - 1] <= given[i]);
    points =
        IntStream.range(0, ascending ? 0 : given.length)
            .boxed()
            .sorted(Comparator.comparingDouble(point -> given[point]))
            .mapToInt(Integer::intValue)
            .toArray();
    positions = arrange(given);
  }

  double[] positions() {
    return positions;
  }

  /** Returns values that are given point by point, in the order of the positions. */
  double[] arrange(double[] values) {
    return points.length == 0
        ? values
        : Arrays.stream(points).mapToDouble(i -> values[i]).toArray();
  }
}
