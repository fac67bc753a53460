package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * Deuflhard's error-oriented Newton method: u ← u − t·F′(u)⁻¹(F(u) − f). A step is judged by the
 * correction that the same F′ gives after it, so the units of the equations play no part.
 */
final class DampedNewton implements Phase {
  private static final int MOST_STEPS = 400;

  /** A step is slow if it leaves more than this share of the correction. */
  private static final double SLOW = 0.5;

  /**
   * On a steep or a multiple root every step leaves about a third, and a longer one does better.
   */
  private static final double STEADY = 0.2;

  private static final int MOST_HALVINGS = 100;

  /**
   * A value that has shrunk to this share of its peak, and goes on shrinking, may be heading for 0.
   */
  private static final double VANISHED = 1e-6;

  private final Iterate iterate;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final double[] correction;
  private final double[] before;
  private final double[] after;
  private final double[] right;
  private final double[] peaks;

  private int slowStepsLeft;
  private int steps;
  private double lastMove;
  private double expected = Double.POSITIVE_INFINITY;
  private boolean dropsRounding;
  private boolean wasSteady;
  private boolean isSingular;
  private boolean isOver;
  private Verdict verdict = Verdict.OPEN;

  /** Takes whether the iterate has come to rest, as it has at the start, or is in mid flight. */
  DampedNewton(Iterate iterate, Balance balance, ShiftedSolver solver, boolean isSettled) {
    this.iterate = iterate;
    this.balance = balance;
    this.solver = solver;

    correction = iterate.problem().newVector();
    before = iterate.problem().newVector();
    after = iterate.problem().newVector();
    right = balance.isSmallSystem() ? correction.clone() : correction;
    peaks = balance.sizesOfParts(iterate.problem().start());
    slowStepsLeft = balance.isSmallSystem() ? 60 : 12;
    lastMove = isSettled ? 0 : 1;
  }

  @Override
  public Verdict verdict() {
    return verdict;
  }

  @Override
  public double remaining() {
    return expected;
  }

  @Override
  public boolean step() {
    if (isOver || iterate.residual() == 0) {
      return !isOver && finish(0);
    }
    if (!correct()) {
      return finish(Double.NaN);
    }
    double size = balance.share(correction);
    double left = damp(size);
    if (Double.isNaN(left)) {
      return finish(size);
    }
    steps++;
    slowStepsLeft -= left > SLOW ? 1 : 0;
    expected = left * balance.share(correction);
    if (expected <= Remainder.AIM && balance.imbalance() <= Remainder.AIM) {
      conclude();
    } else if (!moveToZeros(false) && (slowStepsLeft == 0 || steps == MOST_STEPS)) {
      finish(expected);
    }
    return true;
  }

  /** Sets the correction, or returns false if F′ has no inverse. */
  private boolean correct() {
    boolean isLinear = iterate.problem().operator().traits().linear();
    if (steps == 0 || !isLinear) {
      solver.prepare(iterate.at(), 0, null, steps > 0);
    }
    dropsRounding = balance.isSmallSystem() && balance.imbalance() > Balance.ROUNDING;
    double wanted = isLinear ? 1e-6 : Math.min(1e-2, expected);
    double tolerance = Math.min(1e-2, Math.max(wanted, Remainder.AIM / expected / 4));
    // An iteration that falls short still shows a way, but not how long it is.
    boolean isAccurate = solver.solve(misfit(), tolerance, correction);
    if (!isAccurate && (expected <= Remainder.COARSEST || !(Vectors.maxAbs(correction) > 0))) {
      Arrays.fill(correction, Double.NaN);
    }
    boolean isFinite = Vectors.firstNotFinite(correction) < 0;
    boolean isLost =
        steps == 0 && (isLinear || !balance.isSmallSystem()) && (!isFinite || losesDirection());
    // A nonlinear F′ may be singular at the one solution, as that of u³ is at 0.
    isSingular = isLost && isLinear;
    return isFinite && !isLost;
  }

  /**
   * The sizes of the unknowns are not known yet, so a matrix counts as regular if one guess does.
   */
  private boolean losesDirection() {
    Arrays.fill(before, 1);
    if (!solver.isSingular(before)) {
      return false;
    }
    double[] sizes = balance.sizesOf(correction);
    return Arrays.stream(sizes).anyMatch(size -> size == 0) || solver.isSingular(sizes);
  }

  /** The rounding errors of one equation would hide the error of another that is far smaller. */
  private double[] misfit() {
    if (!dropsRounding) {
      return iterate.misfit();
    }
    balance.dropRounding(iterate.misfit(), right);
    return right;
  }

  /**
   * Moves along the correction and returns the share of it that is left, or stays and gives NaN.
   */
  private double damp(double size) {
    if (solver.isDirect()) {
      Vectors.copy(correction, before);
    } else {
      solver.estimateAgain(iterate.misfit(), before);
    }
    double[] units = units();
    double first = norm(before, units);
    iterate.step(-1, correction);
    double length = 1;
    double left = left(units) / first;
    boolean isSteady = left > STEADY && left <= SLOW && iterate.grid().dot(before, after) > 0;
    // At the level of rounding errors a shorter step could only gain by luck.
    boolean mayHalve = left > SLOW || Double.isNaN(left);
    if (mayHalve && size <= Remainder.COARSEST && isBalancedAtAnchor()) {
      return Double.NaN;
    }
    double factor = mayHalve ? 0.5 : 2;
    double shortest = mayHalve ? iterate.shortestStep(correction) : 0;
    for (int i = 0; (mayHalve || (isSteady && wasSteady)) && i < MOST_HALVINGS; i++) {
      if (length * factor < shortest) {
        break;
      }
      iterate.retry(-length * factor, correction);
      double next = left(units) / first;
      boolean overshoots = !mayHalve && !(iterate.grid().dot(before, after) > 0);
      if (left < 1 && (!(next < left) || overshoots)) {
        iterate.retry(-length, correction);
        break;
      }
      length *= factor;
      left = next;
    }
    wasSteady = isSteady;
    if (!(left < 1)) {
      iterate.returnToAnchor();
      return Double.NaN;
    }
    lastMove = length * balance.share(correction);
    return left;
  }

  /** Goes back to where the step began if the residual there is all rounding error. */
  private boolean isBalancedAtAnchor() {
    iterate.returnToAnchor();
    if (balance.imbalance() <= Balance.ROUNDING) {
      return true;
    }
    iterate.retry(-1, correction);
    return false;
  }

  /** Returns the size of each function, in which its corrections are measured. */
  private double[] units() {
    Grid grid = iterate.grid();
    double[] units = new double[grid.fields()];
    int nodes = grid.single().size();
    Arrays.setAll(
        units,
        k ->
            Math.max(
                Vectors.maxAbs(iterate.u(), k * nodes, (k + 1) * nodes),
                Vectors.maxAbs(correction, k * nodes, (k + 1) * nodes)));
    return units;
  }

  private double left(double[] units) {
    if (!Double.isFinite(iterate.residual())) {
      return Double.NaN;
    }
    solver.estimate(misfit(), after);
    return norm(after, units);
  }

  private static double norm(double[] vector, double[] units) {
    int nodes = vector.length / units.length;
    double sum = 0;
    for (int field = 0; field < units.length; field++) {
      sum += units[field] > 0 ? squares(vector, field * nodes, nodes, units[field]) : 0;
    }
    return Math.sqrt(sum);
  }

  private static double squares(double[] vector, int first, int count, double unit) {
    return Parallel.reduce(
        count,
        Double::sum,
        (from, to) -> {
          double sum = 0;
          for (int i = first + from; i < first + to; i++) {
            sum += (vector[i] / unit) * (vector[i] / unit);
          }
          return sum;
        });
  }

  /**
   * Sets the values that have all but vanished to 0, if that is a root. No share of 0 is small, so
   * a root there can only be found by trying it.
   *
   * @param isAtRest whether to try values that no longer change, and those that others dwarf
   */
  private boolean moveToZeros(boolean isAtRest) {
    double[] u = iterate.u();
    double dwarfed = isAtRest ? Remainder.AIM * Vectors.maxAbs(u) : 0;
    double[] changes = balance.sizesOfParts(correction);
    double[] sizes = balance.sizesOfParts(u);
    int length = u.length / sizes.length;
    boolean isAny = false;
    for (int k = 0; k < sizes.length; k++) {
      peaks[k] = Math.max(peaks[k], sizes[k]);
      boolean hasVanished = sizes[k] > 0 && sizes[k] <= Math.max(dwarfed, VANISHED * peaks[k]);
      if (hasVanished && (isAtRest || changes[k] >= Remainder.COARSEST * sizes[k])) {
        System.arraycopy(u, k * length, before, k * length, length);
        isAny = true;
      } else {
        Arrays.fill(before, k * length, (k + 1) * length, 0);
      }
    }
    if (isAny) {
      iterate.step(-1, before);
      if (Double.isFinite(iterate.residual()) && balance.imbalance() <= Balance.ROUNDING) {
        lastMove = 0;
        return true;
      }
      iterate.returnToAnchor();
    }
    return false;
  }

  /** Ends the phase at an iterate that no step improves, and returns false. */
  private boolean finish(double size) {
    double imbalance = balance.imbalance();
    boolean isAtRest = size <= Remainder.COARSEST || lastMove <= Remainder.COARSEST;
    if ((imbalance <= Balance.ROUNDING && isAtRest)
        || (imbalance <= Remainder.ENOUGH && size <= Remainder.ENOUGH)) {
      conclude();
    }
    isOver = true;
    return false;
  }

  /**
   * Returns whether a differential equation that fixes no value holds for u plus a constant too.
   */
  private boolean isFreeToShift() {
    Operator operator = iterate.problem().operator();
    if (!operator.traits().differential() || operator.boundaryValues() != null) {
      return false;
    }
    double[] sizes = balance.sizesOf(iterate.u());
    Arrays.setAll(before, i -> sizes[i] == 0 ? 1 : sizes[i]);
    double residual = iterate.residual();
    iterate.step(1, before);
    boolean isFree =
        balance.imbalance() <= Balance.ROUNDING && iterate.residual() <= 100 * residual;
    iterate.returnToAnchor();
    return isFree;
  }

  private void conclude() {
    double imbalance = balance.imbalance();
    verdict =
        balance.isResponsive() || (moveToZeros(true) && balance.isResponsive())
            ? (isSingular || isFreeToShift()) ? Verdict.ONE_OF_MANY : Verdict.SOLVED
            : imbalance <= Balance.ROUNDING ? Verdict.FLAT : Verdict.OPEN;
    isOver = true;
  }
}
