package org.dsm.monotone.inference.check;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.inference.blocks.BlockLikelihood;
import org.dsm.monotone.inference.blocks.Blocks;
import org.dsm.monotone.inference.blocks.FoundTrend;
import org.dsm.monotone.inference.blocks.Trend;
import org.dsm.monotone.noise.Autoregression;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.noise.Staircase;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * Asks whether F explains the data.
 *
 * @param quadrature its error at each sample; what that may explain is no fault of the formula
 */
public record FormulaCheck(WhitenedProblem whitened, double[] quadrature) {
  /** Halving the step shows at least half of a quadrature's error. */
  private static final double ERROR_OVER_DIFFERENCE = 2;

  /** A long record is thinned to these, since each costs an application of F′*. */
  private static final int SAMPLES_FOR_TREND = 200;

  /** Takes the answers that the search for outliers has given already. */
  public Map<Integer, Trend> missingTerms(double[] u, Map<Integer, Optional<FoundTrend>> known) {
    Map<Integer, Trend> missing = new TreeMap<>();
    IntFunction<Optional<FoundTrend>> search =
        Blocks.suit(whitened.problem()) ? equation -> trend(u, equation) : whereUHasNoPart(u);
    for (int equation : IntStream.range(0, whitened.problem().range().equations()).toArray()) {
      double[] errors = whitened.noise().series(equation).pick(quadrature);
      double excused = ERROR_OVER_DIFFERENCE * ERROR_OVER_DIFFERENCE * Vectors.dot(errors, errors);
      Objects.requireNonNullElseGet(known.get(equation), () -> search.apply(equation))
          .filter(trend -> trend.squares() > excused)
          .ifPresent(trend -> missing.put(equation, trend.kind()));
    }
    return missing;
  }

  private Optional<FoundTrend> trend(double[] u, int equation) {
    Problem problem = whitened.problem();
    if (problem.operator().hasSparsePart()) {
      return Optional.empty();
    }
    Series all = whitened.noise().series(equation);
    Series series = Blocks.isThorough(problem) ? all : all.thinned(SAMPLES_FOR_TREND);
    if (!Blocks.isThorough(problem, series.size())) {
      return Optional.empty();
    }
    BlockLikelihood likelihood =
        new BlockLikelihood(
            whitened.terms(), problem.operator().traits().linear() ? problem.start() : u, series);
    Autoregression noise = likelihood.under(whitened.noise(), equation);
    likelihood.lookForTrend(noise);
    return likelihood.trend(noise);
  }

  /** Samples that u has no part in show an offset as it is, even if they passed for outliers. */
  private IntFunction<Optional<FoundTrend>> whereUHasNoPart(double[] u) {
    double[] misfit = whitened.misfit(u);
    double[] other =
        whitened.misfit(new SplittableRandom(1).doubles(u.length, 0, Vectors.maxAbs(u)).toArray());
    return equation -> offset(misfit, other, equation);
  }

  /** Takes the misfits of two solutions that have nothing in common. */
  private Optional<FoundTrend> offset(double[] misfit, double[] other, int equation) {
    NoiseModel noise = whitened.noise();
    Problem raw = whitened.terms().problem();
    int[] entries =
        IntStream.range(0, misfit.length)
            .filter(
                i ->
                    i / raw.range().points() == equation
                        && Math.abs(other[i] - misfit[i]) < noise.deviation(i) / 100)
            .toArray();
    double[] errors = Arrays.stream(entries).mapToDouble(i -> misfit[i]).toArray();
    double explained = Math.pow(Arrays.stream(errors).sum(), 2) / errors.length;
    double deviation = Arrays.stream(entries).mapToDouble(noise::deviation).max().orElse(0);
    double byChance = BlockLikelihood.SURE * deviation * deviation;
    return Optional.of(new FoundTrend(Trend.OFFSET, explained))
        .filter(
            unused -> errors.length > 2 && explained > Vectors.dot(errors, errors) / 2 + byChance);
  }

  /** Takes each equation's stairs, whose sawtooth is a pattern too. */
  public boolean leavesPattern(double[] u, IntFunction<Optional<Staircase>> stairs) {
    NoiseModel model = whitened.noise();
    int points = model.samples().points();
    double[] excused = quadrature.clone();
    Arrays.setAll(
        excused, i -> excused[i] + stairs.apply(i / points).map(Staircase::sigma).orElse(0.0));
    return MisfitPattern.isIn(whitened.problem().misfit(u), model.whitened(excused), model);
  }
}
