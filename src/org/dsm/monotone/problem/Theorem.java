package org.dsm.monotone.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Gradient;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Numbers;

/**
 * Whether the paper's convergence theorem covers a run.
 *
 * @param sentence why, or why not
 */
record Theorem(boolean covers, String sentence) {
  static Theorem of(
      InverseProblem posed,
      StoppingRule rule,
      Method method,
      Smoothness space,
      Problem problem,
      Monotonicity monotonicity,
      boolean isStepTooLong) {
    Settings settings = posed.settings();
    if (!settings.isGradientMethod()) {
      return new Theorem(
          false,
          "The paper's theorem is about gradient and flow. This run used "
              + method.name()
              + ", which is judged by its stopping rule alone.");
    }
    double b = settings.method().find("b").orElse(0.25);
    boolean isDiscrepancy = rule instanceof StoppingRule.Discrepancy;
    Map<String, Boolean> needs = new LinkedHashMap<>();
    needs.put(
        "one sample at each node, all with the same noise, and no constants",
        problem.isSquare() && posed.model().family().constants().isEmpty());
    needs.put(
        "F proved monotone",
        monotonicity.verdict() == Monotonicity.Verdict.PROVED || !problem.range().isGrid());
    needs.put("F twice differentiable", posed.model().isSmooth());
    needs.put(
        "a bounded F′, which derivatives do not have",
        !posed.model().operator().traits().differential());
    needs.put("no bounds", settings.bounds().isNone());
    needs.put("no smoothness", space.isNone());
    needs.put("the discrepancy principle", isDiscrepancy);
    needs.put("C > 1", settings.safetyFactor() > 1);
    needs.put(
        "0 < zeta < 1 (with zeta = 1 it promises only that the run stops)",
        !isDiscrepancy || (settings.zeta() > 0 && settings.zeta() < 1));
    needs.put("0 < b ≤ 1/4", b > 0 && b <= 0.25);
    needs.put("c ≥ 1", settings.method().find("c").orElse(1) >= 1);
    needs.put("step ≤ 2/(a² + (M₁ + a)²)", !isStepTooLong);
    needs.values().removeIf(isMet -> isMet);
    return needs.isEmpty()
        ? new Theorem(
            true,
            "The paper's theorem covers this run, provided that the equation has a solution and d is large enough: as δ → 0 the result tends to the solution of least norm.")
        : outside("it needs " + String.join("; ", needs.keySet()));
  }

  /** Warns if a given step is longer than the theorem allows, and returns whether it is. */
  static boolean checkStep(Settings settings, Method method, Collector collector) {
    if (!(method instanceof Gradient gradient) || !settings.method().has("step")) {
      return false;
    }
    double step = settings.method().get("step");
    double bound = gradient.stepBound();
    if (step > bound) {
      collector.add(
          Code.OUTSIDE_THEOREM,
          settings.method().spanOf("step"),
          "step = "
              + Numbers.brief(step)
              + " is used as given, but the convergence theorem needs step ≤ 2/(a² + (M₁ + a)²), which is "
              + Numbers.brief(bound)
              + " here.");
    }
    return step > bound;
  }

  private static Theorem outside(String why) {
    return new Theorem(
        false,
        "The paper's theorem is silent on this run, which is no mark against the result: "
            + why
            + ".");
  }
}
