package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * How far exact data lies from what the discrete operator can produce. A solution is put through F
 * on this grid and on one twice as fine; the difference is most of the error.
 */
final class QuadratureError {
  /** On larger grids the error is below any tolerance, and a finer copy would be costly. */
  private static final int MOST_NODES = 100_000;

  private static final int ROUGH_STEPS = 20;
  private static final double SAFETY = 2;

  private QuadratureError() {}

  /** Returns the level in the residual's norm, or 0 if it cannot be told or does not matter. */
  static double level(InverseProblem posed, Problem problem, NoiseModel gaps) {
    double size = problem.norm().of(problem.range(), problem.data());
    double[] starts =
        posed.model().family().constants().stream().mapToDouble(Constant::start).toArray();
    double error =
        at(posed.model(), starts, () -> PlainDescent.to(1e-3 * size, problem, ROUGH_STEPS))
            .map(errors -> SAFETY * problem.norm().of(problem.range(), gaps.whitened(errors)))
            .orElse(0.0);
    // A grid that is far too coarse has its own warning, and no level to stop at.
    return error < 0.05 * size ? error : 0;
  }

  /** Returns the error at each sample for some constants and a solution, if it can be told. */
  static Optional<double[]> at(ForwardModel model, double[] constants, Supplier<double[]> u) {
    return Optional.of(model)
        .filter(unused -> model.isFirstKind() && model.grid().size() <= MOST_NODES)
        .flatMap(unused -> model.resampledFamily().apply(2 * model.longestAxis() - 1))
        .flatMap(family -> family.at(constants))
        .flatMap(finer -> model.family().at(constants).map(own -> difference(u.get(), own, finer)))
        .filter(errors -> Vectors.firstNotFinite(errors) < 0);
  }

  private static double[] difference(double[] u, Operator model, Operator finer) {
    Grid grid = model.grid().unwarped();
    Grid fine = finer.grid().unwarped();
    double[] refined = finer.linearize(Resampling.onto(fine, grid, u)).value().clone();
    Samples range = finer.range();
    double[] difference =
        range.grid().isEmpty()
            ? refined
            : IntStream.range(0, range.equations())
                .mapToObj(equation -> Resampling.onto(grid, fine, range.part(refined, equation)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    Vectors.addScaled(difference, -1, model.linearize(u).value(), difference);
    return difference;
  }
}
