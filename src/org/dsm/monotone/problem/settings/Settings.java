package org.dsm.monotone.problem.settings;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Window;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about how to solve it. A setting with an error has its default.
 *
 * @param priors the smoothness of each unknown function
 * @param deviations the standard deviation of each entry of the data, if {@code sigma} was given
 *     more than one number
 */
public record Settings(
    Option noise,
    Option method,
    Option stop,
    List<Option> priors,
    Norm norm,
    Bounds bounds,
    Span boundsSpan,
    double @Nullable [] deviations) {

  public static Settings read(Program program, Model model, Collector collector) {
    OptionReader reader = new OptionReader(program, model, collector);
    BiFunction<String, String, Option> read =
        (setting, fallback) ->
            program
                .definition(setting)
                .filter(definition -> program.isSound(setting))
                .flatMap(definition -> collector.attempt(() -> reader.read(definition)))
                .orElse(Option.byDefault(fallback));
    Profiles profiles = new Profiles(program, model, reader);
    // It is empty after an error, and holds nothing if the setting is plain.
    Optional<Optional<Profiles.Deviations>> stated =
        collector.attempt(() -> reader.call("noise", "sigma").flatMap(profiles::deviations));
    Optional<Definition> limits =
        program.definition("bounds").filter(definition -> program.isSound("bounds"));
    Settings settings =
        new Settings(
            stated
                .map(
                    found ->
                        found
                            .map(Profiles.Deviations::option)
                            .orElseGet(() -> read.apply("noise", Option.UNSET)))
                .orElse(Option.byDefault(Option.UNSET)),
            read.apply("method", "auto"),
            read.apply("stop", Option.UNSET),
            program
                .definition("smoothness")
                .filter(definition -> program.isSound("smoothness"))
                .flatMap(definition -> collector.attempt(() -> reader.readEach(definition)))
                .orElse(
                    Collections.nCopies(
                        Math.max(1, model.unknowns().size()), Option.byDefault(Option.UNSET))),
            read.apply("norm", "l2").is("euclidean") ? Norm.EUCLIDEAN : Norm.L2,
            limits
                .flatMap(
                    definition ->
                        collector.attempt(
                            () -> new BoundsReader(program, model, reader).read(definition)))
                .orElse(Bounds.NONE),
            limits.map(definition -> reader.resolve(definition.body()).span()).orElse(Span.at(0)),
            stated.flatMap(found -> found).map(Profiles.Deviations::values).orElse(null));
    settings.checkMethod(collector);
    settings.checkStop(collector);
    return settings;
  }

  /** Returns these settings for the outer grid of a window, in whose margin profiles stay level. */
  public Settings within(Window window, Samples range) {
    UnaryOperator<double[]> wider =
        limits -> limits.length == 1 ? limits : window.continued(limits);
    return new Settings(
        noise,
        method,
        stop,
        priors,
        norm,
        new Bounds(
            wider.apply(bounds.lower()),
            wider.apply(bounds.upper()),
            bounds.formula(),
            bounds.isObstacle()),
        boundsSpan,
        deviations != null && range.grid().isPresent() ? window.continued(deviations) : deviations);
  }

  /** Returns the factor C of the discrepancy principle. */
  public double safetyFactor() {
    return stop.find("C").orElse(1.01);
  }

  /** Returns whether the file says that no sample is to be left out. */
  public boolean keepsOutliers() {
    return noise.find(OptionReader.OUTLIERS).orElse(0) > 0;
  }

  /** Returns whether it says that outliers are, which a fit of constants does not do unasked. */
  public boolean omitsOutliers() {
    return noise.find(OptionReader.OUTLIERS).orElse(0) < 0;
  }

  public double zeta() {
    return stop.find("zeta").orElse(1);
  }

  /** Returns whether the method is one of the two that the paper's theorem is about. */
  public boolean isGradientMethod() {
    return method.is("gradient") || method.is("flow");
  }

  /** Returns the one of the {@link #priors} that says most: a sparse one, a weight, or a space. */
  public Option smoothness() {
    return Stream.<Predicate<Option>>of(
            Settings::isSparse,
            one -> one.has("penalty"),
            one -> one.is("matern"),
            one -> one.is("auto"))
        .flatMap(says -> priors.stream().filter(says))
        .findFirst()
        .orElse(priors.get(0));
  }

  /** Returns the space that the file names, if it names one. */
  public Optional<Smoothness> givenSmoothness() {
    return prior(smoothness()).filter(Smoothness.class::isInstance).map(Smoothness.class::cast);
  }

  /** Returns the prior that a value of smoothness names, if it does not leave that to be chosen. */
  public static Optional<Prior> prior(Option option) {
    if (option.is("matern")) {
      return Optional.of(new Smoothness(option.get("order"), option.get("length"), Envelope.FLAT));
    }
    return option.is("none")
        ? Optional.of(Smoothness.NONE)
        : SparsePriors.named(option.name()).map(Prior.class::cast);
  }

  public static boolean isSparse(Option smoothness) {
    return SparsePriors.named(smoothness.name()).isPresent();
  }

  /** Returns the values of a setting for each unknown function as a file spells them. */
  public static String list(List<String> values) {
    return values.size() == 1 ? values.get(0) : "[" + String.join(", ", values) + "]";
  }

  private void checkMethod(Collector collector) {
    Option smoothness = smoothness();
    if (isSparse(smoothness) && !method.is("auto")) {
      collector.add(
          Code.UNSUPPORTED,
          smoothness.span(),
          smoothness.name() + " is a prior of the refinement, which only method = auto has.",
          Fix.replace("Change the method to auto", method.span(), "auto"));
    }
    if (method.has("d") && method.has("C0")) {
      collector.add(
          Code.INVALID_VALUE,
          method.spanOf("C0"),
          "Give either d or C0, which sets d = C0·δ^zeta.");
    }
    if (method.has("step") && (method.is("flow") || method.is("conjugate"))) {
      collector.add(
          Code.NO_EFFECT,
          method.spanOf("step"),
          method.name() + " finds its own steps, so step has no effect.");
    }
    if (isGradientMethod()) {
      warnUnless(collector, method, "b", b -> b > 0 && b <= 0.25, "0 < b ≤ 1/4");
      warnUnless(collector, method, "c", c -> c >= 1, "c ≥ 1");
    }
  }

  private void checkStop(Collector collector) {
    warnUnless(collector, stop, "C", c -> c > 1, "C > 1");
    warnUnless(collector, stop, "zeta", zeta -> zeta > 0 && zeta <= 1, "0 < zeta ≤ 1");
  }

  private static void warnUnless(
      Collector collector,
      Option option,
      String parameter,
      DoublePredicate holds,
      String condition) {
    if (option.has(parameter) && !holds.test(option.get(parameter))) {
      collector.add(
          Code.OUTSIDE_THEOREM,
          option.spanOf(parameter),
          parameter
              + " = "
              + Numbers.brief(option.get(parameter))
              + " is used as given, but the convergence theorem needs "
              + condition
              + ".");
    }
  }
}
