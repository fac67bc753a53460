package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.space.Grid;

/** Continues the unknown beyond the grid under a periodic condition; under others it is 0 there. */
final class Periods {
  private static final int MOST_PERIODS = 8;

  /** A limit this part of a period beyond an end has not left the grid. */
  private static final double ROUNDING = 1e-9;

  private static final RealFunction FLOOR = RealFunction.steps("floor", Math::floor, true);

  private final Grid grid;
  private final boolean periodic;
  private final Notes notes;

  Periods(Grid grid, Conditions boundary, Notes notes) {
    this.grid = grid;
    this.notes = notes;
    periodic = boundary.isPeriodic();
  }

  /** Returns a formula that takes the unknown on the grid only, given a point that lies on it. */
  Term wrap(Term term, List<Term> point) {
    Map<Term, Term> moves = new HashMap<>();
    for (Term sample : term.varyingSamples()) {
      if (periodic && !sample.arguments().equals(point) && !Variables.isAtRow(sample)) {
        List<Term> position = new ArrayList<>();
        for (int axis = 0; axis < point.size(); axis++) {
          position.add(wrap(sample.argument(axis), axis));
        }
        moves.put(sample, Terms.sample(sample.field(), position));
      }
    }
    return term.replace(moves);
  }

  private Term wrap(Term position, int axis) {
    if (position.equals(Variables.node(axis)) || position.equals(Variables.source(axis))) {
      return position;
    }
    notes.wrapped();
    Term travelled = Terms.subtract(position, Terms.constant(start(axis)));
    Term turns = Terms.apply(FLOOR, Terms.scale(1 / period(axis), travelled));
    return Terms.subtract(position, Terms.scale(period(axis), turns));
  }

  /** Returns integrals that add up to one, each over a period of its range moved onto the grid. */
  List<Rearranging.Substituted> cut(Rearranging.Substituted whole) {
    if (!periodic || !whole.integrand().varies()) {
      return List.of(whole);
    }
    Limits limits = whole.limits();
    int axis = limits.axis();
    Interval lower = Interval.of(limits.lower(), grid);
    Interval upper = Interval.of(limits.upper(), grid);
    double first =
        Math.floor((Math.min(lower.low(), upper.low()) - start(axis)) / period(axis) + ROUNDING);
    double last =
        Math.floor((Math.max(lower.high(), upper.high()) - start(axis)) / period(axis) - ROUNDING);
    if (Double.isNaN(last - first) || (first >= 0 && last <= 0)) {
      return List.of(whole);
    } else if (last - first >= MOST_PERIODS) {
      throw new FormulaException(
          FormulaException.Fault.UNSUPPORTED,
          "Under boundary = periodic the limits of an integral may span at most %s periods."
              .formatted(MOST_PERIODS));
    }
    notes.wrapped();
    return IntStream.rangeClosed(0, (int) (last - first))
        .mapToObj(turn -> moved(whole, Terms.constant((first + turn) * period(axis))))
        .toList();
  }

  private static Rearranging.Substituted moved(Rearranging.Substituted whole, Term distance) {
    Limits limits = whole.limits();
    Term y = limits.source();
    Map<Term, Term> moves = new HashMap<>(Map.of(y, Terms.add(y, distance)));
    for (Term sample : whole.integrand().varyingSamples()) {
      if (sample.arguments().stream().allMatch(part -> part.equals(y) || !part.uses(y))) {
        moves.put(sample, sample);
      }
    }
    return new Rearranging.Substituted(
        whole.integrand().replace(moves),
        new Limits(
            limits.axis(),
            Terms.subtract(limits.lower(), distance),
            Terms.subtract(limits.upper(), distance),
            limits.variable()));
  }

  private double start(int axis) {
    return Interpolation.start(grid.axis(axis));
  }

  private double period(int axis) {
    return Interpolation.end(grid.axis(axis)) - start(axis);
  }
}
