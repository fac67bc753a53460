package org.dsm.monotone.solver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves a well-posed equation by ever surer and slower means: Newton's steps, the continuation,
 * Newton's steps with a shift and with no damping, and descent of the residual. Each sets out from
 * the start, and damped Newton steps judge where it ends.
 */
public final class RootSearch implements Method {
  private static final int DESCENT_STINT = 100;
  private static final int MOST_STINTS = 8;

  private final Iterate iterate;
  private final boolean polishes;
  private final Balance balance;
  private final ShiftedSolver solver;
  private final Deque<Supplier<Phase>> plan = new ArrayDeque<>();
  private final Set<String> used = new LinkedHashSet<>();
  private double[] start;
  private @Nullable Regulariser regulariser;
  private Phase phase = () -> false;
  private String name = "newton";
  private boolean isSpectral;

  private double @Nullable [] flat;
  private Verdict verdict = Verdict.OPEN;

  /**
   * Makes the search.
   *
   * @param mayStartCheaply whether F′ may be well conditioned, so that spectral steps are worth a
   *     try
   * @param goal unless it is a root, the residual is lowered even after one is found
   * @param guess may give a point near the root, from which Newton's steps are tried first
   * @param descent makes a method that lowers the residual whatever F is
   */
  public RootSearch(
      Iterate iterate,
      boolean mayStartCheaply,
      Stopping.Goal goal,
      Supplier<Optional<double[]>> guess,
      Supplier<Method> descent) {
    this(iterate, mayStartCheaply, goal, guess);
    if (!iterate.problem().operator().traits().linear()) {
      plan.add(
          () -> afresh("shifted steps", () -> new ShiftedNewton(iterate, balance, solver, false)));
      plan.add(() -> afresh("full steps", () -> new FullNewton(iterate, balance, solver)));
    }
    plan.add(() -> descent(descent, MOST_STINTS, Double.POSITIVE_INFINITY));
  }

  private RootSearch(
      Iterate iterate,
      boolean mayStartCheaply,
      Stopping.Goal goal,
      Supplier<Optional<double[]>> guess) {
    polishes = goal != Stopping.Goal.ROOT;
    this.iterate = iterate;
    balance = new Balance(iterate, true);
    solver = new ShiftedSolver(iterate.problem().operator());
    start = iterate.problem().start();
    boolean isLinear = iterate.problem().operator().traits().linear();
    if (mayStartCheaply && !balance.isSmallSystem()) {
      name = "spectral";
      isSpectral = true;
      phase = new Spectral(iterate)::step;
    } else if (!isLinear) {
      plan.add(() -> fromGuess(guess.get()));
      if (iterate.problem().operator().boundaryValues() != null) {
        plan.add(this::boundaryFit);
      }
    }
    CountedOperator operator = iterate.problem().operator();
    // Plain Newton steps move the edge of a contact set by one node each.
    if (!(operator.uncounted() instanceof Obstacle && operator.traits().differential())) {
      plan.add(() -> newton(!used.contains("spectral")));
    }
    plan.add(
        () ->
            afresh(
                "continuation", () -> new Continuation(iterate, balance, solver, regulariser())));
  }

  /** Returns a root to a few digits, if Newton's steps or the continuation find one. */
  static Optional<double[]> roughly(Iterate iterate, Supplier<Optional<double[]>> guess) {
    RootSearch search = new RootSearch(iterate, false, Stopping.Goal.ROOT, guess);
    boolean moved = true;
    while (moved && !(search.phase.remaining() <= Remainder.COARSEST)) {
      moved = search.step();
    }
    return moved || search.verdict == Verdict.SOLVED ? Optional.of(iterate.u()) : Optional.empty();
  }

  /** Jumps to a guess, and back to the start unless Newton's steps find a root from there. */
  private Phase fromGuess(Optional<double[]> guess) {
    double[] first = start;
    if (guess.isPresent()) {
      used.add("coarser grids");
      plan.addFirst(() -> jump(first));
      plan.addFirst(() -> newton(false));
    }
    return jump(guess.orElse(first));
  }

  private Phase jump(double[] target) {
    Iterator<double[]> targets = List.of(target).iterator();
    return () -> {
      if (!targets.hasNext() || Arrays.equals(iterate.u(), targets.next())) {
        return false;
      }
      iterate.moveTo(target);
      if (!Double.isFinite(iterate.residual())) {
        iterate.moveTo(start);
      }
      return true;
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Iterate iterate() {
    return iterate;
  }

  @Override
  public boolean step() {
    while (verdict == Verdict.OPEN) {
      boolean moved = phase.step();
      if (phase.verdict() == Verdict.FLAT) {
        flat = flat == null && Vectors.firstNotFinite(iterate.u()) < 0 ? iterate.u().clone() : flat;
      } else if (phase.verdict() != Verdict.OPEN && polishes) {
        plan.clear();
        plan.add(() -> new ShiftedNewton(iterate, balance, solver, true));
      } else {
        verdict = phase.verdict();
      }
      if (moved) {
        return true;
      } else if (verdict == Verdict.OPEN && !next()) {
        break;
      }
    }
    return false;
  }

  private boolean next() {
    if (!plan.isEmpty()) {
      if (isSpectral) {
        used.add(name);
      }
      isSpectral = false;
      name = "newton";
      phase = plan.remove().get();
      return true;
    }
    if (flat != null) {
      iterate.moveTo(flat);
      verdict = Verdict.FLAT;
    }
    return false;
  }

  private Phase newton(boolean isSettled) {
    return new DampedNewton(iterate, balance, solver, isSettled);
  }

  /** Replaces the default start, whose jump at the boundary would make any gradient huge. */
  private Phase boundaryFit() {
    double[] fitted = Vectors.maxAbs(start) == 0 ? harmonicStart() : heldStart();
    double[] left = start;
    start = fitted;
    return () -> {
      if (Arrays.equals(iterate.u(), start)) {
        return false;
      }
      iterate.moveTo(start);
      start = Double.isFinite(iterate.residual()) ? iterate.u().clone() : left;
      iterate.moveTo(start);
      return !Arrays.equals(start, left);
    };
  }

  private double[] harmonicStart() {
    double[] values = Objects.requireNonNull(iterate.problem().operator().boundaryValues());
    boolean isZero = Arrays.stream(values).noneMatch(value -> Math.abs(value) > 0);
    return isZero ? start : regulariser().harmonic();
  }

  private double[] heldStart() {
    double[] values = Objects.requireNonNull(iterate.problem().operator().boundaryValues());
    double[] held = start.clone();
    Arrays.setAll(held, node -> Double.isNaN(values[node]) ? held[node] : values[node]);
    return held;
  }

  /** Sets out afresh, and has Newton's damped steps judge where that ends. */
  private Phase afresh(String label, Supplier<Phase> maker) {
    iterate.moveTo(start);
    used.add(label);
    Phase made = maker.get();
    plan.addFirst(() -> newton(made.isSettled() || Arrays.equals(iterate.u(), start)));
    return made;
  }

  /** Descends for a while, and after Newton's turn again if that has halved the residual. */
  private Phase descent(Supplier<Method> descent, int stints, double residualBefore) {
    if (stints == MOST_STINTS) {
      iterate.moveTo(start);
    }
    double residual = iterate.residual();
    if (stints == 0 || !(residual < residualBefore / 2)) {
      return () -> false;
    }
    Method method = descent.get();
    used.add(method.name());
    plan.add(() -> newton(false));
    plan.add(() -> descent(descent, stints - 1, residual));
    PrimitiveIterator.OfInt steps = IntStream.range(0, DESCENT_STINT).iterator();
    return () -> steps.hasNext() && steps.nextInt() >= 0 && method.step();
  }

  private Regulariser regulariser() {
    regulariser = regulariser == null ? new Regulariser(iterate.problem().operator()) : regulariser;
    return regulariser;
  }

  @Override
  public Optional<Verdict> verdict() {
    return isSpectral ? Optional.empty() : Optional.of(verdict);
  }

  @Override
  public double regularization() {
    return phase.regularization();
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    if (!used.isEmpty()) {
      parameters.put("after", String.join(", ", used));
    }
    if (!isSpectral) {
      parameters.put("a", regularization());
      parameters.put("linearSolver", solver.name());
    }
  }
}
