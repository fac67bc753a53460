package org.dsm.monotone.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Solver;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.space.Vectors;

/** Takes a checked problem to its result. */
final class Execution {
  /** The part of the progress bar that belongs to reading and checking. */
  static final double SET_UP_SHARE = 0.1;

  private final InverseProblem posed;
  private final Monotonicity monotonicity;
  private final Collector collector;
  private final Problem problem;
  private final Target target;

  Execution(
      InverseProblem posed,
      Monotonicity monotonicity,
      Collector collector,
      BooleanSupplier cancelled) {
    this.posed = posed;
    this.monotonicity = monotonicity;
    this.collector = collector;
    problem = posed.problem(cancelled);
    target = Target.of(posed, problem, collector);
    checkSmoothness();
  }

  /** Adds the findings that need the method itself. */
  void checkMethod() {
    if (posed.settings().method().has("step")) {
      Theorem.checkStep(posed.settings(), plan().method(), collector);
    }
  }

  Result solve(Source source, RunListener listener, long startedNanos) {
    Plan plan = plan();
    Method method = plan.method();
    boolean isStepTooLong = Theorem.checkStep(posed.settings(), method, collector);
    Inputs inputs = posed.inputs(target.noise());
    Recorder recorder = new Recorder(posed, inputs, target.stopping(), listener);
    Termination solution = Solver.run(method, target.stopping(), recorder);
    Map<String, Object> parameters = parameters(plan);
    Optional<double[]> value = problem.operator().finalValue(solution.u());
    double[] fitted = value.orElseGet(() -> Vectors.filled(solution.u().length, Double.NaN));
    double residual = solution.residual();
    Snapshot last = recorder.finish(solution, method, fitted, residual);
    Theorem theorem = Theorem.of(posed, target, plan, monotonicity, isStepTooLong);
    return new Result(
        source,
        solution.ending().status(),
        Wording.outcome(solution, residual, target, posed, monotonicity),
        inputs,
        new Approach(
            method.name(),
            parameters,
            plan.reason(),
            posed.model().structure(),
            theorem.covers(),
            theorem.sentence()),
        last,
        Assessment.NONE,
        recorder.frames(),
        monotonicity,
        collector.inTextOrder(),
        problem.operator().applications(),
        (System.nanoTime() - startedNanos) / 1e9);
  }

  private Plan plan() {
    return new Plan(
        posed, problem, target, monotonicity.verdict() != Monotonicity.Verdict.VIOLATED);
  }

  private void checkSmoothness() {
    Option smoothness = posed.settings().smoothness();
    if (smoothness.is("auto") && !(target.isDiscrepancy() && posed.grid().isContinuous())) {
      collector.add(
          Code.NO_EFFECT,
          smoothness.span(),
          "Choosing the smoothness takes noisy data on a continuous grid, so none is used.");
    }
  }

  private Map<String, Object> parameters(Plan plan) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    if (posed.settings().method().has("C0")) {
      parameters.put("C0", posed.settings().method().get("C0"));
    }
    plan.method().describe(parameters);
    parameters.put("smoothness", plan.smoothness().formula());
    Envelope envelope = plan.smoothness().envelope();
    if (envelope.form() != Envelope.Form.FLAT) {
      parameters.put("envelope", envelope.form().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    if (envelope.taper() > 0) {
      parameters.put("taper", (double) envelope.taper());
    }
    parameters.put("noise", target.noise().kind());
    parameters.putAll(target.parameters());
    parameters.put("limit", (double) target.stopping().limit());
    parameters.put("norm", problem.norm().name().toLowerCase(Locale.ROOT));
    Bounds bounds = problem.bounds();
    if (!bounds.isNone()) {
      parameters.put("bounds", bounds.formula());
    }
    parameters
        .values()
        .removeIf(value -> value instanceof Double number && !Double.isFinite(number));
    return Collections.unmodifiableMap(parameters);
  }
}
