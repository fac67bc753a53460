package org.dsm.monotone.problem;

import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.Evolution;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Advance;
import org.dsm.monotone.solver.CoarseStart;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.CorrectedOperator;
import org.dsm.monotone.solver.Flow;
import org.dsm.monotone.solver.Functional;
import org.dsm.monotone.solver.Gradient;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.LeastSquares;
import org.dsm.monotone.solver.Marching;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Newton;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.RootSearch;
import org.dsm.monotone.solver.Schedule;
import org.dsm.monotone.solver.ShiftedResidual;
import org.dsm.monotone.solver.SmoothStart;
import org.dsm.monotone.solver.Spectral;
import org.dsm.monotone.solver.Trajectory;
import org.dsm.monotone.space.Vectors;

/** Builds the method that a file names, or the one that suits its problem, and notes why. */
final class MethodChoice {
  private final Settings settings;
  private final Problem problem;
  private final StoppingRule rule;
  private final Schedules schedules;
  private final InverseProblem posed;
  private final boolean isFirstKind;
  private final boolean isMonotone;
  private final Set<Reason> reasons = EnumSet.noneOf(Reason.class);

  MethodChoice(
      InverseProblem posed, Problem problem, StoppingRule rule, Noise noise, boolean isMonotone) {
    settings = posed.settings();
    this.problem = posed.ignoresNoise() ? problem.unweighted(posed.data()) : problem;
    this.rule = rule;
    this.isMonotone = isMonotone;
    schedules = new Schedules(settings, rule, noise);
    isFirstKind = posed.model().isFirstKind();
    this.posed = posed;
  }

  Set<Reason> reasons() {
    return reasons;
  }

  /** Returns the plain steps that give a refinement its start. */
  Method pilot() {
    reasons.add(Reason.NOISY);
    Functional functional = functional(plain(), true);
    return new Conjugate(functional, schedules.ofPilot(functional), rule.levels());
  }

  /** Returns the method that solves the problem by itself, in a space. */
  Method in(Smoothness space) {
    return settings.method().is("auto") ? automatic(space) : named(space);
  }

  private Method automatic(Smoothness space) {
    if (problem.bounds().isObstacle()) {
      reasons.add(Reason.OBSTACLE);
      Iterate iterate = new Iterate(problem.withObstacles(), Smoothness.NONE);
      return new RootSearch(
          iterate, false, rule.stopping().goal(), this::guess, () -> conjugate(iterate));
    }
    if (isFirstKind || !space.isNone() || !problem.isSquare()) {
      boolean isNoisy = rule instanceof StoppingRule.Discrepancy;
      reasons.add(
          space.isNone()
              ? isNoisy ? Reason.NOISY : isFirstKind ? Reason.FIRST_KIND : Reason.NOT_SQUARE
              : Reason.SPACE_GIVEN);
      return conjugate(
          new Iterate(
              isFirstKind && !isNoisy && space.isNone() ? SmoothStart.of(problem) : problem,
              space));
    }
    Iterate iterate = plain();
    Optional<Evolution> system =
        posed
            .model()
            .equation()
            .filter(unused -> !settings.noise().is("simulate"))
            .flatMap(Equation::evolution);
    if (system.isPresent()
        && posed.model().operator() instanceof CorrectedOperator operator
        && Trajectory.canBegin(system.get(), problem.start())) {
      reasons.add(Reason.INITIAL_VALUES);
      return new Marching(iterate, operator, system.get());
    }
    boolean isDifferential = problem.operator().traits().differential();
    boolean isPointwise = problem.operator().traits().reach() == Operator.Reach.POINTWISE;
    reasons.add(
        isDifferential ? Reason.DIFFERENTIAL : isPointwise ? Reason.POINTWISE : Reason.SECOND_KIND);
    return new RootSearch(
        iterate,
        !isDifferential && !isPointwise,
        rule.stopping().goal(),
        this::guess,
        () -> conjugate(iterate));
  }

  /** Where there may be several roots, a start that the user gave must be the one to pick. */
  private Optional<double[]> guess() {
    Optional<double[]> advanced =
        posed.model().equation().flatMap(equation -> advanced(equation, problem));
    if (advanced.isPresent()) {
      return advanced;
    }
    return isMonotone || Vectors.maxAbs(problem.start()) == 0
        ? CoarseStart.of(problem, posed.model()::coarser)
        : Optional.empty();
  }

  /** Returns a start for an equation that evolves along an axis. */
  static Optional<double[]> advanced(Equation equation, Problem problem) {
    OptionalInt axis = equation.timeAxis();
    return axis.isEmpty() || problem.bounds().isObstacle()
        ? Optional.empty()
        : Advance.of(
            problem,
            axis.getAsInt(),
            count -> equation.shortened(axis.getAsInt(), count).map(Equation::operator));
  }

  private Method named(Smoothness space) {
    Option option = settings.method();
    if (option.is("spectral")) {
      return new Spectral(plain());
    }
    if (!schedules.isScaleGiven()) {
      reasons.add(Reason.SCALE_CHOSEN);
    }
    Iterate iterate = new Iterate(problem, space);
    if (option.is("conjugate")) {
      return conjugate(iterate);
    }
    Functional functional = functional(iterate, problem.operator().traits().linear());
    OptionalDouble step = option.find("step");
    if (option.is("newton")) {
      return newton(iterate, functional, step);
    }
    Schedule schedule = schedules.ofGradient(functional);
    return option.is("flow")
        ? new Flow(functional, schedule, rule.threshold())
        : new Gradient(functional, schedule, step);
  }

  private Newton newton(Iterate iterate, Functional usual, OptionalDouble step) {
    if (schedules.isScaleGiven()) {
      // With the paper's schedule, a file gets the paper's full steps.
      return new Newton(usual, schedules.ofNewton(usual), OptionalDouble.of(step.orElse(1)));
    }
    // (F′ + aI)⁻¹ divides the noise in F′'s null space by a, and the threshold is met at a‖u‖ = δ.
    boolean mayBeSingular =
        isFirstKind || (problem.operator().traits().linear() && !problem.grid().isContinuous());
    Functional functional = usual;
    if (usual instanceof ShiftedResidual) {
      if (!mayBeSingular || !(rule instanceof StoppingRule.Discrepancy)) {
        return new Newton(usual, schedules.ofNewton(usual), step);
      }
      reasons.add(Reason.SINGULAR);
      functional = new LeastSquares(iterate);
    }
    return new Newton(functional, schedules.ofNewtonOnSquares(functional), step);
  }

  private Conjugate conjugate(Iterate iterate) {
    Functional functional = functional(iterate, true);
    return new Conjugate(functional, schedules.ofGradient(functional), rule.levels());
  }

  private Functional functional(Iterate iterate, boolean mayUseNormalEquation) {
    if (!problem.isSquare() || (!isMonotone && mayUseNormalEquation)) {
      reasons.add(problem.isSquare() ? Reason.NOT_MONOTONE : Reason.NORMAL_EQUATION);
      return new LeastSquares(iterate);
    }
    return iterate.isPlain() ? new ShiftedResidual(iterate) : new LeastSquares(iterate);
  }

  private Iterate plain() {
    return new Iterate(problem, Smoothness.NONE);
  }
}
