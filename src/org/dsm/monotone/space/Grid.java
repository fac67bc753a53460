package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The product of one or two axes, with the weighted inner product ⟨u, v⟩ = Σ wᵢuᵢvᵢ. In 2-D the
 * value at node i of the first axis and node j of the second is at {@code i * axis(1).size() + j}.
 */
public final class Grid implements Space {
  /** Sides that differ by more than this factor are taken to have different units. */
  public static final double MOST_UNEQUAL_SIDES = 4;

  /** The names of the functions that are one picture. */
  public static final List<String> COLOURS = List.of("red", "green", "blue");

  private final List<Axis> axes;
  private final double[] weights;
  private final double volume;
  private final List<String> fieldNames;
  private final @Nullable Grid single;

  private Grid(List<Axis> axes, double[] weights) {
    this.axes = axes;
    this.weights = weights;
    fieldNames = List.of();
    single = null;
    volume =
        axes.stream()
            .mapToDouble(
                axis ->
                    axis.kind() == Axis.Kind.INDEX
                        ? axis.size()
                        : Arrays.stream(axis.weights()).sum())
            .reduce(1, (a, b) -> a * b);
  }

  private Grid(Grid single, List<String> fieldNames) {
    this.single = single;
    this.fieldNames = List.copyOf(fieldNames);
    axes = single.axes;
    volume = fieldNames.size() * single.volume;
    weights = new double[Math.multiplyExact(single.size(), fieldNames.size())];
    Arrays.setAll(weights, k -> single.weights[k % single.size()]);
  }

  /** Returns the space of so many named functions on these nodes, one after the other. */
  public Grid withFields(List<String> names) {
    return names.size() > 1 ? new Grid(single(), names) : single();
  }

  /** Returns the nodes along the last axis, which runs fastest. A line is a plane of one row. */
  public int columns() {
    return axis(dimensions() - 1).size();
  }

  /** Returns the number of functions that an array holds. */
  public int fields() {
    return Math.max(1, fieldNames.size());
  }

  /** Returns their names if there are several, and else none. */
  public List<String> fieldNames() {
    return fieldNames;
  }

  /** Returns whether the functions are the colours of a picture. */
  public boolean isColour() {
    return dimensions() == 2 && fieldNames.equals(COLOURS);
  }

  /** Returns the space of one function on these nodes. */
  public Grid single() {
    return single == null ? this : single;
  }

  /** Returns a copy of one function's part of an array. */
  public double[] part(double[] values, int field) {
    int nodes = single().size();
    return Arrays.copyOfRange(values, field * nodes, (field + 1) * nodes);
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

  @Override
  public double[] weights() {
    return weights;
  }

  /** Returns whether the nodes sample a continuum, so that neighbouring values are related. */
  public boolean isContinuous() {
    return axes.stream().noneMatch(axis -> axis.kind() == Axis.Kind.INDEX);
  }

  /**
   * Returns whether this is an evenly spaced plane in which a distance has a meaning: its cells are
   * square, or its sides are of a size. Both may be logarithmic.
   */
  public boolean hasOneUnit() {
    if (dimensions() != 2 || !isContinuous()) {
      return false;
    }
    Axis first = axis(0).unwarped();
    Axis second = axis(1).unwarped();
    double sides = first.extent() / second.extent();
    double cells = sides * (second.size() - 1) / (first.size() - 1);
    return first.isEvenlySpaced()
        && second.isEvenlySpaced()
        && (Math.max(sides, 1 / sides) <= MOST_UNEQUAL_SIDES || Math.abs(cells - 1) < 0.01);
  }

  /** Returns the coordinate of a node along one dimension. */
  public double coordinate(int node, int dimension) {
    if (single != null) {
      return single.coordinate(node % single.size(), dimension);
    }
    if (axes.size() == 1) {
      return axis(0).nodes()[node];
    }
    int columns = axis(1).size();
    return axis(dimension).nodes()[dimension == 0 ? node / columns : node % columns];
  }

  @Override
  public String describe(int node) {
    if (single != null) {
      return single.describe(node % single.size()) + " for " + fieldNames.get(node / single.size());
    }
    return IntStream.range(0, dimensions())
        .mapToObj(d -> axis(d).name() + " = " + Numbers.brief(coordinate(node, d)))
        .collect(Collectors.joining(", "));
  }

  @Override
  public double volume() {
    return volume;
  }

  /** Returns the grid on which smoothness is measured: a logarithmic axis becomes its logarithm. */
  public Grid unwarped() {
    return new Grid(axes.stream().map(Axis::unwarped).toList(), single().weights)
        .withFields(fieldNames);
  }
}
