package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Backend;
import org.dsm.monotone.inference.ConstantTerms;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.SizeLimits;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.noise.Likelihood;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.problem.model.SharedWork;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Numbers;

/**
 * Solves texts that differ a little from a run's, fast enough to follow a slider. It holds the
 * run's noise, outliers, prior and the constants of its kernel, and works out no uncertainty. A run
 * with no prior to hold is solved in full. One thread uses it at a time.
 */
public final class Preview {
  private final Result run;
  private final SharedWork shared = SharedWork.inTurn();

  public Preview(Result run) {
    this.run = run;
  }

  /**
   * Returns the result with a slider at a value.
   *
   * @throws InvalidInputException if that text has errors
   * @throws CancellationException once cancelled
   */
  public Result at(Slider slider, double value, BooleanSupplier cancelled) {
    Source own = run.source();
    Source source =
        new Source(
            own.name(),
            own.directory(),
            slider.writing(value, own.text()).orElseThrow().applyTo(own.text()));
    PriorWeight prior = PriorWeight.nearestTo(run).orElse(null);
    if (prior == null) {
      return Equations.solve(source, RunListener.until(cancelled), shared);
    }
    List<String> held = new ArrayList<>();
    if (PriorWeight.in(source.text()).equals(PriorWeight.in(own.text()))) {
      held.add(prior.weightedBy(prior.weight()));
    } else {
      PriorWeight.in(source.text())
          .filter(moved -> moved.weight().isEmpty())
          .ifPresent(moved -> held.add(moved.weightedBy(prior.weight())));
    }
    List<Assessment.EquationNoise> noise = run.assessment().noise();
    if (noise.stream().anyMatch(one -> !one.isStated())) {
      int each = run.inputs().samples().isComplex() ? 2 : 1;
      held.add(
          "noise = sigma("
              + Settings.list(
                  IntStream.range(0, noise.size() / each)
                      .mapToObj(k -> Numbers.exactly(noise.get(each * k).sigma()))
                      .toList())
              + ")");
    }
    return Equations.sketch(
        source.with(held), cancelled, shared, posed -> fit(source, posed, cancelled));
  }

  private Result fit(Source source, InverseProblem posed, BooleanSupplier cancelled) {
    ForwardModel model = posed.model();
    double[] data = model.withoutMargin(posed.data()).clone();
    int[] outliers =
        data.length == run.inputs().data().length ? run.assessment().outliers() : new int[0];
    Arrays.stream(outliers).forEach(entry -> data[entry] = Double.NaN);
    Noise noise =
        outliers.length == 0
            ? posed.noise()
            : NoisyData.of(posed.settings(), model, model.withMargin(data), true).noise();
    ConstantTerms terms =
        new Inference(posed.problem(cancelled), model.family(), noise, Likelihood.GAUSSIAN, true)
            .whitened()
            .terms();
    if (terms.others().length > 0) {
      terms =
          terms
              .at(
                  run.assessment().constants().stream()
                      .mapToDouble(Assessment.FittedConstant::value)
                      .toArray())
              .orElse(terms);
    }
    WhitenedProblem whitened = new WhitenedProblem(terms, noise.model());
    Option prior = posed.settings().smoothness();
    FitSettings settings =
        new FitSettings(
            noise.sigma(),
            Double.POSITIVE_INFINITY,
            false,
            false,
            List.of(new PriorRequest(Settings.prior(prior), prior.find("penalty"))),
            FitSettings.Effort.QUICK,
            SizeLimits.USUAL,
            Progress.UNHEARD);
    double[] pilot =
        whitened.problem().operator().traits().linear()
                || posed.start().length != run.last().solution().length
            ? posed.start()
            : run.last().solution();
    Fit fit = Backend.of(whitened, pilot, settings).fit();
    Snapshot last = run.last();
    boolean isAtNodes = model.operator().range().grid().isPresent();
    return new Result(
        source,
        Status.CONVERGED,
        "",
        posed.inputs(noise),
        run.approach(),
        new Snapshot(
            last.iterations(),
            last.time(),
            fit.residual(),
            last.threshold(),
            posed.relativeError(fit.u()),
            fit.u(),
            whitened.fitted(fit.u()),
            last.history()),
        new Assessment(
            List.of(),
            run.assessment().noise(),
            IntStream.range(0, posed.data().length)
                .filter(
                    entry ->
                        Double.isNaN(posed.data()[entry]) && model.operator().range().exists(entry))
                .toArray(),
            Arrays.stream(outliers)
                .map(entry -> isAtNodes ? model.window().outerIndex(entry) : entry)
                .toArray(),
            null,
            "",
            List.of(),
            fit.size()),
        List.of(),
        run.monotonicity(),
        List.of(),
        0,
        0);
  }
}
