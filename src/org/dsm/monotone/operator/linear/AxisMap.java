package org.dsm.monotone.operator.linear;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;

/** Applies a map of one axis to every line of a 2-D grid that runs along that axis. */
public final class AxisMap implements LinearMap {
  /** Lines are fetched this many at a time, which uses whole cache lines across the grid. */
  private static final int BUNDLE = 16;

  /** Roughly the multiplications for each node. */
  private static final int WORK = 40;

  private final List<LinearMap> maps;
  private final boolean mapPerLine;
  private final int lines;
  private final int length;

  private final int nodeStride;
  private final double[][][] buffers;

  private AxisMap(Grid grid, int axis, List<LinearMap> maps, boolean mapPerLine) {
    this.maps = maps;
    this.mapPerLine = mapPerLine;
    length = grid.axis(axis).size();
    lines = grid.size() / length;

    nodeStride = axis == 0 ? lines : 1;
    buffers = new double[workers(grid)][BUNDLE + 1][length];
  }

  /**
   * Returns the map that treats all lines alike. Each further thread gets a copy from the supplier.
   */
  public static AxisMap uniform(Grid grid, int axis, LinearMap map, Supplier<LinearMap> copies) {
    Stream<LinearMap> maps = Stream.concat(Stream.of(map), Stream.generate(copies));
    return new AxisMap(grid, axis, maps.limit(workers(grid)).toList(), false);
  }

  /** Returns the map that has one of the given maps for each line. */
  public static AxisMap byLine(Grid grid, int axis, List<LinearMap> maps) {
    return new AxisMap(grid, axis, maps, true);
  }

  private static int workers(Grid grid) {
    return Parallel.workers((long) WORK * grid.size());
  }

  @Override
  public void apply(double[] in, double[] out) {
    Parallel.share(buffers.length, lines, BUNDLE, (w, first) -> run(false, w, first, in, out));
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Parallel.share(buffers.length, lines, BUNDLE, (w, first) -> run(true, w, first, in, out));
  }

  /** Each result takes the buffer that the line before it has just vacated. */
  private void run(boolean transposed, int worker, int first, double[] in, double[] out) {
    double[][] buffer = buffers[worker];
    int count = Math.min(BUNDLE, lines - first);
    gather(in, first, count, buffer);
    for (int k = 0; k < count; k++) {
      LinearMap map = maps.get(mapPerLine ? first + k : worker);
      if (transposed) {
        map.applyTransposed(buffer[k + 1], buffer[k]);
      } else {
        map.apply(buffer[k + 1], buffer[k]);
      }
    }
    scatter(buffer, first, count, out);
  }

  private void gather(double[] all, int first, int count, double[][] buffer) {
    if (nodeStride == 1) {
      for (int k = 0; k < count; k++) {
        System.arraycopy(all, (first + k) * length, buffer[k + 1], 0, length);
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < count; k++) {
        buffer[k + 1][i] = all[first + k + i * nodeStride];
      }
    }
  }

  private void scatter(double[][] buffer, int first, int count, double[] all) {
    if (nodeStride == 1) {
      for (int k = 0; k < count; k++) {
        System.arraycopy(buffer[k], 0, all, (first + k) * length, length);
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < count; k++) {
        all[first + k + i * nodeStride] = buffer[k][i];
      }
    }
  }
}
