package org.dsm.monotone.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.SecondSolve;
import org.dsm.monotone.solver.Trajectory;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Vectors;

/**
 * The discretisation error of a well-posed equation's solution, by Richardson's extrapolation from
 * the solutions on other grids. A small problem is solved on a grid twice as fine. A large one is
 * solved on two far coarser grids, which show the order too, and on finer ones only while the error
 * may be large.
 */
final class GridStudy {
  /** Up to so many nodes a finer grid takes a moment. */
  private static final int FEW_NODES = 2500;

  /** The same for each further grid that looks for a number of nodes which is enough. */
  private static final int MOST_SPARSE_NODES = 300_000;

  private static final int MOST_GLOBAL_NODES = 5000;
  private static final int SHORTEST_AXIS = 5;

  /** An error from far coarser grids is believed if it is this many times too small to matter. */
  private static final double MARGIN = 10;

  /** A solution that refinement has made this many times larger tends to none. */
  private static final double RUNAWAY = 200;

  /** An integrator's tolerance follows the grid up to this factor. */
  private static final double MOST_LOOSENING = 100;

  /**
   * What refining the grid again and again has shown.
   *
   * @param factor the multiple of the cells that is enough
   * @param error from the finest solution
   */
  record Refined(boolean runsAway, double factor, double[] error) {}

  private record Solved(Problem problem, double[] u) {
    double[] on(Grid grid) {
      return Resampling.onto(grid.unwarped(), problem.grid().unwarped(), u);
    }

    /** Returns this solution less another, at these nodes. */
    double[] less(Solved other) {
      return Vectors.sum(u, -1, other.on(problem.grid()));
    }
  }

  private final Equation equation;
  private final Solved given;
  private final Grid grid;
  private final boolean isMarched;
  private final Map<Double, Optional<Solved>> solved = new HashMap<>();

  GridStudy(Equation equation, Problem problem, double[] u, boolean isMarched) {
    this.equation = equation;
    this.isMarched = isMarched;
    given = new Solved(problem, u);
    grid = problem.grid();
  }

  /** Returns u less the solution of the equation as written, if another grid can tell. */
  Optional<double[]> error() {
    if (grid.single().size() <= FEW_NODES) {
      return fromFiner().or(() -> fromCoarser(2));
    }
    Optional<double[]> error = Optional.empty();
    for (int ratio = grid.dimensions() == 1 ? 8 : 4; ratio >= 2; ratio /= 2) {
      error = fromCoarser(ratio);
      double most = GridCheck.LARGE / (ratio > 2 ? MARGIN : 1);
      if (error.filter(found -> GridCheck.share(found, given.u, grid) <= most).isPresent()) {
        return error;
      }
    }
    Optional<double[]> rough = error;
    return fromFiner().or(() -> rough);
  }

  private Optional<double[]> fromFiner() {
    // A marched solution is too exact to be interpolated, and midpoints recur only in thirds.
    int factor = isMarched && grid.axis(0).kind() == Axis.Kind.MIDPOINTS ? 3 : 2;
    return at(factor, given).map(finer -> extrapolated(given, finer));
  }

  /** Halving the cells leaves a quarter of the error. */
  private static double[] extrapolated(Solved coarse, Solved finer) {
    double[] error = coarse.less(finer);
    Vectors.scale(4.0 / 3, error, error);
    return error;
  }

  private Optional<double[]> fromCoarser(int ratio) {
    return at(1.0 / ratio, given)
        .map(
            coarse -> {
              Grid other = coarse.problem.grid();
              double[] difference = coarse.less(given);
              double growth =
                  at(0.5 / ratio, given)
                      .map(
                          next ->
                              next.problem.grid().norm(next.less(given)) / other.norm(difference))
                      .orElse(0.0);
              // Corners and masks bring the order down to 1.
              double order = growth > 2 ? Math.min(2, Math.log(growth) / Math.log(2)) : 1;
              Vectors.scale(1 / (Math.pow(ratio, order) - 1), difference, difference);
              return new Solved(coarse.problem, difference).on(grid);
            });
  }

  /** Doubles the cells until the error is small, for as long as that is cheap. */
  Refined refine(double[] error) {
    boolean isSparse = given.problem.operator().traits().reach() != Operator.Reach.GLOBAL;
    double most =
        (isSparse ? MOST_SPARSE_NODES : MOST_GLOBAL_NODES) / Math.pow(grid.dimensions(), 2);
    Solved last = given;
    double factor = 1;
    double[] best = error;
    double share = GridCheck.share(error, given.u, grid);
    while (share > GridCheck.SMALL
        && grid.single().size() * Math.pow(2 * factor, grid.dimensions()) <= most) {
      Solved next = at(2 * factor, last).orElse(null);
      if (next == null) {
        break;
      } else if (next.problem.grid().norm(next.u) > RUNAWAY * grid.norm(given.u)) {
        return new Refined(true, factor, error);
      }
      share = GridCheck.share(extrapolated(last, next), last.u, last.problem.grid());
      best = factor == 1 ? error : given.less(next);
      if (share > GridCheck.SMALL) {
        last = next;
        factor *= 2;
      }
    }
    return new Refined(false, factor * GridCheck.factorFor(share), best);
  }

  private Optional<Solved> at(double factor, Solved from) {
    if (grid.axes().stream().anyMatch(axis -> factor < 1 && axis.sizeFor(factor) < SHORTEST_AXIS)) {
      return Optional.empty();
    }
    return solved.computeIfAbsent(
        factor, unused -> equation.scaled(factor).flatMap(other -> solve(other, factor, from)));
  }

  private Optional<Solved> solve(Equation other, double factor, Solved from) {
    return other
        .data()
        .map(data -> SecondSolve.posed(from.problem, from.u, other.operator(), data))
        .flatMap(
            problem ->
                (isMarched
                        ? march(other, factor, problem)
                        : SecondSolve.root(problem, () -> MethodChoice.advanced(other, problem)))
                    .map(u -> new Solved(problem, u)));
  }

  private static Optional<double[]> march(Equation other, double factor, Problem problem) {
    double tolerance = Trajectory.TOLERANCE * Math.min(MOST_LOOSENING, Math.pow(factor, -4));
    return other
        .evolution()
        .map(
            system ->
                Trajectory.of(
                    system, problem.start(), tolerance, problem.operator()::checkCancelled))
        .filter(found -> found.reached() == problem.grid().single().size())
        .map(Trajectory::u);
  }
}
