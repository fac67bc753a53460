package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.problem.model.FinerGrid;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Marching;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.space.Window;

/**
 * Finds how far the grid puts a default solve from the equation as written, and doubts the run if
 * that is far. An ill-posed equation has its {@link QuadratureError} carried to u, and a well-posed
 * one is solved again in a {@link GridStudy}.
 *
 * @param finer gives the file's grid with a multiple of its cells
 */
record GridCheck(
    InverseProblem posed, DoubleFunction<FinerGrid> finer, Collector collector, Pulse pulse) {
  /** An error above this share of the solution is doubted, and a fix aims for the other. */
  static final double LARGE = 0.01;

  static final double SMALL = 0.005;

  /** Returns a run's assessment with the grid's error, where that can be told. */
  Assessment of(Result result) {
    Assessment found = result.assessment();
    Equation equation = posed.model().equation().orElse(null);
    if (equation == null || !isDue(result)) {
      return found;
    }
    pulse.begin("Checking the grid");
    double[] u = result.last().solution();
    try {
      if (result.last().history().refined() > 0) {
        return judged(found, u);
      }
      Problem problem = posed.problem(pulse);
      if (posed.isComplete() && !posed.model().isFirstKind()) {
        boolean isMarched = result.approach().method().equals(Marching.NAME);
        return studied(found, new GridStudy(equation, problem, u, isMarched), u, isMarched);
      }
      return QuadratureError.effect(posed, problem, u, result.last().iterations())
          .map(error -> judged(found.withGridError(error), u))
          .orElse(found);
    } catch (CancellationException
        | FormulaException
        | Budget.Exceeded
        | OutOfMemoryError unchecked) {
      // The solution is there, and neither a cancel nor a second grid that fails may lose it.
      return found;
    }
  }

  /** Data that was made by the discrete F has no such error, nor has a formula node by node. */
  private boolean isDue(Result result) {
    Settings settings = posed.settings();
    return result.status() == Status.CONVERGED
        && settings.method().is("auto")
        && !settings.stop().has("r")
        && !settings.noise().is("simulate")
        && !posed.isDataModelled()
        && posed.grid().isContinuous()
        && posed.model().operator().traits().reach() != Operator.Reach.POINTWISE
        && result.warnings().stream().noneMatch(one -> one.code() == Code.UNDERDETERMINED);
  }

  private Assessment studied(Assessment found, GridStudy study, double[] u, boolean isMarched) {
    double[] error = study.error().orElse(null);
    if (error == null) {
      return found;
    }
    Assessment with = found.withGridError(error);
    if (!isLarge(with, u)) {
      return with;
    } else if (isMarched) {
      collector.add(
          Code.COARSE_GRID,
          posed.model().span(),
          "The solution is too sensitive to be followed this far: shorter steps change it by %s, as they do where it is chaotic. Trust only its first part, or shorten the grid."
              .formatted(percent(error, u)));
      return with;
    }
    GridStudy.Refined refined = study.refine(error);
    if (refined.runsAway()) {
      collector.add(
          Code.COARSE_GRID,
          posed.model().span(),
          "The equation seems to have no solution: this one comes from the grid, and grows without bound as that is refined. Check for a resonance, or for conditions that contradict each other.");
    } else {
      offer(refined.factor(), refined.error(), u);
    }
    return found.withGridError(refined.error());
  }

  private Assessment judged(Assessment found, double[] u) {
    double[] error = found.gridError();
    if (error != null && isLarge(found, u)) {
      offer(factorFor(shareOf(error, u)), error, u);
    }
    return found;
  }

  /** Beside a band, which holds it, the error must also be the larger part of that. */
  private boolean isLarge(Assessment found, double[] u) {
    double[] error = Objects.requireNonNull(found.gridError());
    Assessment.Band band = found.band();
    Window window = posed.model().window();
    double width =
        band == null
            ? 0
            : window.inner().distance(window.cropped(band.upper()), window.cropped(band.lower()));
    return shareOf(error, u) > LARGE
        && 4 * window.inner().norm(window.cropped(error)) > width / Math.sqrt(2);
  }

  private void offer(double factor, double[] error, double[] u) {
    FinerGrid grid = finer.apply(factor);
    collector.add(
        Code.COARSE_GRID,
        grid.span(),
        "The grid is too coarse: it changes the solution by %s. Use %s nodes%s."
            .formatted(
                percent(error, u),
                grid.nodes(),
                grid.fixes().isEmpty()
                    ? ", on a grid of their own: data at other places goes in samples(...)"
                    : ""),
        grid.fixes().toArray(Fix[]::new));
  }

  private String percent(double[] error, double[] u) {
    double share = shareOf(error, u);
    return share < 1 ? "about " + Math.round(100 * share) + " %" : "more than its own size";
  }

  private double shareOf(double[] error, double[] u) {
    Window window = posed.model().window();
    return share(window.cropped(error), window.cropped(u), window.inner());
  }

  /** Returns the multiple of the cells that brings an error of second order down to small. */
  static double factorFor(double share) {
    return Math.ceil(Math.sqrt(Math.min(1, share) / SMALL));
  }

  /**
   * Returns the root mean square of an error as a share of the solution, in the function where that
   * is most. A solution far from 0, such as a temperature in kelvin, is as large as its range.
   */
  static double share(double[] error, double[] u, Grid space) {
    Grid grid = space.single();
    double largest = 0;
    for (int field = 0; field < space.fields(); field++) {
      double[] own = space.part(u, field);
      DoubleSummaryStatistics values = Arrays.stream(own).summaryStatistics();
      double range = (values.getMax() - values.getMin()) * Math.sqrt(grid.volume());
      double size = Math.min(grid.norm(own), Math.max(range, LARGE * grid.norm(own)));
      // A function that is 0 but for rounding has no digits to lose.
      if (Vectors.maxAbs(own) > Math.ulp(Vectors.maxAbs(u)) / LARGE / LARGE) {
        largest = Math.max(largest, grid.norm(space.part(error, field)) / size);
      }
    }
    return largest;
  }
}
