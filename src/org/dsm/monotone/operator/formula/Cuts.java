package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Term.Kind;

/**
 * The places at which an integrand's formula shows that it may jump, bend, peak or be singular:
 * where the argument of a function, a power or a comparison is 0, and at the points of a table. A
 * place that is none of these does no harm. One thread uses an instance at a time.
 */
public final class Cuts {
  private static final int MOST = 256;

  /** Gauss points see the foot of a peak that is this many times narrower than their panel. */
  private static final double GRADING = 256;

  /** Places closer than this part of their size are one, but for rounding. */
  private static final double ROUNDING = 1e-13;

  /**
   * Some places, ascending.
   *
   * @param sharp those among them at which the integrand may be singular
   */
  public record Places(double[] all, double[] sharp) {
    public static final Places NONE = new Places(new double[0], new double[0]);

    /** Returns the index of a place from which on all lie at or after a position. */
    public int firstAfter(double position) {
      int found = Arrays.binarySearch(all, position);
      return found < 0 ? -found - 1 : found;
    }

    boolean isSharp(double position) {
      return Arrays.binarySearch(sharp, position + 0.0) >= 0;
    }
  }

  private final Term variable;
  private final Set<Term> roots = new LinkedHashSet<>();
  private final Set<Term> tables = new LinkedHashSet<>();
  private final Set<Term> seen = new HashSet<>();
  private final int rootCount;
  private final Evaluator evaluator;
  private final double[][] values;

  /** Finds the places along a variable, as formulas of some other inputs. */
  public Cuts(Term integrand, Term variable, List<Term> inputs) {
    this(List.of(integrand), variable, inputs);
  }

  /** Finds those of several formulas. */
  public Cuts(List<Term> parts, Term variable, List<Term> inputs) {
    this.variable = variable;
    parts.forEach(this::collect);
    List<Term> formulas = new ArrayList<>(roots.stream().limit(MOST).toList());
    rootCount = formulas.size();
    for (Term table : tables) {
      formulas.add(table.argument(0).replace(variable, Terms.ZERO));
      formulas.add(Calculus.partial(table.argument(0), variable));
    }
    evaluator = new Evaluator(formulas, inputs, 1).bind(inputs.indexOf(variable), 0);
    values = new double[formulas.size()][1];
  }

  private void collect(Term term) {
    if (!term.uses(variable) || !seen.add(term)) {
      return;
    }
    switch (term.kind()) {
      case APPLY, POWER -> {
        if (term.is(Kind.APPLY) && term.function().isMeasured()) {
          if (isStraight(term.argument(0), variable)) {
            tables.add(term);
          }
        } else if (!term.applies("sin") && !term.applies("cos")) {
          roots.addAll(roots(term.argument(0), variable));
        }
      }
      case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL ->
          roots.addAll(roots(Terms.subtract(term.argument(0), term.argument(1)), variable));
      default -> {}
    }
    term.arguments().forEach(this::collect);
  }

  /** Solves a formula that is a straight line in a variable, or is one on each side of an abs. */
  public static List<Term> roots(Term term, Term variable) {
    List<Term> bends = term.find(part -> part.applies("abs") && part.uses(variable));
    Stream<Term> lines =
        bends.size() == 1
            ? Stream.of(1, -1)
                .map(
                    sign -> term.replace(bends.get(0), Terms.scale(sign, bends.get(0).argument(0))))
            : Stream.of(term);
    return lines
        .filter(line -> isStraight(line, variable))
        .map(
            line ->
                Terms.divide(
                    line.replace(variable, Terms.ZERO),
                    Terms.negate(Calculus.partial(line, variable))))
        .toList();
  }

  static boolean isStraight(Term term, Term variable) {
    return term.uses(variable)
        && !term.contains(
            part ->
                part.uses(variable)
                    && !part.is(Kind.SUM)
                    && !part.is(Kind.PRODUCT)
                    && !part.equals(variable))
        && !Calculus.partial(term, variable).uses(variable);
  }

  /** Gives one of the other inputs its value. */
  public void bind(int input, double value) {
    evaluator.bind(input, value);
  }

  /**
   * Returns the places between two limits, with finite limits among them. Each sharp place has
   * others ever nearer on both sides, so that a narrow peak there is seen.
   *
   * @param reach the length, at a place, of the panel that is graded toward it
   */
  public Places between(double from, double to, DoubleUnaryOperator reach, int grades) {
    evaluator.run(0, 1, values);
    double[] sharp = new double[2 + rootCount];
    int count = 0;
    for (int k = -2; k < rootCount; k++) {
      double place = k >= 0 ? values[k][0] : k == -1 ? to : from;
      boolean isNew = Double.isFinite(place) && from <= place && place <= to;
      for (int earlier = 0; earlier < count; earlier++) {
        isNew &= Math.abs(place - sharp[earlier]) > ROUNDING * Math.abs(place);
      }
      if (isNew) {
        sharp[count++] = place + 0.0;
      }
    }
    sharp = Arrays.copyOf(sharp, count);
    Arrays.sort(sharp);
    DoubleStream.Builder all = DoubleStream.builder();
    for (double place : sharp) {
      all.add(place);
      double step = reach.applyAsDouble(place) / GRADING;
      for (int grade = 0; grade < grades && step > ROUNDING * Math.abs(place); grade++) {
        all.add(place - step).add(place + step);
        step /= GRADING;
      }
    }
    int next = rootCount;
    for (Term table : tables) {
      double offset = values[next++][0];
      double slope = values[next++][0];
      for (double knot : table.function().knots()) {
        double place = (knot - offset) / slope;
        if (from < place && place < to) {
          all.add(place);
        }
      }
    }
    double[] sorted = all.build().toArray();
    Arrays.sort(sorted);
    return new Places(sorted, sharp);
  }
}
