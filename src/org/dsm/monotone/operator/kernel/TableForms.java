package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.linear.KroneckerMap;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.linear.SumMap;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/** Applies an integral one axis at a time, where its samples about fill a table. */
public record TableForms(Grid grid, Grid rows, Budget budget) {
  /** The table may have this many cells for each sample. */
  private static final int MOST_CELLS = 4;

  private static final String NAME = "kernel that factors, one axis at a time";

  /** What is done along one axis: a matrix with a row for each sample that it tells apart. */
  private record Side(DistinctRows samples, Supplier<double[][]> matrix) {}

  /** Returns the form of an integral over the plane, if its kernel is a short sum of products. */
  Optional<Form> overPlane(Term kernel, List<Limits> limits) {
    List<Term> read = kernel.find(Variables::isAtRow);
    return Stream.of(0, 1)
        .filter(unused -> read.size() <= 2)
        .flatMap(
            turn -> {
              Map<Term, Term> names = new HashMap<>();
              Map<Term, Term> back = new HashMap<>();
              read.forEach(one -> names.put(one, Variables.node((read.indexOf(one) + turn) % 2)));
              names.forEach((one, name) -> back.put(name, one));
              return Separation.ofAxes(kernel.replace(names))
                  .flatMap(products -> sum(products, back, limits))
                  .stream();
            })
        .findFirst()
        .map(map -> new Form(map, NAME));
  }

  private Optional<LinearMap> sum(
      List<Separation.Product> products, Map<Term, Term> back, List<Limits> limits) {
    List<LinearMap> maps = new ArrayList<>();
    try {
      for (Separation.Product product : products) {
        product(
                integral(product.p().replace(back), limits.get(0)),
                integral(product.q().replace(back), limits.get(1)))
            .ifPresent(maps::add);
      }
    } catch (FormulaException notFiniteAlone) {
      return Optional.empty();
    }
    return maps.stream()
        .filter(unused -> maps.size() == products.size())
        .reduce((one, other) -> new SumMap(one, other, rows.size(), grid.size()));
  }

  /** Returns the form of an integral along one axis, at some place on the other. */
  public Optional<Form> alongLines(Term kernel, Limits limits, Term place) {
    Side along = integral(kernel, limits);
    Side across = reading(place, grid.axis(1 - limits.axis()));
    return (limits.axis() == 0 ? product(along, across) : product(across, along))
        .map(map -> new Form(map, "at the samples: one matrix for all lines"));
  }

  private Optional<LinearMap> product(Side first, Side second) {
    long cells = (long) first.samples.rows.size() * second.samples.rows.size();
    return cells > (long) MOST_CELLS * rows.size()
        ? Optional.empty()
        : Optional.of(
            new KroneckerMap(
                first.matrix.get(),
                first.samples.indices,
                second.matrix.get(),
                second.samples.indices,
                budget));
  }

  private Side integral(Term kernel, Limits limits) {
    DistinctRows own =
        new DistinctRows(rows.size(), List.of(kernel, limits.lower(), limits.upper()));
    Limits range =
        new Limits(
            limits.axis(), own.of(limits.lower()), own.of(limits.upper()), limits.variable());
    return new Side(
        own,
        () ->
            matrix(
                new SampleForms(grid, own.rows, budget)
                    .quadrature(own.of(kernel), List.of(range))
                    .get(),
                own.rows.size(),
                grid.axis(limits.axis()).size(),
                budget));
  }

  private Side reading(Term place, Axis axis) {
    DistinctRows own = new DistinctRows(rows.size(), List.of(place));
    double[] places =
        NodeFormulas.tabulate(own.of(place).replace(Variables.ROW, Variables.X), own.rows, budget);
    Sampler sampler = new Sampler(Grid.of(axis));
    Rows shares =
        (row, out) -> sampler.spread(places[row], 0, 1, (node, share) -> out[node] = share);
    return new Side(own, () -> matrix(shares, places.length, axis.size(), budget));
  }

  /** Returns the map that applies one matrix to every line of a plane along an axis. */
  static LinearMap onEveryLine(LinearMap ofLine, Grid grid, int axis, Budget budget) {
    int length = grid.axis(axis).size();
    int lines = grid.size() / length;
    double[] unit = new double[length];
    Rows ofMap =
        (row, out) -> {
          unit[row] = 1;
          ofLine.applyTransposed(unit, out);
          unit[row] = 0;
        };
    double[][] along = matrix(ofMap, length, length, budget);
    double[][] across = matrix((row, out) -> out[row] = 1, lines, lines, budget);
    return new KroneckerMap(
        axis == 0 ? along : across,
        IntStream.range(0, grid.size()).map(node -> node / grid.columns()).toArray(),
        axis == 0 ? across : along,
        IntStream.range(0, grid.size()).map(node -> node % grid.columns()).toArray(),
        budget);
  }

  private static double[][] matrix(Rows source, int height, int width, Budget budget) {
    budget.require((long) height * width);
    double[][] matrix = new double[height][width];
    for (int row = 0; row < height; row++) {
      budget.checkCancelled();
      source.fill(row, matrix[row]);
    }
    return matrix;
  }
}
