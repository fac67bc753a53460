package org.dsm.monotone.inference.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.dsm.monotone.inference.ChosenPrior;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.Posterior;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * The solution under a {@link Reweighting} of each function. A sparse prior has no evidence that
 * could be computed, and a Gaussian one only where F is a filter. So the weights are those that
 * best foretell samples that were left out, by {@link CrossValidation}. This needs no noise level.
 */
final class ReweightedFit {
  /** The logarithm of the factor between the rates that are tried. */
  private static final double STRIDE = Math.log(2);

  /** A goal further below the best residual than this could only be met by following the noise. */
  private static final double WITHIN_REACH = 1.1;

  private static final double USUAL_COST = 2;
  private static final int MOST_STRIDES = 12;
  private static final int BISECTIONS = 5;
  private static final int ROUNDS = 5;

  /** A stride that lowers the score by less than this share has reached a level stretch. */
  private static final double LEVEL = 1e-4;

  /** A vertex within this share of a stride is not worth two more solves. */
  private static final double CLOSE = 0.15;

  private final Problem problem;
  private final JointPenalty penalty;
  private final FitSettings settings;
  private final CrossValidation validation;
  private final ReweightedDescent descent;
  private final int fields;

  /** For each function, 1 if its weight is to be chosen and 0 if it is given. */
  private final double[] open;

  /** How far the solution for each perturbed copy of the data lay from the last one. */
  private final double[][] responses;

  /** The solution for a rate λ of each function. */
  private record Trial(double[] rates, double[] u, double[] misfit, OptionalDouble freedom) {}

  ReweightedFit(
      Problem problem, JointPenalty penalty, FitSettings settings, CrossValidation validation) {
    this.problem = problem;
    this.penalty = penalty;
    this.settings = settings;
    this.validation = validation;
    fields = problem.grid().fields();
    open =
        settings.priors().stream().mapToDouble(one -> one.penalty().isPresent() ? 0 : 1).toArray();
    descent = new ReweightedDescent(problem, penalty, settings);
    responses = new double[validation.perturbed().size()][problem.grid().size()];
  }

  /**
   * Fits from a first solution.
   *
   * @param guesses at each function's penalty, where there is one
   * @param areRight whether they need no search
   */
  Fit run(double[] first, List<OptionalDouble> guesses, boolean areRight) {
    Trial found = started(first, guesses);
    if (Vectors.maxAbs(open) == 0 || settings.effort() == FitSettings.Effort.QUICK) {
      return asFit(found);
    } else if (settings.usesDiscrepancy()) {
      return asFit(onGoal(found, open));
    }
    // Solves that do not settle cannot tell a better weight than the evidence has guessed.
    boolean keepsGuesses =
        areRight || (descent.wasCutShort() && guesses.stream().allMatch(OptionalDouble::isPresent));
    found = counted(found);
    if (keepsGuesses) {
      return withinGoal(found);
    }
    found = bestScored(found, open);
    // The colours of a picture go together, but priors of different kinds do not.
    for (int field = 0; Set.copyOf(penalty.priors).size() > 1 && field < fields; field++) {
      double[] alone = new double[fields];
      alone[field] = 1;
      found = open[field] > 0 ? bestScored(found, alone) : found;
    }
    return withinGoal(found);
  }

  private Trial started(double[] first, List<OptionalDouble> guesses) {
    double[] rates = new double[fields];
    for (int field = 0; field < fields; field++) {
      OptionalDouble given = settings.priors().get(field).penalty();
      OptionalDouble known = given.isPresent() ? given : guesses.get(field);
      rates[field] =
          known.isPresent() ? rateOf(field, known.getAsDouble()) : firstRate(field, first);
    }
    return solved(rates, first);
  }

  /** Fits with the degrees of freedom of an earlier fit, and a multiple of its penalties. */
  Fit again(Fit earlier, double factor) {
    double[] rates = new double[fields];
    Arrays.setAll(
        rates,
        field ->
            rateOf(field, Math.pow(factor, open[field]) * earlier.priors().get(field).penalty()));
    Trial found = solved(rates, earlier.u());
    return withinGoal(new Trial(rates, found.u, found.misfit, earlier.freedom()));
  }

  private double rateOf(int field, double given) {
    Reweighting part = penalty.parts.get(field);
    return Math.pow(given / unitPenalty(part), 1.0 / part.degree());
  }

  private Fit withinGoal(Trial found) {
    double excess = residual(found) / settings.goal();
    boolean isPressed = !settings.isEstimated() && excess > 1 && excess < WITHIN_REACH;
    return asFit(isPressed ? counted(onGoal(found, open)) : found);
  }

  private Fit asFit(Trial found) {
    double[] change = Vectors.sum(found.u, -1, problem.start());
    List<ChosenPrior> chosen = new ArrayList<>();
    double size = 0;
    double evidence =
        -Vectors.dot(found.misfit, found.misfit) / (2 * Math.pow(settings.sigma(), 2))
            - penalty.moveTo(found.rates, change);
    for (int field = 0; field < fields; field++) {
      Reweighting part = penalty.parts.get(field);
      double weight = Math.pow(found.rates[field], part.degree());
      chosen.add(ChosenPrior.of(penalty.priors.get(field), weight * unitPenalty(part), true));
      size = Math.hypot(size, part.size(problem.grid().part(change, field)));
      evidence -=
          part.degree() == 2 ? nodesSeen() * penalty.filters.get(field).complexity(weight) : 0;
    }
    boolean isGaussian = penalty.parts.stream().allMatch(part -> part.degree() == 2);
    return new Fit(
        chosen,
        found.u,
        residual(found),
        found.freedom,
        isGaussian ? OptionalDouble.of(evidence) : OptionalDouble.empty(),
        size,
        posterior(problem, penalty.priors, sigma(found), found.rates, found.u));
  }

  /** A filter's freedom counts only where there is data, and so not in a margin. */
  private double nodesSeen() {
    return problem.range().grid().isPresent()
        ? (double) validation.samples() / problem.range().equations()
        : problem.grid().single().size();
  }

  /** It is static so that the band does not keep the search's workspace alive. */
  private static Supplier<Posterior> posterior(
      Problem problem, List<Prior> priors, double sigma, double[] rates, double[] u) {
    return () -> new ReweightedPosterior(problem, priors, sigma, rates, u);
  }

  /** Returns the noise for the band: that which the fit shows, if it is more than was stated. */
  private double sigma(Trial trial) {
    return Math.max(
        settings.sigma(),
        trial.freedom.stream()
            .map(freedom -> Math.sqrt(validation.variance(trial.misfit, freedom)))
            .sum());
  }

  private double unitPenalty(Reweighting part) {
    return settings.sigma() * settings.sigma() * part.unitPenalty(problem.range());
  }

  /**
   * Returns the rate at which each number that the data decides costs what it does at the best rate
   * for most signals; or for a Gaussian prior, that at which its functions have the size of u.
   */
  private double firstRate(int field, double[] u) {
    double[] change = problem.grid().part(Vectors.sum(u, -1, problem.start()), field);
    FilterModel filter = penalty.filters.get(field);
    if (penalty.parts.get(field).degree() == 2) {
      double squares = Vectors.dot(change, change) + 1 / filter.strength();
      return Math.sqrt(filter.priorVariance() * change.length / squares);
    }
    double total =
        Arrays.stream(penalty.parts.get(field).squaredTerms(change)).map(Math::sqrt).sum();
    double nodes = change.length;
    // However flat the first solution is, the noise could hide one term of this size.
    total += 1 / Math.sqrt(filter.strength() * nodes);
    double rate = nodes / total;
    for (int k = 0; k < ROUNDS; k++) {
      rate = USUAL_COST * nodes * filter.resolved(rate * nodes / total) / total;
    }
    return rate > 0 && Double.isFinite(rate) ? rate : 1;
  }

  /** Strides downhill until the score rises, and ends at the vertex of the last three scores. */
  private Trial bestScored(Trial start, double[] along) {
    ScalarSearch.Bracket<Trial> found =
        ScalarSearch.climbEitherWay(
            start,
            -STRIDE,
            MOST_STRIDES,
            (from, step) -> counted(moved(from, step, along)),
            (next, best) -> score(next) < (1 - LEVEL) * score(best));
    double fall = score(found.behind()) - score(found.best());
    double rise = score(found.ahead()) - score(found.best());
    double strides = (fall - rise) / (2 * (fall + rise));
    return fall > 0 && rise > 0 && Math.abs(strides) > CLOSE
        ? counted(moved(found.best(), -STRIDE * strides, along))
        : found.best();
  }

  /** Returns about the smoothest solution that meets the goal, or the first if none is found. */
  private Trial onGoal(Trial first, double[] along) {
    return ScalarSearch.furthest(
            first,
            STRIDE,
            MOST_STRIDES,
            BISECTIONS,
            (from, step) -> moved(from, step, along),
            trial -> residual(trial) <= settings.goal())
        .orElse(first);
  }

  private Trial moved(Trial from, double logFactor, double[] along) {
    double[] rates = new double[fields];
    Arrays.setAll(rates, field -> from.rates[field] * Math.exp(logFactor * along[field]));
    return solved(rates, from.u);
  }

  private Trial solved(double[] rates, double[] from) {
    settings
        .progress()
        .began(
            penalty.priors.contains(SparsePriors.EDGES)
                ? Progress.Phase.EDGES
                : Progress.Phase.SOLUTION);
    double[] u = from.clone();
    double[] misfit = descent.minimise(problem.data(), rates, u, settings.progress());
    return new Trial(rates, u, misfit, OptionalDouble.empty());
  }

  private Trial counted(Trial trial) {
    if (trial.freedom.isPresent()) {
      return trial;
    }
    double freedom =
        validation.freedom(
            trial.misfit,
            k -> {
              double[] u = responses[k];
              Vectors.addScaled(u, 1, trial.u, u);
              double[] misfit =
                  descent.minimise(validation.perturbed().get(k), trial.rates, u, Progress.UNHEARD);
              Vectors.addScaled(u, -1, trial.u, u);
              return misfit;
            });
    return new Trial(trial.rates, trial.u, trial.misfit, OptionalDouble.of(freedom));
  }

  private double score(Trial trial) {
    return validation.score(trial.misfit, trial.freedom.orElseThrow());
  }

  private double residual(Trial trial) {
    return problem.norm().of(problem.range(), trial.misfit);
  }
}
