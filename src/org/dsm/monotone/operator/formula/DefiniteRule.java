package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Vectors;

/**
 * Evaluates an ordinary integral. Toward an infinite limit it runs over the logarithm of the
 * distance, so that no unit is preferred. One thread uses it at a time.
 */
final class DefiniteRule {
  /** A tail covers the distances from 10⁻³⁰ to 10³⁰, in panels of this many powers of e. */
  private static final int TAIL_PANEL = 4;

  private static final int TAIL_REACH = 68;

  /** The last panel of a tail may hold this part of the integral. */
  private static final double NEGLIGIBLE = 1e-8;

  private final Evaluator integrand;
  private final Cuts cuts;
  private final Optional<TableRule> table;
  private final Panels panels = new Panels(Gauss.SIX, this::values);
  private final double[] places = new double[Panels.BATCH];
  private final double[] last;
  private final double[] tailStarts = new double[3];
  private double value = Double.NaN;

  DefiniteRule(Definite definite) {
    List<Term> inputs = new ArrayList<>();
    IntStream.range(0, definite.slots()).forEach(k -> inputs.add(Definite.slot(k)));
    inputs.add(Definite.VARIABLE);
    // Short blocks keep the binding of each argument cheap.
    integrand =
        new Evaluator(List.of(definite.integrand()), inputs, 64).bind(definite.slots(), places);
    cuts = new Cuts(definite.integrand(), Definite.VARIABLE, inputs);
    table = TableRule.of(definite.integrand(), inputs);
    last = Vectors.filled(Definite.LIMITS + definite.slots(), Double.NaN);
  }

  /** Lets a budget cancel the work. */
  void within(Budget budget) {
    integrand.within(budget);
    table.ifPresent(rule -> rule.within(budget));
  }

  /** Returns the integral, which is NaN if it does not exist or does not settle. */
  double at(double[] arguments) {
    if (!Arrays.equals(arguments, last)) {
      System.arraycopy(arguments, 0, last, 0, last.length);
      for (int k = Definite.LIMITS; k < last.length; k++) {
        integrand.bind(k - Definite.LIMITS, last[k]);
        cuts.bind(k - Definite.LIMITS, last[k]);
        if (table.isPresent()) {
          table.get().bind(k - Definite.LIMITS, last[k]);
        }
      }
      double from = Math.min(last[0], last[1]);
      double to = Math.max(last[0], last[1]);
      value = from < to ? Math.signum(last[1] - last[0]) * over(from, to) : to - from;
    }
    return value;
  }

  /** The owner of a panel is 0, or the direction of the tail that it belongs to. */
  private double over(double from, double to) {
    OptionalDouble byTable =
        table.isPresent() ? table.get().over(from, to) : OptionalDouble.empty();
    if (byTable.isPresent()) {
      return byTable.getAsDouble();
    }
    double[] sharp = cuts.between(from, to, place -> 0, 0).all();
    double first = sharp.length == 0 ? 0 : sharp[0];
    double end = sharp.length == 0 ? 0 : sharp[sharp.length - 1];
    panels.add(0, first, end, cuts.between(first, end, place -> end - first, 2));
    double rest = (from < first ? addTail(-1, first) : 0) + (to > end ? addTail(1, end) : 0);
    double[] sums = new double[2];
    boolean isSettled =
        panels.integrate(
            (owner, origin, mass, moment) -> {
              sums[0] += mass;
              sums[1] += Math.abs(mass);
            });
    return isSettled && rest <= NEGLIGIBLE * sums[1] ? sums[0] : Double.NaN;
  }

  /**
   * Adds a tail for as far as its formula does not overflow, as Planck's law does, and returns the
   * size of what lies beyond.
   */
  private double addTail(int direction, double start) {
    tailStarts[direction + 1] = start;
    int count = 2 * TAIL_REACH + 1;
    double[] logs = new double[count];
    Arrays.setAll(logs, k -> k - TAIL_REACH);
    int[] owners = new int[count];
    Arrays.fill(owners, direction);
    double[] sizes = new double[count];
    values(logs, owners, count, sizes);
    int from = 0;
    while (from < count - 1 && !Double.isFinite(sizes[from])) {
      from++;
    }
    int to = from;
    while (to < count - 1 && Double.isFinite(sizes[to + 1])) {
      to++;
    }
    for (int k = from; k < to; k += TAIL_PANEL) {
      panels.add(direction, logs[k], logs[Math.min(to, k + TAIL_PANEL)], Cuts.Places.NONE);
    }
    return Math.abs(sizes[from]) + Math.abs(sizes[to]);
  }

  private void values(double[] points, int[] owners, int count, double[] out) {
    for (int k = 0; k < count; k++) {
      int tail = owners[k];
      places[k] = tail == 0 ? points[k] : tailStarts[tail + 1] + tail * Math.exp(points[k]);
    }
    integrand.run(0, count, out);
    for (int k = 0; k < count; k++) {
      out[k] *= owners[k] == 0 ? 1 : Math.exp(points[k]);
    }
  }
}
