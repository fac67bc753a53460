package org.dsm.monotone.operator.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;

/**
 * Integrals along segments across an evenly spaced plane, by Joseph's method (IEEE Transactions on
 * Medical Imaging 1, 1982): a ray crosses one line of nodes after another, and is interpolated
 * linearly within each. No weight is stored, so memory grows as pixels plus rays. The transpose
 * walks the same steps, and so is exact.
 */
public final class Projector implements LinearMap {
  /** Places within a line are in fixed point, since a floor in each step would double its cost. */
  private static final int FRACTION_BITS = Integer.SIZE;

  private static final double UNIT = 1L << FRACTION_BITS;

  /** A worker takes so many rays, or lines, at a time. */
  private static final int BUNDLE = 64;

  private final int rays;
  private final Budget budget;
  private final List<Bundle> byAxis;

  /** Takes the ends of each segment as x₀, y₀, x₁ and y₁. All are finite. */
  public Projector(Grid grid, List<double[]> ends, Budget budget) {
    this.budget = budget;
    rays = ends.get(0).length;
    budget.require(5L * grid.size() + 16L * rays);
    byAxis = List.of(new Bundle(grid, 0), new Bundle(grid, 1));
    for (int ray = 0; ray < rays; ray++) {
      double[] from = {ends.get(0)[ray], ends.get(1)[ray]};
      double[] way = {ends.get(2)[ray] - from[0], ends.get(3)[ray] - from[1]};
      add(grid, ray, from, way);
    }
  }

  /** Cuts a segment to the domain, and hands it to the axis along which it passes more nodes. */
  private void add(Grid grid, int ray, double[] from, double[] way) {
    double length = Math.hypot(way[0], way[1]);
    double first = 0;
    double last = 1;
    for (int d = 0; d < 2; d++) {
      Axis axis = grid.axis(d);
      double low = Interpolation.start(axis) - from[d];
      double high = Interpolation.end(axis) - from[d];
      if (way[d] != 0) {
        first = Math.max(first, Math.min(low / way[d], high / way[d]));
        last = Math.min(last, Math.max(low / way[d], high / way[d]));
      } else if (low > 0 || high < 0) {
        return;
      }
      double cell = axis.extent() / (axis.size() - 1);
      from[d] = (from[d] - axis.nodes()[0]) / cell;
      way[d] /= cell;
    }
    if (first < last && length > 0) {
      int d = Math.abs(way[0]) >= Math.abs(way[1]) ? 0 : 1;
      double slope = way[1 - d] / way[d];
      double one = from[d] + first * way[d];
      double other = from[d] + last * way[d];
      byAxis
          .get(d)
          .add(
              ray,
              Math.min(one, other),
              Math.max(one, other),
              from[1 - d] - from[d] * slope,
              slope,
              length / Math.abs(way[d]));
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    Arrays.fill(out, 0, rays, 0);
    byAxis.forEach(bundle -> bundle.project(in, out));
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Arrays.fill(out, 0);
    byAxis.forEach(bundle -> bundle.addBackProjection(in, out));
  }

  /**
   * One ray's walk. It is in its first and its last line for only part of a step.
   *
   * @param place where it crosses the line 0, in fixed point
   * @param slope from one crossing to the next, with the lines laid end to end
   * @param step its length from one line to the next
   */
  private record Ray(
      int index,
      int first,
      int last,
      long place,
      long slope,
      double step,
      double shortOfFirst,
      double shortOfLast) {}

  /** The rays that run mostly along one axis, with the picture laid out in lines across it. */
  private final class Bundle {
    /** A line goes on level for so many nodes at each end, as far as a cut step can reach. */
    private static final int MARGIN = 2;

    private final List<Ray> members = new ArrayList<>();
    private final int lines;
    private final int nodes;
    private final int width;
    private final int lineStride;
    private final int nodeStride;

    /** For each stretch between two nodes of a line, its mean and its rise for one fixed point. */
    private final double[] picture;

    private long steps;

    Bundle(Grid grid, int axis) {
      lines = grid.axis(axis).size();
      nodes = grid.size() / lines;
      width = nodes + 2 * MARGIN;
      lineStride = axis == 0 ? nodes : 1;
      nodeStride = axis == 0 ? 1 : lines;
      picture = new double[Math.multiplyExact(2 * lines, width)];
    }

    /** Takes the ray node = offset + slope·line between two lines, all counted in nodes. */
    void add(int index, double from, double to, double offset, double slope, double step) {
      int first = Math.max(0, Math.min(lines - 1, (int) Math.floor(from + 0.5)));
      int last = Math.max(first, Math.min(lines - 1, (int) Math.ceil(to - 0.5)));
      members.add(
          new Ray(
              index,
              first,
              last,
              Math.round((offset + MARGIN) * UNIT),
              Math.round(slope * UNIT) + ((long) width << FRACTION_BITS),
              step,
              from - (first - 0.5),
              last + 0.5 - to));
      steps += last - first + 1;
    }

    /** Returns the node of the grid that a place in a line stands for. */
    private int node(int line, int place) {
      return line * lineStride + Math.max(0, Math.min(nodes - 1, place - MARGIN)) * nodeStride;
    }

    void project(double[] in, double[] out) {
      for (int line = 0; line < lines; line++) {
        for (int place = 0; place < width; place++) {
          double here = in[node(line, place)];
          double next = in[node(line, place + 1)];
          picture[2 * (line * width + place)] = (here + next) / 2;
          picture[2 * (line * width + place) + 1] = (next - here) / UNIT;
        }
      }
      Parallel.share(
          Parallel.workers(4 * steps),
          members.size(),
          BUNDLE,
          (worker, from) -> {
            budget.checkCancelledDuring(steps);
            for (Ray ray : members.subList(from, Math.min(members.size(), from + BUNDLE))) {
              out[ray.index] =
                  ray.step
                      * (sum(ray, ray.first, ray.last)
                          - ray.shortOfFirst * sum(ray, ray.first, ray.first)
                          - ray.shortOfLast * sum(ray, ray.last, ray.last));
            }
          });
    }

    private double sum(Ray ray, int first, int last) {
      double[] values = picture;
      long slope = ray.slope;
      long place = ray.place + first * slope;
      double whole = 0;
      double parts = 0;
      for (int line = first; line <= last; line++, place += slope) {
        int at = 2 * (int) (place >> FRACTION_BITS);
        whole += values[at];
        parts += fromMiddle(place) * values[at + 1];
      }
      return whole + parts;
    }

    private static double fromMiddle(long place) {
      return (int) place ^ Integer.MIN_VALUE;
    }

    /** Each worker has lines of its own, so every sum is taken in the order of the rays. */
    void addBackProjection(double[] in, double[] out) {
      Arrays.fill(picture, 0);
      Parallel.share(
          Parallel.workers(4 * steps),
          lines,
          BUNDLE,
          (worker, from) -> {
            budget.checkCancelledDuring(steps);
            int to = Math.min(lines, from + BUNDLE) - 1;
            for (Ray ray : members) {
              double value = ray.step * in[ray.index];
              spread(ray, Math.max(from, ray.first), Math.min(to, ray.last), value);
              if (from <= ray.first && ray.first <= to) {
                spread(ray, ray.first, ray.first, -ray.shortOfFirst * value);
              }
              if (from <= ray.last && ray.last <= to) {
                spread(ray, ray.last, ray.last, -ray.shortOfLast * value);
              }
            }
          });
      for (int line = 0; line < lines; line++) {
        for (int place = 0; place < width; place++) {
          double half = picture[2 * (line * width + place)] / 2;
          double rise = picture[2 * (line * width + place) + 1] / UNIT;
          out[node(line, place)] += half - rise;
          out[node(line, place + 1)] += half + rise;
        }
      }
    }

    private void spread(Ray ray, int first, int last, double value) {
      double[] values = picture;
      long slope = ray.slope;
      long place = ray.place + first * slope;
      for (int line = first; line <= last; line++, place += slope) {
        int at = 2 * (int) (place >> FRACTION_BITS);
        values[at] += value;
        values[at + 1] += fromMiddle(place) * value;
      }
    }
  }
}
