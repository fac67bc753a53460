package org.dsm.monotone.inference.iterative;

import java.util.Arrays;
import org.dsm.monotone.inference.Backend;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.PriorRequest;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.prior.SparsePrior;
import org.dsm.monotone.prior.SparsePriors;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * The back end of a problem with too much detail for a dense model, such as a picture. It only
 * applies F′ and its adjoint. The evidence chooses among Gaussian priors, and {@link
 * CrossValidation} between the best of them and each {@link SparsePrior}.
 */
public record IterativeFit(WhitenedProblem whitened, double[] pilot, FitSettings settings)
    implements Backend {
  /** With fewer degrees of freedom for each sample, a Gaussian fit is cheap and may be better. */
  private static final double LITTLE_DETAIL = 0.125;

  /** A further prior is worth a fit if this share of its terms holds most of the solution. */
  private static final double FEW = 1 / 3.0;

  @Override
  public Fit fit() {
    Problem problem = whitened.problem();
    PriorRequest request = settings.priors().get(0);
    boolean isAlone = problem.grid().fields() == 1;
    if (isAlone && request.sparse().isPresent()) {
      return reweighted(
          request.sparse().orElseThrow(), LevelGuess.or(pilot, problem), validation());
    }
    boolean isOpen =
        isAlone
            && request.prior().isEmpty()
            && settings.effort().hasFeatures()
            && problem.grid().isContinuous();
    return isOpen ? bestOfAll() : new SpectralFit(whitened, pilot, settings).fit();
  }

  private Fit bestOfAll() {
    Problem problem = whitened.problem();
    FilterModel filter = new FilterModel(problem, SparsePriors.EDGES, pilot, settings.sigma());
    // A blur's spectrum shows whether there can be edges. A fit on the goal has no score.
    if (filter.isExact() || settings.usesDiscrepancy()) {
      SpectralFit spectral = new SpectralFit(whitened, pilot, settings);
      if (!filter.isExact() || spectral.isSmooth()) {
        return spectral.fit();
      }
    }
    CrossValidation validation = validation();
    long before = problem.operator().applications();
    Fit best =
        new ReweightedFit(problem, SparsePriors.EDGES, filter, settings, validation)
            .run(LevelGuess.or(pilot, problem));
    long applications = problem.operator().applications() - before;
    if (settings.usesDiscrepancy()) {
      return best;
    }
    for (SparsePrior prior : SparsePriors.ALL) {
      if (!prior.equals(SparsePriors.EDGES) && hasFewTerms(prior, best.u())) {
        Fit other = reweighted(prior, best.u(), validation);
        best =
            isEligible(other, best) && score(other, validation) < score(best, validation)
                ? other
                : best;
      }
    }
    boolean isDetailed = best.freedom().orElseThrow() >= LITTLE_DETAIL * whitened.noise().count();
    return filter.isExact() && isDetailed && best.residual() <= settings.goal()
        ? best
        : orGaussian(best, applications, validation);
  }

  private CrossValidation validation() {
    return new CrossValidation(whitened, settings.sigma());
  }

  private Fit reweighted(SparsePrior prior, double[] from, CrossValidation validation) {
    Problem problem = whitened.problem();
    FilterModel filter = new FilterModel(problem, prior, from, settings.sigma());
    return new ReweightedFit(problem, prior, filter, settings, validation).run(from);
  }

  /** (Σ|t|)²/Σt² is the number of terms if they are all alike or 0. */
  private boolean hasFewTerms(SparsePrior prior, double[] u) {
    Problem problem = whitened.problem();
    double[] squares = prior.on(problem.grid()).squaredTerms(Vectors.sum(u, -1, problem.start()));
    return Math.pow(Arrays.stream(squares).map(Math::sqrt).sum(), 2)
        < FEW * u.length * Arrays.stream(squares).sum();
  }

  private Fit orGaussian(Fit sparse, long applications, CrossValidation validation) {
    Problem problem = whitened.problem();
    settings.progress().began(Progress.Phase.SMOOTHNESS);
    SpectralFit spectral = new SpectralFit(whitened, sparse.u(), settings);
    // In a plane, a Gaussian prior that needs more work than edges did is too rough to beat them.
    SpectralFit.Run run =
        spectral.run(problem.grid().dimensions() == 1 ? Long.MAX_VALUE : applications / 2);
    double toBeat = score(sparse, validation);
    double[] misfit = problem.misfit(run.fit().u());
    if (validation.score(misfit, 0) > toBeat || !isEligible(run.fit(), sparse)) {
      return sparse;
    }
    double freedom =
        validation.freedom(misfit, k -> spectral.misfitFor(validation.perturbed().get(k), run));
    return validation.score(misfit, freedom) > toBeat ? sparse : run.fit();
  }

  private boolean isEligible(Fit rival, Fit holder) {
    return rival.residual() <= settings.goal() || holder.residual() > settings.goal();
  }

  private double score(Fit fit, CrossValidation validation) {
    return validation.score(whitened.problem().misfit(fit.u()), fit.freedom().orElseThrow());
  }
}
