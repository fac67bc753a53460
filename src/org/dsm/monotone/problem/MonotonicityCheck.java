package org.dsm.monotone.problem;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.CountedOperator;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Scales;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether F is monotone: by its structure if that proves it, and otherwise by looking for a
 * direction in which F′ is negative, at a few points of the size that the data suggests.
 */
final class MonotonicityCheck {
  private static final double[] AMPLITUDES = {1, -1, 4, -4, 40};
  private static final int LARGE = 100_000;
  private static final int SKETCH_NODES = 2500;

  /** Quadrature can make F′ look negative by this share of its norm, on a coarse grid. */
  private static final double LARGEST_ARTEFACT = 0.2;

  private static final double SHRINKS = 0.75;

  private final ForwardModel subject;
  private final CountedOperator operator;
  private final Bounds bounds;
  private final @Nullable InverseProblem posed;
  private final BooleanSupplier cancelled;
  private double[] centre;
  private double size = 1;
  private boolean sawFinite;
  private boolean sawArtefact;
  private boolean sawAscent;
  private boolean isNegationMonotone;

  MonotonicityCheck(
      ForwardModel subject,
      Bounds bounds,
      @Nullable InverseProblem posed,
      BooleanSupplier cancelled) {
    this.subject = subject;
    this.bounds = bounds;
    this.posed = posed;
    this.cancelled = cancelled;
    operator = new CountedOperator(subject.operator(), cancelled);
    centre = posed == null ? new double[subject.grid().size()] : posed.start();
  }

  Monotonicity run() {
    if (!operator.range().isGrid()) {
      String normal =
          operator.traits().linear()
              ? ", which is monotone since F is linear."
              : ". F is not linear, so the solution may depend on the start.";
      return new Monotonicity(
          Monotonicity.Verdict.INAPPLICABLE,
          "The data does not lie at the unknown's nodes, so the methods solve the normal equation"
              + normal,
          null);
    }
    if (subject.provedSign() > 0) {
      return new Monotonicity(
          Monotonicity.Verdict.PROVED,
          "F is a sum of increasing pointwise terms and positive semidefinite linear ones.",
          null);
    }
    if (posed != null) {
      size =
          Scales.reach(new Iterate(withoutGaps(posed.problem(cancelled)), Smoothness.NONE))
              / Norm.L2.ofOne(subject.grid());
    }
    Optional<Monotonicity.Witness> witness = witness(1);
    if (witness.isPresent()) {
      isNegationMonotone = subject.provedSign() < 0 || (!sawAscent && witness(-1).isEmpty());
      return new Monotonicity(Monotonicity.Verdict.VIOLATED, violation(), witness.get());
    }
    if (!sawFinite) {
      return Monotonicity.unknown("F′ was not finite at any of the points that were sampled.");
    }
    return new Monotonicity(
        Monotonicity.Verdict.LIKELY,
        sawArtefact
            ? "F′ is only slightly indefinite, and less so on a finer grid, so that comes from the quadrature."
            : "F′ had no negative direction at the points that were sampled.",
        null);
  }

  private static Problem withoutGaps(Problem problem) {
    NoiseModel gaps = NoiseModel.independent(problem.range(), problem.data(), 1);
    return gaps.isPlain() ? problem : problem.through(gaps.whitener());
  }

  /** Returns, after a run that found a violation, whether −F passed the check. */
  boolean isNegationMonotone() {
    return isNegationMonotone;
  }

  private String violation() {
    String consequence;
    if (isNegationMonotone) {
      consequence = "−F is monotone: change the sign of both sides.";
    } else if (operator.traits().linear()) {
      consequence = "It is linear, so it is still solved, through A*A.";
    } else {
      consequence = "The solution may not be unique, and may depend on the start.";
    }
    return "F is not monotone: two functions give ⟨F(u) − F(v), u − v⟩ < 0. " + consequence;
  }

  /** Looks for two functions that show that sign·F is not monotone. */
  private Optional<Monotonicity.Witness> witness(int sign) {
    int points =
        operator.traits().linear() ? 1 : subject.grid().size() > LARGE ? 3 : 1 + AMPLITUDES.length;
    Optional<Operator> sketch = sketch();
    for (int k = 0; k < points; k++) {
      double[] point = point(k);
      NegativeDirection descent =
          sketch
              .map(
                  coarse ->
                      NegativeDirection.steepest(
                          coarse, Resampling.onto(coarse.grid(), subject.grid(), point), sign))
              .filter(found -> found.isFinite() && !found.isNegative())
              .orElseGet(() -> NegativeDirection.steepest(operator, point, sign));
      sawFinite |= descent.isFinite();
      sawAscent |= descent.ascent() > LARGEST_ARTEFACT;
      if (descent.isNegative() && !isArtefact(descent, point, sign)) {
        Optional<Monotonicity.Witness> witness = confirm(point, descent.direction(), sign);
        if (witness.isPresent()) {
          return witness;
        }
      }
    }
    return Optional.empty();
  }

  /** A differential operator's negative directions are slow ones, which a coarse grid shows too. */
  private Optional<Operator> sketch() {
    Grid grid = subject.grid();
    return operator.traits().differential() && grid.single().size() > 4 * SKETCH_NODES
        ? subject
            .resampled((int) Math.pow(SKETCH_NODES, 1.0 / grid.dimensions()))
            .map(coarse -> new CountedOperator(coarse, cancelled))
        : Optional.empty();
  }

  /** Returns the start, and then ramps that sweep the nodes through ever wider ranges of values. */
  private double[] point(int k) {
    double[] point = centre.clone();
    for (int i = 0; k > 0 && i < point.length; i++) {
      double ramp = (i + 1.0) / point.length;
      point[i] +=
          AMPLITUDES[k - 1] * size * (k == AMPLITUDES.length ? Math.cos(3 * ramp) : 2 * ramp);
    }
    bounds.clip(point, point);
    return point;
  }

  private boolean isArtefact(NegativeDirection descent, double[] point, int sign) {
    Grid grid = subject.grid();
    if (operator.traits().reach() != Operator.Reach.GLOBAL || -descent.share() > LARGEST_ARTEFACT) {
      return false;
    }
    int factor = grid.dimensions() == 1 ? 4 : 2;
    boolean refines = grid.size() <= (grid.dimensions() == 1 ? 500 : 2500);
    int nodes = refines ? subject.longestAxis() * factor : subject.longestAxis() / factor;
    Optional<Operator> other = subject.resampled(nodes);
    if (other.isEmpty()) {
      return false;
    }
    double[] there = Resampling.onto(other.get().grid(), grid, point);
    double share =
        NegativeDirection.steepest(new CountedOperator(other.get(), cancelled), there, sign)
            .share();
    boolean shrinks =
        refines ? share > SHRINKS * descent.share() : descent.share() > SHRINKS * share;
    sawArtefact |= shrinks;
    return shrinks;
  }

  private Optional<Monotonicity.Witness> confirm(double[] u, double[] direction, int sign) {
    double[] value = operator.linearize(u).value().clone();
    double[] v = new double[u.length];
    double[] change = new double[u.length];
    double[] response = new double[u.length];
    for (double length = size; Math.abs(length) > 1e-6 * size; length /= -3) {
      Vectors.addScaled(u, length / Vectors.maxAbs(direction), direction, v);
      bounds.clip(v, v);
      Vectors.addScaled(v, -1, u, change);
      Vectors.addScaled(operator.linearize(v).value(), -1, value, response);
      double product = subject.grid().dot(response, change);
      if (sign * product < 0 && Double.isFinite(product)) {
        return Optional.of(new Monotonicity.Witness(u, v, product));
      }
    }
    return Optional.empty();
  }
}
