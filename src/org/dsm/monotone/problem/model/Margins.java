package org.dsm.monotone.problem.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.space.Window;

/** Works out how far outside the grid the unknown has to go under {@code boundary = open}. */
final class Margins {
  /** The part of a kernel's mass that may lie beyond the margin. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A kernel that has more of its mass in the farthest tenth of the grid has no limited reach. */
  private static final double STILL_STRONG = 0.02;

  private Margins() {}

  /** Returns the window that F needs, from its rows at the ends and the middle of the data. */
  static Window of(Operator closed, Span setting) {
    Grid grid = closed.grid();
    Samples range = closed.range();
    if (!grid.isContinuous()
        || !range.isContinuous()
        || IntStream.range(0, range.equations())
            .anyMatch(k -> range.pointsOf(k).dimensions() != grid.dimensions())) {
      throw unsupported(
          setting,
          "an open boundary needs a continuous grid, and data along the same coordinates.");
    }
    Linearization at = somewhere(closed);
    double[] impulse = new double[range.size()];
    double[] row = new double[grid.size()];
    int[] margins = new int[grid.dimensions()];
    impulse[range.pointsOf(0).points() / 2] = 1;
    at.applyAdjoint(impulse, row);
    impulse[range.pointsOf(0).points() / 2] = 0;
    // A row that is empty, as the first of a lag is, still holds the rounding of a fast form.
    double rounding = NEGLIGIBLE * Vectors.maxAbs(row);
    for (int equation = 0; equation < range.equations(); equation++) {
      for (int point : probes(range.pointsOf(equation))) {
        int entry = equation * range.points() + point;
        impulse[entry] = 1;
        at.applyAdjoint(impulse, row);
        impulse[entry] = 0;
        for (int d = 0; d < margins.length && Vectors.maxAbs(row) > rounding; d++) {
          margins[d] = Math.max(margins[d], margin(grid, d, row, range.place(entry, d), setting));
        }
      }
    }
    return Window.withMargins(grid, margins);
  }

  /** Returns whether the margin has any bearing on the data. */
  static boolean matter(Operator open, Window window) {
    Samples range = open.range();
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = new double[range.size()];
    Arrays.setAll(
        probe,
        i -> range.grid().isPresent() && window.innerIndex(i) < 0 ? 0 : 1 + random.nextDouble());
    double[] reached = new double[window.outer().size()];
    somewhere(open).applyAdjoint(probe, reached);
    double floor = NEGLIGIBLE * Vectors.maxAbs(reached);
    return IntStream.range(0, reached.length)
        .anyMatch(i -> !(Math.abs(reached[i]) <= floor) && window.innerIndex(i) < 0);
  }

  /** Returns a formula whose lists and files at the node at hand stay level in the margin. */
  static Term continued(Term formula, Window window) {
    Map<Term, Term> wider = new HashMap<>();
    for (Term sample : formula.find(Variables::isSampleHere)) {
      if (sample.field() instanceof Field.Data data
          && data.grid().equals(window.inner().single())) {
        wider.put(
            sample,
            Terms.sample(
                new Field.Data(
                    data.name(), window.outer().single(), window.continued(data.values()))));
      }
    }
    return formula.replace(wider);
  }

  private static Linearization somewhere(Operator operator) {
    return operator.linearize(Vectors.filled(operator.grid().size(), 0.5));
  }

  /** Returns the points nearest to the middle and to each corner of the data. */
  private static int[] probes(Samples range) {
    double[][] places =
        range.dimensions() == 1
            ? new double[][] {{0}, {0.5}, {1}}
            : new double[][] {{0, 0}, {0, 1}, {0.5, 0.5}, {1, 0}, {1, 1}};
    double[] low = new double[range.dimensions()];
    double[] extent = new double[low.length];
    for (int d = 0; d < low.length; d++) {
      int dimension = d;
      DoubleSummaryStatistics along =
          IntStream.range(0, range.points())
              .mapToDouble(point -> range.coordinate(point, dimension))
              .summaryStatistics();
      low[d] = along.getMin();
      extent[d] = Math.max(Double.MIN_NORMAL, along.getMax() - along.getMin());
    }
    int[] nearest = new int[places.length];
    double[] least = Vectors.filled(places.length, Double.POSITIVE_INFINITY);
    double[] here = new double[low.length];
    for (int point = 0; point < range.points(); point++) {
      for (int d = 0; d < low.length; d++) {
        here[d] = (range.coordinate(point, d) - low[d]) / extent[d];
      }
      for (int k = 0; k < places.length; k++) {
        double distance = 0;
        for (int d = 0; d < low.length; d++) {
          distance += Math.abs(here[d] - places[k][d]);
        }
        if (distance < least[k]) {
          least[k] = distance;
          nearest[k] = point;
        }
      }
    }
    return nearest;
  }

  /** Returns how many nodes one row of F′ reaches from its own place, along an axis. */
  private static int margin(Grid grid, int dimension, double[] row, double place, Span setting) {
    Axis axis = grid.axis(dimension);
    int size = axis.size();
    double index = new Interpolation(axis).index(place);
    int own = (int) Math.max(0, Math.min(size - 1, Math.rint(index)));
    int stride = dimension == 0 ? grid.single().size() / size : 1;
    double[] byDistance = new double[size];
    for (int node = 0; node < row.length; node++) {
      double mass = Math.abs(row[node]) * grid.weights()[node];
      byDistance[Math.abs(node / stride % size - own)] += Double.isFinite(mass) ? mass : 0;
    }
    double total = Arrays.stream(byDistance).sum();
    if (size > 1
        && Arrays.stream(byDistance, size - 1 - size / 10, size).sum() > STILL_STRONG * total) {
      throw unsupported(
          setting,
          "the kernel must fade within the grid, but along %s it reaches from end to end."
              .formatted(axis.name()));
    }
    int reach = size - 1;
    for (double tail = byDistance[reach]; reach > 0 && tail <= NEGLIGIBLE * total; ) {
      tail += byDistance[--reach];
    }
    // An end node has only half a cell.
    int spare = reach > 0 && Interpolation.endsOnNodes(axis) ? 1 : 0;
    double needed = Math.ceil(reach + spare + Math.max(0, Math.max(-index, index - (size - 1))));
    int most = size / grid.dimensions();
    return (int) Math.min(most, needed);
  }

  static InvalidInputException unsupported(Span setting, String reason) {
    return new InvalidInputException(
        Code.UNSUPPORTED, setting, "The signal cannot be followed outside the grid: " + reason);
  }

  /** Returns a formula on the operator's grid. In a margin it goes on, and data stays level. */
  static double[] values(Term term, Model model, Span span) {
    Window window = model.equation().window();
    double[] values = window.continued(model.finiteValues(term, model.grid(), span));
    if (window.hasMargin()
        && !term.contains(part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL))) {
      Grid outer = window.outer().single();
      double[] beyond = model.tabulate(term, outer, Samples.atNodes(outer, 1));
      Arrays.setAll(
          values,
          i -> window.innerIndex(i) < 0 && Double.isFinite(beyond[i]) ? beyond[i] : values[i]);
    }
    return values;
  }
}
