package org.dsm.monotone.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where data lives: some points, with a value for each equation at each of them. The value of
 * equation e at point p is at {@code e * points() + p}.
 *
 * <p>Equations may have points of their own. Those with fewer than the most are then padded with
 * entries that do not {@link #exists exist}: F is 0 there and the data NaN, as at a missing sample.
 */
public final class Samples implements Space {
  /** What the points are. */
  public enum Kind {
    /** The nodes of the unknown's grid. */
    NODES,
    /** Points of their own, in any order and perhaps repeated. */
    POINTS,
    /** The rows of a matrix, which need not be related to their neighbours. */
    ROWS
  }

  /** One coordinate of every point. Nobody changes the array. */
  public record Coordinate(String name, double[] values) {}

  private final Kind kind;
  private final @Nullable Grid grid;
  private final List<Coordinate> own;
  private final int equations;
  private final boolean isSquare;
  private final double[] weights;
  private final boolean isComplex;

  /** The points of each equation; empty if all share theirs. */
  private final List<Samples> apart;

  private Samples(
      Kind kind, @Nullable Grid grid, List<Coordinate> own, int equations, double[] ofPoints) {
    isComplex = false;
    apart = List.of();
    this.kind = kind;
    this.grid = grid == null ? null : grid.single();
    isSquare = grid != null && equations == grid.fields();
    this.own = own;
    this.equations = equations;
    weights = equations == 1 ? ofPoints : new double[equations * ofPoints.length];
    for (int equation = 0; equations > 1 && equation < equations; equation++) {
      System.arraycopy(ofPoints, 0, weights, equation * ofPoints.length, ofPoints.length);
    }
  }

  private Samples(Samples same, boolean isComplex, List<Samples> apart) {
    this.apart = apart;
    kind = same.kind;
    grid = same.grid;
    own = same.own;
    equations = same.equations;
    isSquare = same.isSquare;
    weights = same.weights;
    this.isComplex = isComplex;
  }

  /** Returns the nodes of a grid, with its weights. */
  public static Samples atNodes(Grid grid, int equations) {
    return new Samples(Kind.NODES, grid, List.of(), equations, grid.single().weights());
  }

  /** Returns points with any number of coordinates, in which the norm is a root mean square. */
  public static Samples at(List<Coordinate> coordinates, int equations) {
    int count = coordinates.get(0).values().length;
    return new Samples(
        Kind.POINTS, null, List.copyOf(coordinates), equations, Vectors.filled(count, 1.0 / count));
  }

  /** Returns equations that each lie at points of their own, which {@link #at} has made. */
  public static Samples joined(List<Samples> ofEquations) {
    Samples widest =
        Collections.max(
            ofEquations,
            Comparator.comparingInt(Samples::dimensions).thenComparingInt(Samples::points));
    int most = ofEquations.stream().mapToInt(Samples::points).max().orElseThrow();
    Samples padded =
        new Samples(
            Kind.POINTS, null, widest.own, ofEquations.size(), Vectors.filled(most, 1.0 / most));
    boolean isShared = ofEquations.stream().allMatch(one -> one.own.equals(widest.own));
    return new Samples(padded, false, isShared ? List.of() : List.copyOf(ofEquations));
  }

  /** Returns the rows 1 … count of a matrix, with unit weights. */
  public static Samples rows(int count, int equations) {
    Axis rows = Axis.index("row", count);
    List<Coordinate> coordinates = List.of(new Coordinate(rows.name(), rows.nodes()));
    return new Samples(Kind.ROWS, null, coordinates, equations, rows.weights());
  }

  /** Returns the same points, with the equations taken in pairs or singly. */
  public Samples complex(boolean inPairs) {
    return new Samples(this, inPairs, apart);
  }

  /** Returns the same equations at the nodes of another grid, if they lie at nodes. */
  public Samples on(Grid other) {
    return grid == null ? this : atNodes(other, equations).complex(isComplex);
  }

  /** Returns whether the equations come in pairs: a real part, and then its imaginary part. */
  public boolean isComplex() {
    return isComplex;
  }

  /** Returns what the user knows an equation as: "equation 2", or "the real part". */
  public String nameOf(int equation) {
    String part = equation % 2 == 0 ? "the real part" : "the imaginary part";
    return !isComplex
        ? "equation " + (equation + 1)
        : equations == 2 ? part : part + " of equation " + (equation / 2 + 1);
  }

  /** Returns what follows f in the name of an equation's data: 2, _real, 2_imag or nothing. */
  public String suffixOf(int equation) {
    int each = isComplex ? 2 : 1;
    String part = equation % 2 == 0 ? "_real" : "_imag";
    return (equations == each ? "" : Integer.toString(equation / each + 1))
        + (isComplex ? part : "");
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the grid whose nodes the points are. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns the table that points of their own fill, if they do. It takes a pass over them. */
  public Optional<TableShape> table() {
    return kind == Kind.POINTS && apart.isEmpty() ? TableShape.of(own) : Optional.empty();
  }

  /** Returns whether they lie along a line, or follow each other along the rows of a plane. */
  public boolean hasNeighbours() {
    return isContinuous() && (dimensions() == 1 || grid != null || table().isPresent());
  }

  /** Returns whether data and unknown lie in one space, so that F(u) + a·u has a meaning. */
  public boolean isGrid() {
    return isSquare;
  }

  /** Returns whether points that lie close together have related values. */
  public boolean isContinuous() {
    return grid == null ? kind == Kind.POINTS : grid.isContinuous();
  }

  public int equations() {
    return equations;
  }

  public int points() {
    return weights.length / equations;
  }

  /** Returns samples whose points and coordinates are those of one equation. */
  public Samples pointsOf(int equation) {
    return apart.isEmpty() ? this : apart.get(equation);
  }

  /** Returns the points of each equation; or none, if all share theirs. */
  public List<Samples> apart() {
    return apart;
  }

  /** Returns whether an entry is a sample, rather than padding. */
  public boolean exists(int entry) {
    return apart.isEmpty() || entry % points() < pointsOf(entry / points()).points();
  }

  /** Returns values with NaN as their padding. */
  public double[] masked(double[] values) {
    return apart.isEmpty()
        ? values
        : IntStream.range(0, values.length)
            .mapToDouble(i -> exists(i) ? values[i] : Double.NaN)
            .toArray();
  }

  /** Returns a coordinate of an entry's point; or NaN, if it has none such. */
  public double place(int entry, int dimension) {
    Samples points = pointsOf(entry / points());
    return exists(entry) && dimension < points.dimensions()
        ? points.coordinate(entry % points(), dimension)
        : Double.NaN;
  }

  /** Returns the coordinates of points that are not nodes. */
  public List<Coordinate> coordinates() {
    return own;
  }

  public int dimensions() {
    return grid == null ? own.size() : grid.dimensions();
  }

  public String name(int dimension) {
    return grid == null ? own.get(dimension).name() : grid.axis(dimension).name();
  }

  public double coordinate(int point, int dimension) {
    return grid == null ? own.get(dimension).values()[point] : grid.coordinate(point, dimension);
  }

  /** Returns real values as they are, and for each part of a complex one its size. */
  public double[] sizes(double[] values) {
    if (!isComplex) {
      return values;
    }
    double[] sizes = new double[values.length];
    Arrays.setAll(
        sizes,
        i -> {
          double other = values[((i / points()) ^ 1) * points() + i % points()];
          return Math.hypot(values[i], Double.isNaN(other) ? 0 : other);
        });
    return sizes;
  }

  /** Returns how many samples there are: "50", "2 × 50" or "50 + 30". */
  public String describeCount() {
    return apart.isEmpty()
        ? (equations == 1 ? "" : equations + " × ") + points()
        : apart.stream()
            .map(one -> Integer.toString(one.points()))
            .collect(Collectors.joining(" + "));
  }

  /** Returns a copy of one equation's part of an array. */
  public double[] part(double[] values, int equation) {
    int first = equation * points();
    return Arrays.copyOfRange(values, first, first + pointsOf(equation).points());
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double volume() {
    return grid == null ? Arrays.stream(weights).sum() : equations * grid.volume();
  }

  @Override
  public String describe(int index) {
    int point = index % points();
    Samples points = pointsOf(index / points());
    String place =
        grid != null
            ? grid.describe(point)
            : IntStream.range(0, points.dimensions())
                .mapToObj(d -> points.name(d) + " = " + Numbers.brief(place(index, d)))
                .collect(Collectors.joining(", "));
    return equations == 1 ? place : place + " in " + nameOf(index / points());
  }
}
