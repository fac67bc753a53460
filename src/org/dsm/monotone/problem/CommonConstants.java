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
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.inference.constants.Pooling;
import org.dsm.monotone.inference.constants.TiedPrior;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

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

  /** A constant that is tied to earlier ones gives way to a formula wherever it is used. */
  private static Sweep.Member under(TiedPrior prior, Sweep.Member member) {
    Source source = member.source();
    Program program = Program.parse(source.text());
    List<String> statements = new ArrayList<>();
    List<Fix.Edit> uses = new ArrayList<>();
    for (int k = 0; k < prior.parts().size(); k++) {
      String name = prior.parts().get(k).name();
      statements.add(statement(prior.parts().get(k)));
      StringBuilder formula = new StringBuilder(name);
      for (int j = 0; j < k; j++) {
        if (prior.ties().get(k, j) != 0) {
          String other = prior.parts().get(j).name();
          // A named number takes whatever unit it needs.
          String tie = unused(name + "_per_" + other, source);
          statements.add(tie + " = " + text(prior.ties().get(k, j)));
          formula.append(" + %s * (%s - %s)".formatted(tie, other, text(prior.centre()[j])));
        }
      }
      if (formula.length() > name.length()) {
        String tied = unused(name + "_tied", source);
        statements.add(tied + " = " + formula);
        program.references().stream()
            .filter(use -> use.role() == Reference.Role.DEFINITION && !use.isDeclaration())
            .filter(use -> use.name().id().equals(name))
            .forEach(use -> uses.add(new Fix.Edit(use.span(), tied)));
      }
    }
    Source edited =
        new Source(source.name(), source.directory(), new Fix("", uses).applyTo(source.text()));
    return new Sweep.Member(
        member.label(), member.value(), edited.with(statements), member.fault());
  }

  private static String unused(String name, Source source) {
    return source.text().contains(name) ? unused(name + "_", source) : name;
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
  Result stated(Result result, int index) {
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
    Answers answers =
        result
            .assessment()
            .answers()
            .withCorrelations(correlations(result.assessment(), pooling.cavity(index)));
    return result.checked(
        result.assessment().withConstants(all).withAnswers(answers),
        result.warnings(),
        result.seconds());
  }

  /** Returns the correlations of the constants themselves, from those of their untied parts. */
  private static double[][] correlations(Assessment fit, TiedPrior prior) {
    double[][] found = fit.answers().correlations();
    List<String> names = fit.constants().stream().map(FittedConstant::name).toList();
    int[] at = prior.parts().stream().mapToInt(one -> names.indexOf(one.name())).toArray();
    double[] widths =
        fit.constants().stream().mapToDouble(one -> one.upper() - one.lower()).toArray();
    if (found.length == 0 || at.length == 1 || Arrays.stream(at).anyMatch(k -> k < 0)) {
      return found;
    }
    // From the last on, so that each takes the parts before it while they are still untied.
    double[][] all = Arrays.stream(found).map(double[]::clone).toArray(double[][]::new);
    for (int k = at.length - 1; k > 0; k--) {
      for (int j = 0; j < k; j++) {
        double tie = prior.ties().get(k, j) * widths[at[j]] / widths[at[k]];
        Vectors.addScaled(all[at[k]], tie, all[at[j]], all[at[k]]);
        for (double[] row : all) {
          row[at[k]] += tie * row[at[j]];
        }
      }
    }
    double[] sizes =
        IntStream.range(0, all.length).mapToDouble(k -> Math.sqrt(all[k][k])).toArray();
    for (int k = 0; k < all.length; k++) {
      for (int j = 0; j < all.length; j++) {
        all[k][j] /= sizes[k] * sizes[j];
      }
    }
    return all;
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
