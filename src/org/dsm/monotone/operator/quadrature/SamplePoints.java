package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

/**
 * The samples at which an integral is taken. In its kernel and limits their coordinates become the
 * variables of the node at hand, so that what knows a kernel k(x, y) knows it at samples too.
 */
public final class SamplePoints {
  /** What a kernel at samples depends on, besides the point that it visits. */
  static final List<Term> VARIABLES = List.of(Variables.node(0), Variables.node(1), Variables.ROW);

  /** The inputs of a kernel along one axis, in the order that {@link #bind} expects. */
  static final List<Term> INPUTS =
      List.of(Variables.X, Variables.Y, Variables.node(1), Variables.ROW);

  private final double[] indices;
  private final List<Field.Coordinate> coordinates;

  /**
   * Finds the coordinates that an integral uses.
   *
   * @param rows the indices of the samples
   */
  public SamplePoints(Grid rows, Term kernel, List<Limits> limits) {
    indices = rows.axis(0).nodes();
    coordinates =
        Stream.concat(
                Stream.of(kernel),
                limits.stream().flatMap(range -> Stream.of(range.lower(), range.upper())))
            .flatMap(term -> term.find(Variables::isAtRow).stream())
            .map(Term::field)
            .filter(Field.Coordinate.class::isInstance)
            .map(Field.Coordinate.class::cast)
            .distinct()
            .sorted(Comparator.comparingInt(Field.Coordinate::dimension))
            .limit(2)
            .toList();
  }

  /** Takes the nodes of an axis as the samples. */
  SamplePoints(Axis axis) {
    indices = Axis.index("row", axis.size()).nodes();
    coordinates = List.of(new Field.Coordinate(axis.name(), 0, Grid.of(axis), axis.nodes()));
  }

  /** Takes the value of one of {@link #INPUTS}. */
  interface Binding {
    void bind(int input, double value);
  }

  public int count() {
    return indices.length;
  }

  /** Returns a formula with variables in place of the coordinates. */
  public Term named(Term term) {
    Map<Term, Term> names = new HashMap<>();
    for (int k = 0; k < coordinates.size(); k++) {
      names.put(Terms.sample(coordinates.get(k), List.of(Variables.ROW)), Variables.node(k));
    }
    return term.replace(names);
  }

  public Limits named(Limits limits) {
    return new Limits(
        limits.axis(), named(limits.lower()), named(limits.upper()), limits.variable());
  }

  /** Returns one coordinate of every sample; the index stands in for one that is not used. */
  public double[] values(int dimension) {
    return dimension < coordinates.size() ? coordinates.get(dimension).values() : indices;
  }

  double coordinate(int sample, int dimension) {
    return values(dimension)[sample];
  }

  int dimensions() {
    return coordinates.size();
  }

  public Places places() {
    return new Places(VARIABLES, List.of(values(0), values(1), indices));
  }

  /** Gives {@link #INPUTS} the values of a sample. */
  void bind(int sample, Binding inputs) {
    inputs.bind(0, coordinate(sample, 0));
    inputs.bind(2, coordinate(sample, 1));
    inputs.bind(3, sample + 1);
  }

  /**
   * Returns some samples that are spread through the list, and as many over the range of each
   * coordinate, so that one far from all others is among them.
   */
  public int[] some(int count) {
    IntStream chosen =
        IntStream.rangeClosed(0, count).map(k -> (int) ((indices.length - 1L) * k / count));
    for (Field.Coordinate coordinate : coordinates) {
      chosen = IntStream.concat(chosen, spread(coordinate.values(), count));
    }
    return chosen.distinct().toArray();
  }

  /** Returns the least value's index in each of some bins, the last of which holds the largest. */
  private static IntStream spread(double[] values, int bins) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    int[] least = new int[bins + 1];
    Arrays.fill(least, -1);
    for (int k = 0; k < values.length; k++) {
      int bin = (int) (bins * ((values[k] - range.getMin()) / (range.getMax() - range.getMin())));
      least[bin] = least[bin] < 0 || values[k] < values[least[bin]] ? k : least[bin];
    }
    return Arrays.stream(least).filter(index -> index >= 0);
  }

  String describe(int sample) {
    return coordinates.isEmpty()
        ? "sample " + (sample + 1)
        : coordinates.stream()
            .map(along -> along.name() + " = " + Numbers.brief(along.values()[sample]))
            .collect(Collectors.joining(", "));
  }
}
