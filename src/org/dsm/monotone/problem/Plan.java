package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.DampedNewton;
import org.dsm.monotone.solver.Flow;
import org.dsm.monotone.solver.Functional;
import org.dsm.monotone.solver.Gradient;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.LeastSquares;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.MethodChain;
import org.dsm.monotone.solver.Newton;
import org.dsm.monotone.solver.Observer;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Schedule;
import org.dsm.monotone.solver.ShiftedResidual;
import org.dsm.monotone.solver.Solver;
import org.dsm.monotone.solver.Spectral;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.solver.smooth.Aim;
import org.dsm.monotone.solver.smooth.Smoothed;

/** Chooses the method and the space for a problem, and says why. */
final class Plan {
  /** The automatic d‖u‖ as a share of the threshold, for the slow and the fast schedule. */
  private static final double GRADIENT_LEVEL = 0.25;

  private static final double NEWTON_LEVEL = 8;

  private final InverseProblem posed;
  private final Settings settings;
  private final Problem problem;
  private final Target target;
  private final boolean isMonotone;
  private final List<String> reasons = new ArrayList<>();
  private final Method method;
  private Smoothness smoothness = Smoothness.NONE;

  Plan(InverseProblem posed, Problem problem, Target target, boolean isMonotone) {
    this.posed = posed;
    this.problem = problem;
    this.target = target;
    this.isMonotone = isMonotone;
    settings = posed.settings();
    method = settings.method().is("auto") ? automatic() : named();
  }

  Method method() {
    return method;
  }

  Smoothness smoothness() {
    return method instanceof Smoothed smoothed ? smoothed.smoothness() : smoothness;
  }

  /** Returns what was chosen and why; the space is known only once the run has ended. */
  String reason() {
    List<String> all = new ArrayList<>(reasons);
    if (method instanceof Smoothed smoothed && smoothed.isFitted()) {
      all.add(Wording.space(smoothed.smoothness(), settings.givenSmoothness().isEmpty()));
      if (!smoothed.features().isEmpty()) {
        all.add(
            "On top of that it shows " + Wording.features(smoothed.features(), posed.grid()) + ".");
      }
      all.add(
          aim().lands()
              ? "The last step goes to the smoothest solution that meets the threshold."
              : "The last step heads for the most probable solution there.");
    }
    return String.join(" ", all);
  }

  private Method automatic() {
    boolean isDifferential = problem.operator().traits().differential();
    boolean isGiven = !settings.givenSmoothness().orElse(Smoothness.NONE).isNone();
    if (target.isDiscrepancy() && (!isDifferential || isGiven)) {
      reasons.add("The data is noisy, so conjugate runs until the misfit is down to the noise.");
      return canSmooth() && !settings.smoothness().is("none") ? smoothed() : conjugate(plain());
    }
    if (target.isFirstKind() || isGiven) {
      reasons.add(
          isGiven
              ? "A smoothness is given, so conjugate runs in that space."
              : "The unknown stands only under integrals, so the equation is ill-posed even without noise: conjugate takes the smooth parts first and stops early.");
      return conjugate(inChosenSpace());
    }
    Iterate iterate = plain();
    boolean isPointwise = problem.operator().traits().reach() == Operator.Reach.POINTWISE;
    if (isDifferential) {
      reasons.add("F has derivatives, so it is stiff but well-posed: damped Newton steps suit it.");
    } else if (isPointwise) {
      reasons.add(
          "The data is exact and each node stands alone, so damped Newton steps cost little.");
    } else {
      reasons.add(
          "The data is exact and the equation is of the second kind, so cheap spectral steps come first, and damped Newton steps if they slow down.");
    }
    return new MethodChain(
        (isDifferential || isPointwise) ? null : new Spectral(iterate),
        () -> new DampedNewton(iterate),
        () -> conjugate(iterate));
  }

  private Method named() {
    Option option = settings.method();
    reasons.add("The file asks for " + option.name() + ".");
    if (option.is("spectral")) {
      return new Spectral(plain());
    }
    if (!isScaleGiven()) {
      reasons.add(
          "The scale d of the regularisation follows from the threshold and the solution's size.");
    }
    Iterate iterate = inChosenSpace();
    if (option.is("conjugate")) {
      return conjugate(iterate);
    }
    Functional functional = functional(iterate, problem.operator().traits().linear());
    OptionalDouble step = option.find("step");
    if (option.is("newton")) {
      return newton(iterate, functional, step);
    }
    Schedule schedule = schedule(functional, GRADIENT_LEVEL, 0.25);
    return option.is("flow")
        ? new Flow(functional, schedule, target.threshold())
        : new Gradient(functional, schedule, step);
  }

  private Newton newton(Iterate iterate, Functional usual, OptionalDouble step) {
    if (isScaleGiven()) {
      // With the paper's schedule, a file gets the paper's full steps.
      return new Newton(usual, schedule(usual, NEWTON_LEVEL, 1), OptionalDouble.of(step.orElse(1)));
    }
    // (F′ + aI)⁻¹ divides the noise in F′'s null space by a, and the threshold is met at a‖u‖ = δ.
    boolean mayBeSingular =
        target.isFirstKind()
            || (problem.operator().traits().linear() && !posed.grid().isContinuous());
    Functional functional = usual;
    if (usual instanceof ShiftedResidual) {
      if (!mayBeSingular || !target.isDiscrepancy()) {
        return new Newton(usual, schedule(usual, NEWTON_LEVEL, 1), step);
      }
      reasons.add(
          "It works on F′*F′, since inverting F′ + aI would make the noise as large as the solution.");
      functional = new LeastSquares(iterate);
    }
    // Here a is the square of a shift, so it falls twice as fast.
    return new Newton(functional, schedule(functional, 4 * NEWTON_LEVEL, 2), step);
  }

  private boolean isScaleGiven() {
    return settings.method().has("d") || settings.method().has("C0");
  }

  private Conjugate conjugate(Iterate iterate) {
    Functional functional = functional(iterate, true);
    return new Conjugate(functional, schedule(functional, GRADIENT_LEVEL, 0.25), target.levels());
  }

  private Functional functional(Iterate iterate, boolean mayUseNormalEquation) {
    if (!isMonotone && mayUseNormalEquation) {
      String through =
          "F is not monotone, so it is solved through F′*F′; the residual is still that of F.";
      if (!reasons.contains(through)) {
        reasons.add(through);
      }
      return new LeastSquares(iterate);
    }
    return smoothness.isNone() ? new ShiftedResidual(iterate) : new LeastSquares(iterate);
  }

  private Schedule schedule(Functional functional, double share, double defaultPower) {
    Option option = settings.method();
    double b = option.find("b").orElse(defaultPower);
    double c = option.find("c").orElse(1);
    if (option.has("C0")) {
      return Schedule.given(option.get("C0") * Math.pow(level(), settings.zeta()), b, c);
    }
    return option.has("d")
        ? Schedule.given(option.get("d"), b, c)
        : Schedule.automatic(functional, share * reachable(), b, c);
  }

  /** Returns the residual that a run should head for: the threshold, unless noise bars the way. */
  private double reachable() {
    Noise.Seen seen = target.noise().seen();
    return seen != null && seen.isFarAbove(target.threshold())
        ? seen.delta()
        : Math.min(level(), target.threshold());
  }

  /** Without noise the threshold stands in for δ. */
  private double level() {
    return target.noise().isPresent() ? target.noise().delta() : target.threshold();
  }

  private Iterate plain() {
    return new Iterate(problem, Smoothness.NONE);
  }

  private boolean canSmooth() {
    return posed.grid().isContinuous()
        && posed.grid().axes().stream().allMatch(axis -> axis.size() >= 8);
  }

  private Iterate inChosenSpace() {
    Smoothness space = settings.givenSmoothness().orElse(Smoothness.NONE);
    boolean isChosen = settings.smoothness().is("auto") && canSmooth() && target.isDiscrepancy();
    if (isChosen) {
      Smoothed trial = smoothed();
      Solver.run(trial, Stopping.at(target.threshold(), 100), Observer.NONE);
      space = trial.smoothness();
    }
    if (isChosen || !space.isNone()) {
      reasons.add(Wording.space(space, isChosen));
    }
    smoothness = space;
    return new Iterate(problem, space);
  }

  private Smoothed smoothed() {
    Functional functional = functional(plain(), true);
    Schedule schedule =
        Schedule.automatic(functional, GRADIENT_LEVEL * target.threshold(), 0.25, 1);
    return new Smoothed(
        new Conjugate(functional, schedule, target.levels()), target.levels()[0], aim());
  }

  private Aim aim() {
    Noise noise = target.noise();
    Noise.Seen seen = noise.seen();
    Smoothness given = settings.givenSmoothness().orElse(null);
    boolean allowsFeatures = given == null && settings.method().is("auto");
    if (seen != null && seen.isFarAbove(target.threshold())) {
      return new Aim(
          noise.sigmaOf(seen.delta()), target.levels()[0], false, true, given, allowsFeatures);
    }

    boolean lands = settings.stop().has("C") || settings.stop().has("zeta") || noise.isColoured();
    boolean isSeenBetter = seen != null && (noise.isFromScatter() || noise.delta() < seen.lowest());
    double sigma = seen != null && isSeenBetter ? noise.sigmaOf(seen.delta()) : noise.sigma();
    return new Aim(
        sigma,
        target.threshold(),
        lands,
        seen != null && seen.safe() > noise.delta(),
        given,
        allowsFeatures);
  }
}
