package org.dsm.monotone.inference.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.iterative.FilterModel;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * The data along one axis, averaged along any other, with the kernel that F has in the middle.
 *
 * @param places of the samples, ascending, in nodes from the first node
 * @param deviations of the values' noise
 * @param ofOne what F makes of the constant 1 at those places
 * @param kernel the weight of each node in the sample at {@code centre}
 */
record BorderProfile(
    Axis axis,
    double[] places,
    double[] values,
    double[] deviations,
    double[] ofOne,
    double[] kernel,
    double centre) {

  /** Takes a linear problem of one equation, whose samples are the nodes or lie on their line. */
  static BorderProfile of(Problem problem, NoiseModel noise, int dimension) {
    Grid grid = problem.grid();
    Samples range = problem.range();
    Axis axis = grid.axis(dimension);
    double[] ofOne = problem.operator().linearize(Vectors.filled(grid.size(), 1)).value().clone();
    Linearization at = problem.operator().linearize(problem.newVector());
    double[] ofZero = at.value().clone();
    Interpolation line = new Interpolation(axis);
    IntToDoubleFunction place = point -> line.index(range.coordinate(point, dimension));
    int[] points =
        range.isGrid()
            ? new int[0]
            : noise
                .used()
                .boxed()
                .sorted(Comparator.comparingDouble(place::applyAsDouble))
                .mapToInt(i -> i)
                .toArray();
    int count = range.isGrid() ? axis.size() : points.length;
    int stride = dimension == 0 ? grid.size() / axis.size() : 1;
    double[][] sums = new double[5][count];
    IntStream entries = range.isGrid() ? noise.used() : IntStream.range(0, count);
    entries.forEach(
        k -> {
          int point = range.isGrid() ? k : points[k];
          int slot = range.isGrid() ? k / stride % count : k;
          double weight = taper(grid, dimension, point);
          sums[0][slot] += weight;
          sums[1][slot] = place.applyAsDouble(point);
          sums[2][slot] += weight * (problem.data()[point] - ofZero[point]);
          sums[3][slot] += Math.pow(weight * noise.deviation(point), 2);
          sums[4][slot] += weight * (ofOne[point] - ofZero[point]);
        });
    int[] seen = IntStream.range(0, count).filter(slot -> sums[0][slot] > 0).toArray();
    int middle = range.isGrid() ? FilterModel.nodeAt(grid, 0.5) : points[count / 2];
    double[] impulse = problem.newData();
    impulse[middle] = 1;
    double[] row = problem.functional(at, impulse);
    double[] kernel = new double[axis.size()];
    for (int node = 0; node < row.length; node++) {
      kernel[node / stride % kernel.length] += row[node] * grid.weights()[node];
    }
    return new BorderProfile(
        axis,
        at(seen, slot -> sums[1][slot]),
        at(seen, slot -> sums[2][slot] / sums[0][slot]),
        at(seen, slot -> Math.sqrt(sums[3][slot]) / sums[0][slot]),
        at(seen, slot -> sums[4][slot] / sums[0][slot]),
        kernel,
        place.applyAsDouble(middle));
  }

  /** The other axis has borders of its own, which are to count for little. */
  private static double taper(Grid grid, int dimension, int node) {
    if (grid.dimensions() == 1) {
      return 1;
    }
    int columns = grid.axis(1).size();
    double index = dimension == 0 ? node % columns : Math.floorDiv(node, columns);
    return 1 - Math.cos(2 * Math.PI * (index + 0.5) / grid.axis(1 - dimension).size());
  }

  private static double[] at(int[] slots, IntToDoubleFunction value) {
    return Arrays.stream(slots).mapToDouble(value).toArray();
  }

  /** Returns the same profile from the other end. */
  BorderProfile mirrored() {
    double last = axis.size() - 1.0;
    return new BorderProfile(
        axis,
        Arrays.stream(reversed(places)).map(place -> last - place).toArray(),
        reversed(values),
        reversed(deviations),
        reversed(ofOne),
        reversed(kernel),
        last - centre);
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> values[values.length - 1 - k])
        .toArray();
  }

  double mass() {
    return Arrays.stream(kernel).map(Math::abs).sum();
  }

  /**
   * Returns the nodes to each side of the centre beyond which the kernel has a share of its mass.
   */
  int reach(double share) {
    double[] byDistance = new double[kernel.length + 1];
    for (int node = 0; node < kernel.length; node++) {
      byDistance[(int) Math.min(kernel.length, Math.ceil(Math.abs(node - centre)))] +=
          Math.abs(kernel[node]);
    }
    int reach = kernel.length;
    for (double left = share * mass() - byDistance[reach]; reach > 0 && left >= 0; ) {
      left -= byDistance[--reach];
    }
    return reach;
  }

  /** Returns the weight of a node, which may lie outside, in the sample at a place. */
  double weight(double place, int node) {
    double index = centre + node - place;
    int below = (int) Math.floor(index);
    return (below + 1 - index) * kernelAt(below) + (index - below) * kernelAt(below + 1);
  }

  private double kernelAt(int node) {
    return node >= 0 && node < kernel.length ? kernel[node] : 0;
  }

  /** Returns the share of a node's weight that lies on the grid, near its start. */
  double inside(int node) {
    return node < 0 ? 0 : node == 0 && Interpolation.endsOnNodes(axis) ? 0.5 : 1;
  }
}
