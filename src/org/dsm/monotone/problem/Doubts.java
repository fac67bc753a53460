package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.Intervals;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.inference.blocks.Trend;
import org.dsm.monotone.inference.check.BorderEvidence;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.SeenLevel;
import org.dsm.monotone.noise.SmoothedNoise;
import org.dsm.monotone.problem.model.MissingTerms;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.space.Window;
import org.jspecify.annotations.Nullable;

/** Warns of settings that the data does not bear out, and of a formula that does not explain it. */
final class Doubts {
  /** A stated norm within this factor of one sample's deviation was probably meant as that. */
  private static final double ALIKE = 1.5;

  /** A standard deviation below this share of the solution is thinner than a line on its chart. */
  private static final double VISIBLE = 0.002;

  private final InverseProblem posed;
  private final Settings settings;
  private final Inference inference;
  private final Collector collector;
  private final List<String> sentences = new ArrayList<>();

  Doubts(InverseProblem posed, Inference inference, Collector collector) {
    this.posed = posed;
    this.inference = inference;
    this.collector = collector;
    settings = posed.settings();
  }

  /** Returns a run's message, led by any doubt about its formula. */
  String before(String message) {
    return sentences.isEmpty() ? message : sentences.get(0) + " " + message;
  }

  void beforeRun(StoppingRule rule) {
    Noise noise = inference.noise();
    SeenLevel seen = noise.seen();
    if (seen != null && noise.isRefuted()) {
      warnOfLevel(noise, seen);
    }
    if (!inference.hasKernelConstants()) {
      checkBorder();
    }
    boolean isDiscrepancy = rule instanceof StoppingRule.Discrepancy;
    if (isDiscrepancy && rule.threshold() < noise.delta()) {
      collector.add(
          Code.THRESHOLD_BELOW_NOISE,
          settings.stop().span(),
          "The threshold C·δ^zeta = %s is below the noise level δ = %s, so reaching it means fitting the noise."
              .formatted(Numbers.brief(rule.threshold()), Numbers.brief(noise.delta())));
    } else if (!isDiscrepancy && settings.stop().is("discrepancy")) {
      collector.add(
          Code.NO_EFFECT,
          settings.stop().span(),
          "The discrepancy principle needs a noise level. With none, the run stops at a tolerance.");
    }
    Option smoothness = settings.smoothness();
    if (smoothness.is("auto") && !(isDiscrepancy && posed.grid().isContinuous())) {
      collector.add(
          Code.NO_EFFECT,
          smoothness.span(),
          "Choosing the smoothness takes noisy data on a continuous grid, so none is used.");
    } else if (smoothness.has("penalty") && !(isDiscrepancy && settings.method().is("auto"))) {
      collector.add(
          Code.NO_EFFECT,
          smoothness.spanOf("penalty"),
          "The penalty weighs the prior in the refinement, which takes noisy data and method = auto.");
    }
  }

  private void warnOfLevel(Noise noise, SeenLevel seen) {
    List<Fix> fixes = new ArrayList<>();
    String advice = "";
    if (settings.noise().is("absolute")
        && Math.abs(Math.log(noise.delta() / noise.sigma())) < Math.log(ALIKE)) {
      String meant = "sigma(" + Numbers.brief(noise.delta()) + ")";
      advice =
          " absolute gives the norm of all the noise; for the error of each sample write "
              + meant
              + ".";
      fixes.add(Fix.replace("Change to " + meant, noiseSpan(), meant));
    }
    fixes.add(Fix.replace("Change to estimate", noiseSpan(), "estimate"));
    collector.add(
        Code.NOISE_LEVEL,
        noiseSpan(),
        "This is noise of ±%s per sample (δ = %s), but the data shows about ±%s (δ = %s). A solve stops there, rather than fit the noise.%s"
            .formatted(
                Numbers.brief(noise.model().sigma()),
                Numbers.brief(noise.delta()),
                Numbers.brief(noise.sigma()),
                Numbers.brief(seen.delta()),
                advice),
        fixes.toArray(Fix[]::new));
  }

  /** Takes whether u is the fit's own solution, and not one that a method stopped at. */
  void afterFit(double[] u, @Nullable Intervals intervals, boolean isFitted) {
    if (inference.noises().isOnlyBounded()) {
      collector.add(
          Code.NOISE_LEVEL,
          noiseSpan(),
          "In these samples the noise cannot be told from the signal's detail. ±%s per sample is used, but far less explains the data too. State the level if you know it."
              .formatted(Numbers.brief(inference.noise().model().sigma())));
    }
    warnOfClipping();
    if (inference.hasKernelConstants()) {
      checkBorder();
    }

    for (SmoothedNoise ripple : inference.ripples()) {
      if (ripple.isSure()) {
        tellOfRipple(ripple);
      } else if (sentences.isEmpty() && isFitted) {
        warnOfRipple(ripple);
      }
    }
    if (sentences.isEmpty()) {
      inference.missingTerms(u).forEach(this::warnOfTerm);
    }
    boolean isWeighedByData =
        !settings.smoothness().has("penalty")
            && !Refinement.usesDiscrepancy(settings, inference.noise());
    if (sentences.isEmpty() && isFitted && isWeighedByData && inference.leavesPattern(u)) {
      doubt(
          Code.POOR_FIT,
          posed.model().span(),
          "The fit misses the data in a pattern that noise does not explain.",
          " Check the formula, its constants and any bounds; the band does not allow for a wrong one.");
    }
    if (sentences.isEmpty()
        && isFitted
        && isWeighedByData
        && intervals != null
        && vagueness(u, intervals) > VISIBLE
        && inference.leavesNoNoise()) {
      doubt(
          Code.UNCERTAIN_NOISE,
          noiseSpan(),
          "The solution follows nearly every sample, so the noise cannot be told from the signal.",
          " The signal is rough from sample to sample, or the data was smoothed. Use the raw data, or state the noise, as in noise = sigma(0.1).");
    }
    for (int index : intervals == null ? List.<Integer>of() : intervals.undetermined()) {
      doubt(
          Code.UNDERDETERMINED,
          posed.model().constantSpans().get(index),
          "The data cannot fix the constant '"
              + posed.model().family().constants().get(index).name()
              + "'.",
          " Other values fit as well, with another solution. Give it a value, or add data that tells them apart.");
    }
    if (sentences.isEmpty() && intervals != null && vagueness(u, intervals) > 1) {
      doubt(
          Code.UNDERDETERMINED,
          posed.model().span(),
          "The data says next to nothing about the solution: its uncertainty is larger than it is.",
          " Check the formula and its constants. Bounds or a given smoothness can narrow it.");
    }
  }

  /**
   * Returns the mean standard deviation over the root mean square, of the function that is known
   * best.
   */
  private double vagueness(double[] u, Intervals intervals) {
    Window window = posed.model().window();
    Grid grid = window.inner();
    double[] shown = window.cropped(u);
    double[] widths = window.cropped(Vectors.sum(intervals.upper(), -1, intervals.lower()));
    return IntStream.range(0, grid.fields())
        .mapToDouble(
            field ->
                Arrays.stream(grid.part(widths, field)).average().orElse(0)
                    / (2 * Uncertainty.NORMAL)
                    / Math.sqrt(
                        Arrays.stream(grid.part(shown, field))
                            .map(value -> value * value)
                            .average()
                            .orElse(0)))
        .min()
        .orElse(0);
  }

  private void tellOfRipple(SmoothedNoise ripple) {
    collector.add(
        Code.NOISE_LEVEL,
        noiseSpan(),
        "The data has a ripple of ±%s, taken for noise that was filtered or interpolated. About %s samples share each error, so it counts as ±%s per sample. If it is signal, state the noise."
            .formatted(
                Numbers.brief(ripple.sigma()), ripple.stride(), Numbers.brief(ripple.asWhite())));
  }

  private void warnOfRipple(SmoothedNoise ripple) {
    String stated = "sigma(" + Numbers.brief(ripple.asWhite()) + ")";
    doubt(
        Code.UNCERTAIN_NOISE,
        noiseSpan(),
        "The solution follows a ripple of ±%s in the data, which looks like noise that was filtered or interpolated."
            .formatted(Numbers.brief(ripple.sigma())),
        " Use the raw data, or write noise = %s, which allows for about %s samples sharing each error."
            .formatted(stated, ripple.stride()),
        posed.model().missingTerms().noise("Take the ripple as noise", stated));
  }

  private void warnOfClipping() {
    Map<Double, Long> counts =
        posed.likelihood().censored().stream()
            .mapToObj(i -> posed.data()[i])
            .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    counts.forEach(
        (limit, count) ->
            collector.add(
                Code.CLIPPED,
                noiseSpan(),
                "%s samples are exactly %s, as at the end of a sensor's range. They count as “this or beyond”, and the band is wider there."
                    .formatted(count, Numbers.brief(limit))));
  }

  /** Warns if a fit could not use a sparse prior that the file names. */
  void afterChoice(List<ChosenPrior> chosen) {
    for (int k = 0; k < chosen.size(); k++) {
      Option named = settings.priors().get(k);
      if (Settings.isSparse(named)
          && !Settings.prior(named).equals(Optional.of(chosen.get(k).prior()))) {
        collector.add(
            Code.NO_EFFECT,
            named.span(),
            "No solution with few terms was found under "
                + named.name()
                + ", so "
                + chosen.get(k).prior().formula()
                + " is used.");
      }
    }
  }

  private void checkBorder() {
    posed
        .model()
        .missingTerms()
        .openBoundary()
        .filter(fix -> posed.noise().isPresent() && !posed.isDataModelled())
        .filter(fix -> BorderEvidence.favoursMargin(inference.whitened()))
        .ifPresent(
            fix ->
                doubt(
                    Code.OPEN_BORDER,
                    posed.model().span(),
                    "The data needs signal from outside the grid, where F takes it to be 0.",
                    " The solution rings to make up for it. Add boundary = open.",
                    fix));
  }

  private void warnOfTerm(int equation, Trend trend) {
    MissingTerms terms = posed.model().missingTerms();
    Optional<Fix> fix = trend == Trend.OFFSET ? terms.offset(equation) : terms.drift(equation);
    String data =
        posed.model().operator().range().equations() == 1
            ? "The data"
            : "The data of " + posed.model().operator().range().nameOf(equation);
    doubt(
        Code.MISSING_CONSTANT,
        posed.model().span(),
        data
            + (trend == Trend.OFFSET
                ? " needs an offset or a starting value"
                : " needs a drift or a starting slope")
            + " that F cannot make.",
        " The solution is bent to make up for it. Add an unknown constant.",
        fix.stream().toArray(Fix[]::new));
  }

  private void doubt(Code code, Span span, String sentence, String advice, Fix... fixes) {
    sentences.add(sentence);
    collector.add(code, span, sentence + advice, fixes);
  }

  private Span noiseSpan() {
    return settings.noise().is(Option.UNSET) ? posed.model().span() : settings.noise().span();
  }
}
