package org.dsm.monotone.solver;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** The loop of every method: it steps one until a stopping rule or a failure ends the run. */
public final class Solver {
  private static final double HOPELESS_GROWTH = 1e12;
  private static final long FIRST_PROGRESS_CHECK = 128;
  private static final double LEAST_PROGRESS = 1e-3;

  /** Fitting only noise lowers a residual by a few per cent, however wild it makes the solution. */
  private static final double WORTHWHILE = 0.95;

  private final Method method;
  private final Iterate iterate;
  private final Stopping stopping;
  private final Balance balance;
  private final double firstResidual;
  private final double[] best;
  private final double[] calm;
  private double calmResidual;
  private double bestResidual = Double.POSITIVE_INFINITY;
  private double keptResidual;
  private double checkedResidual;
  private double checkedProgress;
  private double threshold;
  private long iterations;
  private long slowSteps;
  private boolean isBelowFloor;

  private Solver(Method method, Stopping stopping) {
    this.method = method;
    this.stopping = stopping;
    iterate = method.iterate();
    balance = new Balance(iterate, false);
    firstResidual = iterate.residual();
    checkedResidual = firstResidual;
    keptResidual = firstResidual;
    best = iterate.u().clone();
    calm = stopping.isNoisy() ? best.clone() : best;
    calmResidual = firstResidual;
    threshold = stopping.threshold();
  }

  public static Termination run(Method method, Stopping stopping, Observer observer) {
    Solver solver = new Solver(method, stopping);
    Ending ending;
    try {
      ending = solver.loop(observer);
    } catch (CancellationException cancelled) {
      ending = Ending.CANCELLED;
    }
    boolean goesBack = ending == Ending.NO_PROGRESS && stopping.isNoisy();
    double[] u = goesBack ? solver.calm : solver.best;
    solver.iterate.problem().land(u);
    double residual = goesBack ? solver.calmResidual : solver.keptResidual;
    return new Termination(
        ending, u, residual, solver.shown(ending, residual), solver.iterations, method.reached());
  }

  /** Returns a threshold that is on the right side of the residual, where none has decided. */
  private double shown(Ending ending, double residual) {
    if (stopping.goal() != Stopping.Goal.ROOT) {
      return threshold;
    }
    return ending.status() == Status.CONVERGED
        ? Math.max(threshold, residual)
        : threshold < residual ? threshold : Remainder.ENOUGH * residual;
  }

  private Ending loop(Observer observer) {
    boolean moved = true;
    while (true) {
      if (moved) {
        observer.stepped(iterations, method);
      }
      Ending ending = judge(moved);
      if (ending != null) {
        if (ending == Ending.THRESHOLD && stopping.goal() == Stopping.Goal.REST) {
          comeToRest(observer);
        }
        boolean gaveUp = ending == Ending.NO_PROGRESS || ending == Ending.LIMIT;
        return gaveUp && isBelowFloor ? Ending.NOISE_FLOOR : ending;
      }
      moved = method.step();
      iterations += moved ? 1 : 0;
    }
  }

  private void comeToRest(Observer observer) {
    Rest rest = new Rest(iterate, iterations);
    double level = Rest.FALL * iterate.residual();
    method.aimLower(level / threshold);
    while (!rest.isOver(iterations)
        && iterations < stopping.limit()
        && level > 0
        && method.step()) {
      observer.stepped(++iterations, method);
      if (iterate.residual() <= level && iterate.confirm() <= level) {
        if (rest.isCalmest(iterate.u())) {
          keep();
        }
        method.aimLower(Rest.FALL * iterate.residual() / level);
        level = Rest.FALL * iterate.residual();
      }
    }
  }

  private @Nullable Ending judge(boolean moved) {
    if (!Double.isFinite(iterate.residual())) {
      return Ending.NOT_FINITE;
    }
    if (isFittingNoise()) {
      return Ending.NOISE_FLOOR;
    }
    Ending success = success(moved);
    if (success != null) {
      keep();
      return success;
    }
    keepIfBest();
    // A search that judges itself climbs and starts afresh on purpose, and knows when to give up.
    boolean isWatched = method.verdict().isEmpty();
    if (isWatched && iterate.residual() > HOPELESS_GROWTH * firstResidual) {
      return Ending.GROWTH;
    }
    if (!moved || (isWatched && hasStalled())) {
      return Ending.NO_PROGRESS;
    }
    return iterations >= stopping.limit() ? Ending.LIMIT : null;
  }

  private @Nullable Ending success(boolean moved) {
    Optional<Verdict> own = method.verdict();
    if (stopping.goal() == Stopping.Goal.ROOT || own.equals(Optional.of(Verdict.BROKEN_OFF))) {
      return switch (own.orElseGet(() -> look(moved))) {
        case OPEN -> null;
        case SOLVED -> Ending.SOLVED;
        case ONE_OF_MANY -> Ending.ONE_OF_MANY;
        case FLAT -> Ending.FLAT;
        case BROKEN_OFF -> Ending.BROKEN_OFF;
      };
    }
    if (iterate.residual() <= threshold && iterate.confirm() <= threshold) {
      return Ending.THRESHOLD;
    }
    if (stopping.goal() != Stopping.Goal.RESIDUAL && isAllRounding(moved)) {
      threshold = iterate.residual();
      return Ending.ROUNDING;
    }
    return null;
  }

  private boolean isAllRounding(boolean moved) {
    boolean isSlow = !moved || iterate.residual() > bestResidual / 2;
    return isSlow
        && (!moved || Long.bitCount(++slowSteps) == 1)
        && Scales.roundingError(iterate) >= iterate.confirm();
  }

  /** Measures what is left whenever the residual has fallen so far that it may be nothing. */
  private Verdict look(boolean moved) {
    if (moved && iterate.residual() > threshold && !isAllRounding(true)) {
      return Verdict.OPEN;
    }
    // No correction is a small share of a root at 0, so that one is tried.
    Problem problem = iterate.problem();
    double near = Remainder.COARSEST * problem.grid().norm(problem.start());
    if (iterate.isPlain() && problem.grid().norm(iterate.u()) < near) {
      if (Remainder.isNearZeroRoot(iterate.u(), problem, near) && problem.bounds().isNone()) {
        iterate.moveTo(problem.newVector());
        return Verdict.SOLVED;
      }
      iterate.evaluate();
    }
    boolean isWithinBounds = iterate.confirm() <= iterate.residual();
    Remainder remainder = Remainder.at(iterate, balance);
    if (remainder.isEnough() && isWithinBounds) {
      return balance.isResponsive() ? Verdict.SOLVED : Verdict.FLAT;
    }
    double factor = Math.max(1e-6, Math.min(0.1, Remainder.ENOUGH / remainder.largest() / 4));
    double lower = iterate.residual() * factor;
    if (lower < threshold) {
      method.aimLower(lower / threshold);
      threshold = lower;
    }
    return Verdict.OPEN;
  }

  /** Below the noise floor a smaller residual is no longer a better solution. */
  private void keepIfBest() {
    if (iterate.residual() < bestResidual
        && (iterate.residual() > 0 || Vectors.firstNotFinite(iterate.u()) < 0)) {
      bestResidual = iterate.residual();
      if (!isBelowFloor) {
        keep();
        Stopping.NoiseFloor floor = stopping.floor();
        isBelowFloor = floor != null && bestResidual <= floor.level();
      }
    }
  }

  private void keep() {
    Vectors.copy(iterate.u(), best);
    keptResidual = iterate.residual();
    if (stopping.isNoisy() && keptResidual < WORTHWHILE * calmResidual) {
      Vectors.copy(best, calm);
      calmResidual = keptResidual;
    }
  }

  private boolean isFittingNoise() {
    Stopping.NoiseFloor floor = stopping.floor();
    if (floor == null || !isBelowFloor) {
      return false;
    }
    Grid grid = iterate.grid();
    return grid.distance(iterate.u(), best) > floor.allowedChange() * grid.norm(best);
  }

  /** Asks, whenever the count has doubled, whether that closed any of the gap to the threshold. */
  private boolean hasStalled() {
    if (stopping.isPatient()
        || iterations < FIRST_PROGRESS_CHECK
        || Long.bitCount(iterations) > 1) {
      return false;
    }
    double progress = checkedResidual - bestResidual;
    // A run that leaves a flat start, as u³ has at 0, is slow but gathers speed.
    boolean isSpeedingUp = progress > 3 * checkedProgress;
    checkedResidual = bestResidual;
    checkedProgress = progress;
    return iterations > FIRST_PROGRESS_CHECK
        && !isSpeedingUp
        && progress < LEAST_PROGRESS * (bestResidual - threshold);
  }
}
