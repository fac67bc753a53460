package org.dsm.monotone.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Ending;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Solver;
import org.dsm.monotone.solver.Stopping;
import org.dsm.monotone.solver.Termination;
import org.jspecify.annotations.Nullable;

/** Takes a checked problem to its result: the method's steps, and then any refinement. */
final class Execution {
  /** The part of the progress bar that belongs to reading and checking. */
  static final double SET_UP_SHARE = 0.1;

  /** Where it ends for a refinement. The rest belongs to the assessment. */
  private static final double REFINED_SHARE = 0.9;

  private final InverseProblem posed;
  private final Settings settings;
  private final Monotonicity monotonicity;
  private final Collector collector;
  private final Problem given;
  private final Inference inference;
  private final Doubts doubts;
  private StoppingRule rule;
  private @Nullable Refinement refinement;

  Execution(
      InverseProblem posed,
      Monotonicity monotonicity,
      Collector collector,
      BooleanSupplier cancelled) {
    this.posed = posed;
    this.monotonicity = monotonicity;
    this.collector = collector;
    settings = posed.settings();
    given = posed.problem(cancelled);
    inference =
        new Inference(
            given,
            posed.model().family(),
            posed.noise(),
            posed.likelihood(),
            settings.keepsOutliers());
    if (inference.hasKernelConstants() && !posed.noise().isPresent()) {
      inference.assume(NoisyData.almostExact(given));
    } else if (!given.operator().traits().differential() && posed.takesPrior()) {
      inference.checkStatedNoise(posed.model().isFirstKind());
    }
    inference.allowForLuck();
    rule = rule();
    doubts = new Doubts(posed, inference, collector);
    doubts.beforeRun(rule);
  }

  /** Adds the findings that need the method itself. */
  void checkMethod() {
    if (settings.method().has("step")) {
      Theorem.checkStep(
          settings, choice().in(settings.givenSmoothness().orElse(Smoothness.NONE)), collector);
    }
  }

  Result solve(Source source, RunListener listener, Pulse pulse) {
    boolean refines = posed.takesPrior() && refines();
    Optional<Fit> trial = refines || !needsTrial() ? Optional.empty() : Optional.of(trial(pulse));
    Smoothness space =
        trial
            .filter(unused -> settings.smoothness().is("auto"))
            .map(fit -> fit.priors().get(0).smoothness())
            .or(settings::givenSmoothness)
            .filter(unused -> !settings.method().is("spectral"))
            .orElse(Smoothness.NONE);
    MethodChoice choice = choice();
    Method method = refines ? choice.pilot() : choice.in(space);
    boolean isStepTooLong = Theorem.checkStep(settings, method, collector);
    LiveSnapshots live = new LiveSnapshots(posed, inference.noise(), rule.threshold(), listener);
    Recorder recorder = new Recorder(posed, rule.stopping(), refines, live, pulse);
    Termination end = Solver.run(method, refines ? pilotStopping() : rule.stopping(), recorder);
    recorder.endSteps(end.iterations(), method);
    if (refines) {
      pulse.creepTo(REFINED_SHARE);
      Progress progress =
          new RefinementProgress(
              pulse, (u, misfit) -> live.hold(u, misfit, inference.noise().model()));
      end = refined(end, recorder, progress);
    }
    pulse.creepTo(1);
    pulse.begin(refinement == null ? "Checking the solution" : "Working out the uncertainty");
    end = new Cautions(posed, inference.whitened().problem(), collector).after(end, monotonicity);
    double[] fitted = inference.whitened().finalFitted(end.u());
    Assessor assessor = new Assessor(posed, inference, doubts, refinement, trial.orElse(null));
    Assessment assessment = assessor.of(end, method);
    if (refinement != null && refinement.fit().freedom().isPresent()) {
      double freedom =
          refinement.fit().freedom().getAsDouble() + posed.model().family().constants().size();
      Answers.Score score = Support.score(inference.noise().model(), posed.data(), fitted, freedom);
      assessment = assessment.withAnswers(Answers.NONE.withScore(score));
    }
    Snapshot last = recorder.finish(end, method, fitted);
    List<Prior> priors =
        refinement == null
            ? List.of(space)
            : refinement.fit().priors().stream().map(ChosenPrior::prior).toList();
    Smoothness used = refinement == null ? space : refinement.fit().priors().get(0).smoothness();
    Theorem theorem =
        Theorem.of(
            posed, rule, method, used, inference.whitened().problem(), monotonicity, isStepTooLong);
    return new Result(
        source,
        end.ending().status(),
        doubts.before(
            Wording.outcome(end, refinement != null, rule, inference.noise(), posed, monotonicity)),
        posed.inputs(inference.noise()),
        new Approach(
            method.name(),
            parameters(method, used, priors),
            Wording.choice(settings, choice.reasons(), priors, refinement != null),
            posed.model().structure(),
            theorem.covers(),
            theorem.sentence()),
        last,
        assessment,
        recorder.frames(),
        monotonicity,
        collector.inTextOrder(),
        given.operator().applications(),
        pulse.seconds());
  }

  private StoppingRule rule() {
    Noise noise = inference.noise();
    return noise.isPresent() && !settings.stop().is("tolerance")
        ? StoppingRule.Discrepancy.of(posed, noise)
        : StoppingRule.Tolerance.of(posed, inference.whitened().problem(), noise);
  }

  private MethodChoice choice() {
    boolean isMonotone = monotonicity.verdict() != Monotonicity.Verdict.VIOLATED;
    return new MethodChoice(
        posed, inference.whitened().problem(), rule, inference.noise(), isMonotone);
  }

  /** A differential equation is well-posed, and needs no prior unless its data has gaps. */
  private boolean refines() {
    boolean isWellPosed =
        given.operator().traits().differential()
            && inference.whitened().problem().isSquare()
            && Settings.prior(settings.smoothness()).orElse(Smoothness.NONE).equals(Smoothness.NONE)
            && !inference.hasKernelConstants();
    return settings.method().is("auto") && rule instanceof StoppingRule.Discrepancy && !isWellPosed;
  }

  /** Returns whether a method that runs by itself needs something that only a fit can find. */
  private boolean needsTrial() {
    boolean choosesSpace = settings.smoothness().is("auto") && posed.grid().isContinuous();
    boolean weighsNoise =
        posed.takesPrior() && inference.learnsNoise() && !given.operator().traits().differential();
    return inference.hasKernelConstants()
        || (rule instanceof StoppingRule.Discrepancy && (choosesSpace || weighsNoise));
  }

  private Fit trial(Pulse pulse) {
    double[] pilot =
        PlainDescent.to(
            inference.noise().delta(), inference.whitened().problem(), Refinement.MOST_PLAIN_STEPS);
    Progress progress = new RefinementProgress(pulse, (u, misfit) -> {});
    Fit fit = Refinement.of(posed, inference, pilot, progress).fit();
    rule = rule();
    return fit;
  }

  private Stopping pilotStopping() {
    return Stopping.at(
        rule.levels()[0], Math.min(Refinement.MOST_PLAIN_STEPS, rule.stopping().limit()));
  }

  private Termination refined(Termination pilot, Recorder recorder, Progress progress) {
    boolean isCutShort =
        pilot.ending() == Ending.LIMIT && pilot.iterations() == rule.stopping().limit();
    boolean isAtStart =
        pilot.iterations() == 0
            && pilot.residual() <= rule.threshold()
            && !inference.noise().isEstimated()
            && !inference.hasKernelConstants();
    if (isCutShort || isAtStart || pilot.ending() == Ending.CANCELLED) {
      return pilot.judged(pilot.ending(), rule.threshold());
    }
    Refinement found;
    try {
      found = Refinement.of(posed, inference, pilot.u(), progress);
    } catch (CancellationException cancelled) {
      return pilot.judged(Ending.CANCELLED, rule.threshold());
    }
    refinement = found;
    rule = rule();
    recorder.endRefinement(found);
    Ending missed = inference.noise().isUnderstated() ? Ending.NOISE_FLOOR : Ending.NO_PROGRESS;
    Ending ending = found.residual() <= rule.threshold() ? Ending.THRESHOLD : missed;
    return new Termination(
        ending, found.u(), found.residual(), rule.threshold(), pilot.iterations());
  }

  private Map<String, Object> parameters(Method method, Smoothness space, List<Prior> priors) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    if (settings.method().has("C0")) {
      parameters.put("C0", settings.method().get("C0"));
    }
    if (refinement == null) {
      method.describe(parameters);
    } else {
      List<ChosenPrior> chosen = refinement.fit().priors();
      if (chosen.size() == 1 && chosen.get(0).penalty() > 0) {
        parameters.put("penalty", chosen.get(0).penalty());
      }
      if (chosen.size() == 1 && !chosen.get(0).plain().isEmpty()) {
        parameters.put(PriorWeight.NEAREST, chosen.get(0).plain());
      }
      double features = chosen.stream().mapToInt(one -> one.features().size()).sum();
      if (features > 0) {
        parameters.put("features", features);
      }
    }
    parameters.put("smoothness", Settings.list(priors.stream().map(Prior::formula).toList()));
    Envelope envelope = space.envelope();
    if (envelope.form() != Envelope.Form.FLAT) {
      parameters.put("envelope", envelope.form().name().toLowerCase(Locale.ROOT));
    }
    if (envelope.taper() > 0) {
      parameters.put("taper", (double) envelope.taper());
    }
    parameters.put("noise", inference.noise().statement().kind());
    rule.describe(parameters);
    parameters.put("limit", (double) rule.stopping().limit());
    parameters.put("norm", given.norm().name().toLowerCase(Locale.ROOT));
    if (!given.bounds().isNone()) {
      parameters.put("bounds", given.bounds().formula());
    }
    parameters
        .values()
        .removeIf(value -> value instanceof Double number && !Double.isFinite(number));
    return Collections.unmodifiableMap(parameters);
  }
}
