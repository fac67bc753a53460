package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The product of one or two axes, with the weighted inner product ⟨u, v⟩ = Σ wᵢuᵢvᵢ. In 2-D the
 * value at node i of the first axis and node j of the second is at {@code i * axis(1).size() + j}.
 */
public final class Grid {
  private final List<Axis> axes;
  private final double[] weights;

  private Grid(List<Axis> axes, double[] weights) {
    this.axes = axes;
    this.weights = weights;
  }

  public static Grid of(Axis axis) {
    return new Grid(List.of(axis), axis.weights());
  }

  public static Grid of(Axis first, Axis second) {
    int columns = second.size();
    double[] weights = new double[Math.multiplyExact(first.size(), columns)];
    Arrays.setAll(weights, k -> first.weights()[k / columns] * second.weights()[k % columns]);
    return new Grid(List.of(first, second), weights);
  }

  public List<Axis> axes() {
    return axes;
  }

  public Axis axis(int dimension) {
    return axes.get(dimension);
  }

  public int dimensions() {
    return axes.size();
  }

  public int size() {
    return weights.length;
  }

  /** Returns the weights, which the caller must not change. */
  public double[] weights() {
    return weights;
  }

  /** Returns whether the nodes sample a continuum, so that neighbouring values are related. */
  public boolean isContinuous() {
    return axes.stream().noneMatch(axis -> axis.kind() == Axis.Kind.INDEX);
  }

  /** Returns the coordinate of a node along one dimension. */
  public double coordinate(int node, int dimension) {
    if (axes.size() == 1) {
      return axis(0).nodes()[node];
    }
    int columns = axis(1).size();
    return axis(dimension).nodes()[dimension == 0 ? node / columns : node % columns];
  }

  /** Names a node by its coordinates, such as "x = 0.5, y = 1". */
  public String describe(int node) {
    return IntStream.range(0, dimensions())
        .mapToObj(d -> axis(d).name() + " = " + Numbers.brief(coordinate(node, d)))
        .collect(Collectors.joining(", "));
  }

  public double dot(double[] u, double[] v) {
    return Vectors.dot(weights, u, v);
  }

  public double norm(double[] u) {
    return Math.sqrt(dot(u, u));
  }

  /** Returns ‖u − v‖. */
  public double distance(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double difference = u[i] - v[i];
      sum += weights[i] * difference * difference;
    }
    return Math.sqrt(sum);
  }
}
