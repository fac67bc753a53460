package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.inference.constants.Pooling;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Numbers;

/**
 * The constants that all runs of a series share. What the other data sets say of them is written
 * into a run's text as a prior, so that its band, constants and reports carry their uncertainty.
 */
final class CommonConstants {
  private final List<Constant> constants;
  private final Pooling pooling;
  private int round;

  /**
   * Fits them.
   *
   * @param solver solves a member's run with another text
   * @throws CancellationException once cancelled
   */
  CommonConstants(
      List<Constant> constants,
      List<Sweep.Member> members,
      Function<Sweep.Member, Result> solver,
      Consumer<String> progress) {
    this.constants = constants;
    String names = constants.stream().map(Constant::name).collect(Collectors.joining(", "));
    pooling =
        new Pooling(
            constants,
            priors -> {
              List<Optional<Pooling.Estimate>> all =
                  new ArrayList<>(Collections.nCopies(members.size(), Optional.empty()));
              AtomicInteger done = new AtomicInteger();
              String activity = "Fitting " + names + " to all, round " + ++round + ": ";
              Sweep.inParallel(
                  members.size(),
                  i -> {
                    Sweep.Member member = under(priors.apply(i), members.get(i));
                    Optional<Result> result = new Collector().attempt(() -> solver.apply(member));
                    all.set(i, result.flatMap(this::estimate));
                    progress.accept(activity + done.incrementAndGet() + " of " + members.size());
                  });
              return all;
            });
  }

  /** Returns a member as it is finally solved. */
  Sweep.Member informed(Sweep.Member member, int index) {
    return pooling.isSettled() ? under(pooling.cavity(index), member) : member;
  }

  private static Sweep.Member under(List<Constant> priors, Sweep.Member member) {
    Source source = member.source().with(priors.stream().map(CommonConstants::statement).toList());
    return new Sweep.Member(member.label(), member.value(), source, member.fault());
  }

  private static String statement(Constant prior) {
    return "%s = unknown(%s, %s, %s, sigma = %s)"
        .formatted(
            prior.name(),
            text(prior.start()),
            text(prior.lower()),
            text(prior.upper()),
            text(prior.sigma()));
  }

  private static String text(double number) {
    return Double.isInfinite(number) ? (number < 0 ? "-inf" : "inf") : Numbers.exactly(number);
  }

  private Optional<Pooling.Estimate> estimate(Result result) {
    List<FittedConstant> fitted = result.assessment().constants();
    List<String> names = fitted.stream().map(FittedConstant::name).toList();
    int[] at = constants.stream().mapToInt(one -> names.indexOf(one.name())).toArray();
    if (result.status() != Status.CONVERGED || Arrays.stream(at).anyMatch(k -> k < 0)) {
      return Optional.empty();
    }
    double[][] correlations = result.assessment().answers().correlations();
    double[][] covariance = new double[at.length][at.length];
    for (int j = 0; j < at.length; j++) {
      for (int k = 0; k < at.length; k++) {
        double correlation = j == k ? 1 : correlations.length == 0 ? 0 : correlations[at[j]][at[k]];
        covariance[j][k] =
            correlation * deviation(fitted.get(at[j]), j) * deviation(fitted.get(at[k]), k);
      }
    }
    double[] values = Arrays.stream(at).mapToDouble(k -> fitted.get(k).value()).toArray();
    long samples = Arrays.stream(result.inputs().data()).filter(Double::isFinite).count();
    boolean isEstimated = "estimate".equals(result.approach().parameters().get("noise"));
    double freedom = isEstimated ? Math.max(1, samples - fitted.size()) : Double.POSITIVE_INFINITY;
    return Optional.of(new Pooling.Estimate(values, covariance, freedom));
  }

  /** A side of an interval that ends on a limit says nothing of the data. */
  private double deviation(FittedConstant fitted, int k) {
    double below = fitted.value() - fitted.lower();
    double above = fitted.upper() - fitted.value();
    boolean isCut =
        fitted.lower() <= constants.get(k).lower() || fitted.upper() >= constants.get(k).upper();
    return (isCut ? Math.max(below, above) : (below + above) / 2) / Uncertainty.NORMAL;
  }

  /** Returns a run with the joint values and intervals, or with a doubt if there are none. */
  Result stated(Result result) {
    if (!pooling.isSettled()) {
      List<Diagnostic> warnings = new ArrayList<>(result.warnings());
      warnings.add(
          Diagnostic.of(
              Code.UNDERDETERMINED,
              Program.parse(result.source().text())
                  .definition(constants.get(0).name())
                  .orElseThrow()
                  .span(),
              "The data sets settle on no common value, so this one was fitted alone. They may not fix the constants even together, or have no noise to weigh them by."));
      return result.checked(result.assessment(), warnings, result.seconds());
    }
    List<FittedConstant> all = result.assessment().constants().stream().map(this::joint).toList();
    return result.checked(
        result.assessment().withConstants(all), result.warnings(), result.seconds());
  }

  private FittedConstant joint(FittedConstant own) {
    return pooling.joint().stream()
        .filter(joint -> joint.name().equals(own.name()))
        .map(
            joint ->
                new FittedConstant(
                    own.name(),
                    joint.start(),
                    Math.max(joint.lower(), joint.start() - Uncertainty.NORMAL * joint.sigma()),
                    Math.min(joint.upper(), joint.start() + Uncertainty.NORMAL * joint.sigma())))
        .findFirst()
        .orElse(own);
  }
}
