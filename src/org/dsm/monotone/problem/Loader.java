package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.DefaultStart;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** Evaluates a program's parts, each on its own so that every error is found at once. */
final class Loader {

  private final Program program;
  private final Model model;
  private final Collector collector;
  private final Settings settings;
  private boolean hasGrid;

  Loader(Program program, Model model, Collector collector) {
    this.program = program;
    this.model = model;
    this.collector = collector;
    collector.addAll(program.diagnostics());
    settings = Settings.read(program, model, collector);
  }

  /** Returns the operator, if it and its grid are sound, whatever else is wrong. */
  Optional<ForwardModel> subject() {
    MissingDefinitions.report(program, model, collector);
    Optional<Definition> operator = sound(Program.OPERATOR);
    hasGrid = grid().isPresent();
    Optional<ForwardModel> subject =
        !hasGrid
            ? Optional.empty()
            : operator.flatMap(
                f ->
                    collector.attempt(
                        () ->
                            ForwardModel.of(
                                model.equation(), model.range(), program, f.name().span())));
    collector.addAll(model.warnings());
    return subject;
  }

  /** Returns the whole problem, or nothing if the collector holds an error. */
  Optional<InverseProblem> pose(Optional<ForwardModel> subject) {
    if (!hasGrid) {
      return Optional.empty();
    }
    Optional<double[]> exact = field("exact", subject.isPresent());
    Optional<double[]> start = field("start", subject.isPresent());
    subject.ifPresent(unused -> model.reports().check());
    if (!model.hasFunction()) {
      warnOfSettingsForFunctions();
    }
    Optional<double[]> written = subject.isEmpty() && usesOperator() ? Optional.empty() : data();
    collector.addAll(model.warnings());
    if (subject.isEmpty() || collector.hasErrors()) {
      return Optional.empty();
    }
    return collector.attempt(
        () -> {
          ForwardModel forward = subject.get();
          Settings wide = settings.within(forward.window(), model.range());
          double[] data =
              forward.withMargin(
                  written.orElseGet(
                      () -> forward.withoutMargin(image(forward, exact.orElseThrow(), "exact"))));
          requireCounts(
              data,
              forward.operator().range(),
              sound("f").map(f -> f.body().span()).orElse(settings.noise().span()));
          boolean isMeasured = sound("f").filter(f -> model.readsFile(f.body())).isPresent();
          NoisyData noisy = NoisyData.of(wide, forward, data, isMeasured);
          requireNoiseForSparsePrior(noisy.noise());
          InverseProblem posed =
              new InverseProblem(
                  forward,
                  wide,
                  noisy.noise(),
                  noisy.likelihood(),
                  model.equation().constrain(noisy.data()),
                  model.hasFunction()
                      ? start(
                          forward,
                          wide.bounds(),
                          start.orElseGet(() -> defaultStart(forward, wide.bounds())))
                      : model.equation().alone().stream().mapToDouble(Constant::start).toArray(),
                  exact.orElse(null),
                  written.isEmpty() || usesOperator(),
                  model.quantities());
          Combinations.check(posed);
          return posed;
        });
  }

  /** Returns the problem of an operator that is written in Java. */
  InverseProblem pose(Operator operator, double[] data, double[] start) {
    collector.throwIfFailed();
    ForwardModel subject = ForwardModel.of(operator);
    requireCounts(data, operator.range(), settings.noise().span());
    NoisyData noisy = NoisyData.of(settings, subject, data, false);
    requireNoiseForSparsePrior(noisy.noise());
    InverseProblem posed =
        new InverseProblem(
            subject,
            settings,
            noisy.noise(),
            noisy.likelihood(),
            noisy.data(),
            start(subject, settings.bounds(), start),
            null,
            true,
            Quantities.NONE);
    Combinations.check(posed);
    return posed;
  }

  Bounds bounds() {
    return settings.bounds();
  }

  /** Returns whether f is written in terms of F. */
  boolean usesOperator() {
    return program.definition("f").stream()
        .flatMap(f -> Trees.nodes(f.body()).stream())
        .anyMatch(
            node -> node instanceof Expr.Call call && call.callee().id().equals(Program.OPERATOR));
  }

  private void warnOfSettingsForFunctions() {
    for (String name : List.of("exact", "start", "bounds", "method", "stop", "smoothness")) {
      sound(name)
          .ifPresent(
              setting ->
                  collector.add(
                      Code.NO_EFFECT,
                      setting.name().span(),
                      "'%s' is about an unknown function, and here only constants are fitted. Their starts and limits go in unknown(start, lo, hi)."
                          .formatted(name),
                      program.removing(setting)));
    }
  }

  private Optional<Grid> grid() {
    List<Definition> coordinates = program.introducing(Introduction.COORDINATE);
    if ((coordinates.isEmpty()
            && (model.hasFunction() || program.introducing(Introduction.SAMPLES).isEmpty()))
        || !coordinates.stream().allMatch(c -> program.isSound(c.name().id()))) {
      return Optional.empty();
    }
    return collector.attempt(model::grid);
  }

  private Optional<Definition> sound(String name) {
    return program.definition(name).filter(definition -> program.isSound(name));
  }

  private Optional<double[]> field(String name, boolean hasOperator) {
    return sound(name)
        .filter(unused -> model.hasFunction())
        .filter(unused -> hasOperator || model.unknowns().size() == 1)
        .flatMap(
            definition ->
                collector.attempt(
                    () ->
                        hasOperator
                            ? model.wideField(definition.body())
                            : model.field(definition.body())));
  }

  private Optional<double[]> data() {
    return sound("f").flatMap(f -> collector.attempt(() -> model.data(f.body())));
  }

  private void requireCounts(double[] data, Samples range, Span span) {
    for (int k = 0; settings.noise().is("counts") && k < data.length; k++) {
      if (data[k] < 0) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            span,
            "A count cannot be negative, but f is %s at %s. If a background was subtracted, give the raw counts and add the background to F."
                .formatted(Numbers.brief(data[k]), range.describe(k)),
            sound("noise")
                .map(
                    noise ->
                        Fix.replace("Estimate the noise instead", noise.body().span(), "estimate"))
                .stream()
                .toArray(Fix[]::new));
      }
    }
  }

  private void requireNoiseForSparsePrior(Noise noise) {
    if (Settings.isSparse(settings.smoothness())
        && (!noise.isPresent() || settings.stop().is("tolerance"))) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          settings.smoothness().span(),
          settings.smoothness().name()
              + " weighs the solution's detail against the noise, so it takes noisy data and stop = discrepancy. State the noise, as in noise = 0.1%.");
    }
  }

  private static double[] defaultStart(ForwardModel subject, Bounds bounds) {
    double[] zero = new double[subject.grid().size()];
    bounds.clip(zero, zero);
    return Vectors.firstNotFinite(subject.operator().linearize(zero).value()) < 0
        ? zero
        : DefaultStart.find(subject.operator(), bounds).orElse(zero);
  }

  private double[] start(ForwardModel subject, Bounds bounds, double[] written) {
    double[] start = new double[written.length];
    bounds.clip(written, start);
    image(subject, start, "start");
    return start;
  }

  private double[] image(ForwardModel subject, double[] u, String name) {
    double[] value = subject.operator().linearize(u).value();
    int node = Vectors.firstNotFinite(value);
    if (node < 0) {
      return value.clone();
    }
    Samples range = subject.operator().range();
    Optional<Definition> definition = program.definition(name);
    String advice = definition.isPresent() ? "" : " Give a start where F is defined.";

    throw new InvalidInputException(
        Code.NOT_FINITE,
        definition.map(d -> d.body().span()).orElse(subject.span()),
        "F("
            + name
            + ") is "
            + Numbers.brief(value[node])
            + " at "
            + range.describe(node)
            + (range.isGrid() && range.equations() == 1
                ? ", where " + subject.unknown() + " = " + Numbers.brief(u[node])
                : "")
            + "."
            + advice);
  }
}
