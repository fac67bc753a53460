package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.solver.PlainDescent;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * How far data lies from what the discrete operator can produce. A solution is put through F on
 * this grid and on one twice as fine; the difference is most of the error.
 */
final class QuadratureError {
  /** On larger grids the error is below any tolerance at which a run could stop. */
  static final int MOST_NODES = 100_000;

  private static final int ROUGH_STEPS = 20;
  private static final double SAFETY = 2;

  /** The last part of the error lies where F is so weak that a solve does not follow it. */
  private static final double LEFT = 0.1;

  private QuadratureError() {}

  /** Returns the level in the residual's norm, or 0 if it cannot be told or does not matter. */
  static double level(InverseProblem posed, Problem problem, NoiseModel gaps) {
    if (posed.grid().size() > MOST_NODES) {
      return 0;
    }
    double size = problem.norm().of(problem.range(), problem.data());
    double error =
        at(posed.model(), starts(posed), () -> PlainDescent.to(1e-3 * size, problem, ROUGH_STEPS))
            .map(errors -> SAFETY * problem.norm().of(problem.range(), gaps.whitened(errors)))
            .orElse(0.0);
    // A grid that is far too coarse is doubted later, and has no level to stop at.
    return error < 0.05 * size ? error : 0;
  }

  /** Returns how far that error moves a solution of exact data, which took so many steps. */
  static Optional<double[]> effect(InverseProblem posed, Problem problem, double[] u, long steps) {
    if (!posed.model().family().constants().isEmpty()) {
      return Optional.empty();
    }
    return at(posed.model(), starts(posed), () -> u)
        .map(
            errors -> {
              double[] moved = Vectors.sum(posed.data(), -1, errors);
              Problem shifted =
                  new Problem(problem.operator(), moved, u, problem.bounds(), problem.norm())
                      .through(NoiseModel.independent(problem.range(), moved, 1).whitener());
              double level = LEFT * problem.norm().of(problem.range(), shifted.misfit(u));
              return Vectors.sum(u, -1, PlainDescent.to(level, shifted, ROUGH_STEPS + steps / 4));
            });
  }

  private static double[] starts(InverseProblem posed) {
    return posed.model().family().constants().stream().mapToDouble(Constant::start).toArray();
  }

  /** Returns the error at each sample for some constants and a solution, if it can be told. */
  static Optional<double[]> at(ForwardModel model, double[] constants, Supplier<double[]> u) {
    return model
        .equation()
        .filter(unused -> model.operator().traits().reach() != Operator.Reach.POINTWISE)
        .flatMap(equation -> equation.scaled(2))
        .map(Equation::family)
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
                .mapToObj(
                    equation ->
                        Resampling.onto(
                            grid.single(), fine.single(), range.part(refined, equation)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    Vectors.addScaled(difference, -1, model.linearize(u).value(), difference);
    return difference;
  }
}
