package org.dsm.monotone.operator.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Cuts;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Gauss;
import org.dsm.monotone.operator.formula.Panels;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Vectors;

/**
 * Product integration of a finite kernel that the nodes do not resolve, as it is narrow, oscillates
 * or jumps. It is integrated against the interpolant of v by {@link Panels}, so a constant comes
 * through exactly. A row costs one evaluation for each cell, and twelve or more where it is not 0.
 */
public final class AdaptiveRule implements Rule {
  /** A cell is passed over if the kernel is below this part of its peak in it and beside it. */
  private static final double NEGLIGIBLE = 1e-17;

  /** So few cells are all integrated. */
  private static final int FEW = 16;

  /** The cells whose integrals share one tolerance, in {@link #moments}. */
  private static final int BLOCK = 16;

  private final Cells cells;
  private final Evaluator kernel;
  private final Cuts cuts;
  private final Panels panels;
  private double[] middles = {};
  private double[] atMiddles = {};

  /** Takes a kernel in {@link SamplePoints#INPUTS}. */
  AdaptiveRule(Term term, Cells cells, Budget budget) {
    this.cells = cells;
    kernel = new Evaluator(List.of(term), SamplePoints.INPUTS, 128).within(budget);
    cuts = new Cuts(term, Variables.Y, SamplePoints.INPUTS);
    panels =
        new Panels(Gauss.THREE, (at, owners, count, out) -> kernel.bind(1, at).run(0, count, out));
    bind(2, 0);
    bind(3, 0);
  }

  /** Gives one of the inputs other than y its value. */
  void bind(int input, double value) {
    kernel.bind(input, value);
    cuts.bind(input, value);
  }

  @Override
  public void addRow(double x, Cells.Range range, double[] before, double[] after) {
    bind(0, x);
    add(range, before, after);
  }

  /** Adds the row that the inputs are bound to. */
  void add(Cells.Range range, double[] before, double[] after) {
    int first = (int) range.from();
    int end = (int) Math.ceil(range.to());
    Cuts.Places places =
        cuts.between(cells.position(range.from()), cells.position(range.to()), cells::widthAt, 1);
    double floor = end - first > FEW ? NEGLIGIBLE * peak(first, end) : Double.NaN;
    for (int cell = first; cell < end; cell++) {
      double from = cells.position(Math.max(cell, range.from()));
      double to = cells.position(Math.min(cell + 1, range.to()));
      if (cell == first
          || cell == end - 1
          || !isBelow(floor, cell)
          || places.firstAfter(from) != places.firstAfter(to)) {
        panels.add(cell, from, to, places);
      }
    }
    int sign = range.sign();
    panels.integrate(
        (cell, origin, mass, moment) ->
            cells.share(cell, origin, sign * mass, sign * moment, before, after));
  }

  private double peak(int first, int end) {
    if (middles.length == 0) {
      middles =
          IntStream.range(0, cells.count()).mapToDouble(k -> cells.position(k + 0.5)).toArray();
      atMiddles = new double[middles.length];
    }
    kernel.bind(1, middles).run(first, end, atMiddles);
    return Vectors.maxAbs(atMiddles, first, end);
  }

  private boolean isBelow(double floor, int cell) {
    return floor >= 0
        && Math.abs(atMiddles[cell]) <= floor
        && Math.abs(atMiddles[cell - 1]) <= floor
        && Math.abs(atMiddles[cell + 1]) <= floor;
  }

  /**
   * The integrals of a function against the interpolant over each cell.
   *
   * @param own the weight of the node with the cell's index
   * @param next the weight of the node after it
   */
  public record Moments(double[] own, double[] next) {}

  /** Returns those of q(y)·exp(rate·(anchor − y)) over some cells, each of which has an anchor. */
  public static Moments moments(
      Term q, double rate, double[] anchors, Cells cells, int first, int end, Budget budget) {
    Term decay = Terms.exp(Terms.scale(rate, Terms.subtract(Variables.X, Variables.Y)));
    List<Term> inputs = List.of(Variables.X, Variables.Y);
    double[] x = new double[Panels.BATCH];
    Evaluator values =
        new Evaluator(List.of(Terms.multiply(q, decay)), inputs, x.length)
            .within(budget)
            .bind(0, x);
    Panels panels =
        new Panels(
            Gauss.THREE,
            (at, owners, count, out) -> {
              for (int k = 0; k < count; k++) {
                x[k] = anchors[owners[k]];
              }
              values.bind(1, at).run(0, count, out);
            });
    Cuts.Places places =
        new Cuts(q, Variables.Y, List.of(Variables.Y))
            .between(cells.position(first), cells.position(end), cells::widthAt, 1);
    double[] before = new double[anchors.length + 1];
    double[] after = new double[anchors.length];
    for (int cell = first; cell < end; cell++) {
      panels.add(cell, cells.position(cell), cells.position(cell + 1), places);
      if (cell % BLOCK == 0 || cell == end - 1) {
        budget.checkCancelled();
        panels.integrate(
            (owner, origin, mass, moment) ->
                cells.share(owner, origin, mass, moment, before, after));
      }
    }
    return new Moments(after, Arrays.copyOfRange(before, 1, before.length));
  }
}
