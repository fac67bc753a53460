package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * Integrates a table times a smooth factor in O(log n) of its n points. The factor is expanded in
 * Chebyshev polynomials over runs of cells, halved where it needs that, and the table's moments
 * over each run are kept. One thread uses it at a time.
 */
final class TableRule {
  private static final int POINTS = 12;
  private static final double TOLERANCE = 1e-9;

  /** The polynomial of each degree at each point. The row of degree 1 is the points themselves. */
  private static final double[][] CHEBYSHEV = new double[POINTS][POINTS];

  static {
    for (int degree = 0; degree < POINTS; degree++) {
      for (int point = 0; point < POINTS; point++) {
        CHEBYSHEV[degree][point] = Math.cos(degree * (point + 0.5) * Math.PI / POINTS);
      }
    }
  }

  /** The cells from one knot to another. */
  private record Run(int first, int last) {}

  private final RealFunction table;
  private final double[] knots;
  private final Evaluator factor;
  private final Evaluator argument;
  private final Cuts cuts;
  private final Panels panels = new Panels(Gauss.SIX, this::inCells);
  private final double[] places = new double[Panels.BATCH];
  private final double[][] line = new double[2][1];
  private final Map<Run, double[]> moments = new HashMap<>();

  private TableRule(Term measured, Term rest, List<Term> inputs) {
    table = measured.function();
    knots = table.knots();
    int variable = inputs.indexOf(Definite.VARIABLE);
    Term position = measured.argument(0);
    List<Term> straight =
        List.of(
            position.replace(Definite.VARIABLE, Terms.ZERO),
            Calculus.partial(position, Definite.VARIABLE));
    argument = new Evaluator(straight, inputs, 1).bind(variable, 0);
    factor = new Evaluator(List.of(rest), inputs, 64).bind(variable, places);
    cuts = new Cuts(rest, Definite.VARIABLE, inputs);
  }

  /**
   * Returns the rule for an integrand with a table among its factors, at a shift of the variable.
   */
  static Optional<TableRule> of(Term integrand, List<Term> inputs) {
    Predicate<Term> isTable = part -> part.is(Kind.APPLY) && part.function().isMeasured();
    List<Term> rough =
        Terms.factors(integrand).stream()
            .filter(part -> part.uses(Definite.VARIABLE) && part.contains(isTable))
            .toList();
    return rough.stream()
        .filter(part -> rough.size() == 1 && isTable.test(part))
        .filter(part -> Cuts.isStraight(part.argument(0), Definite.VARIABLE))
        .findFirst()
        .map(part -> new TableRule(part, integrand.replace(part, Terms.ONE), inputs));
  }

  void within(Budget budget) {
    factor.within(budget);
  }

  void bind(int input, double value) {
    factor.bind(input, value);
    argument.bind(input, value);
    cuts.bind(input, value);
  }

  /**
   * Returns the integral between ascending limits, or nothing if the table is read at one place.
   */
  OptionalDouble over(double from, double to) {
    argument.run(0, 1, line);
    double one = place(knots[0]);
    double other = place(knots[knots.length - 1]);
    if (!Double.isFinite(one - other)) {
      return OptionalDouble.empty();
    }
    double low = Math.max(from, Math.min(one, other));
    double high = Math.min(to, Math.max(one, other));
    return OptionalDouble.of(low < high ? inside(low, high) : 0);
  }

  private double inside(double from, double to) {
    Cuts.Places sharp = cuts.between(from, to, place -> (to - from) / knots.length, 1);
    List<Run> pending = new ArrayList<>();
    collect(new Run(0, knots.length - 1), from, to, sharp, pending);
    double[] sums = new double[2];
    double[] values = new double[POINTS];
    for (int k = 0; k < pending.size(); k++) {
      Run run = pending.get(k);
      double middle = (knots[run.first] + knots[run.last]) / 2;
      for (int point = 0; point < POINTS; point++) {
        places[point] = place(middle + CHEBYSHEV[1][point] * (knots[run.last] - middle));
      }
      factor.run(0, POINTS, values);
      double[] own = moments.computeIfAbsent(run, this::momentsOf);
      double weight = 2 / (POINTS * Math.abs(line[1][0]));
      double mass = 0;
      double rest = 0;
      for (int degree = 0; degree < POINTS; degree++) {
        double coefficient = weight * Vectors.dot(CHEBYSHEV[degree], values);
        mass += coefficient * own[degree] / (degree == 0 ? 2 : 1);
        rest += degree >= POINTS - 2 ? Math.abs(coefficient) * own[POINTS] : 0;
      }
      if (rest > TOLERANCE * (sums[1] + Math.abs(mass))) {
        split(run, from, to, sharp, pending);
      } else {
        sums[0] += mass;
        sums[1] += Math.abs(mass);
      }
    }
    return panels.integrate((cell, origin, mass, moment) -> sums[0] += mass) ? sums[0] : Double.NaN;
  }

  /** Notes a run that is clear of limits and corners, and gives single cells to the panels. */
  private void collect(Run run, double from, double to, Cuts.Places sharp, List<Run> pending) {
    double low = Math.min(place(knots[run.first]), place(knots[run.last]));
    double high = Math.max(place(knots[run.first]), place(knots[run.last]));
    int next = sharp.firstAfter(low);
    if (high <= from || low >= to) {
      return;
    } else if (run.last == run.first + 1) {
      panels.add(run.first, Math.max(from, low), Math.min(to, high), sharp);
    } else if (next < sharp.all().length && sharp.all()[next] <= high) {
      split(run, from, to, sharp, pending);
    } else {
      pending.add(run);
    }
  }

  private void split(Run run, double from, double to, Cuts.Places sharp, List<Run> pending) {
    int middle = (run.first + run.last) / 2;
    collect(new Run(run.first, middle), from, to, sharp, pending);
    collect(new Run(middle, run.last), from, to, sharp, pending);
  }

  private double place(double position) {
    return (position - line[0][0]) / line[1][0];
  }

  /** Returns the table's moments over a run, and last the integral of its size. */
  private double[] momentsOf(Run run) {
    double[] own = new double[POINTS + 1];
    double half = (knots[run.last] - knots[run.first]) / 2;
    for (int cell = run.first; cell < run.last; cell++) {
      double width = knots[cell + 1] - knots[cell];
      for (int point = 0; point < Gauss.SIX.size(); point++) {
        double position = knots[cell] + Gauss.SIX.points()[point] * width;
        double mass = Gauss.SIX.weights()[point] * width * table.at(position);
        double angle = Math.acos((position - knots[run.first]) / half - 1);
        for (int degree = 0; degree < POINTS; degree++) {
          own[degree] += mass * Math.cos(degree * angle);
        }
        own[POINTS] += Math.abs(mass);
      }
    }
    return own;
  }

  /** A cell's own line is read at its ends too, where a table's slope is that of the next. */
  private void inCells(double[] points, int[] cells, int count, double[] out) {
    System.arraycopy(points, 0, places, 0, count);
    factor.run(0, count, out);
    for (int k = 0; k < count; k++) {
      double inset = 1e-9 * (knots[cells[k] + 1] - knots[cells[k]]);
      double position = line[0][0] + line[1][0] * points[k];
      out[k] *=
          table.at(Numbers.clamp(position, knots[cells[k]] + inset, knots[cells[k] + 1] - inset));
    }
  }
}
