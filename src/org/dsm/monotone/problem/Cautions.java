package org.dsm.monotone.problem;

import java.util.concurrent.CancellationException;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.solver.Ending;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.solver.Remainder;
import org.dsm.monotone.solver.Termination;
import org.dsm.monotone.solver.UnseenNodes;
import org.dsm.monotone.space.Numbers;

/** Warns where the way in which a well-posed equation's run ended puts its solution in doubt. */
record Cautions(InverseProblem posed, Problem problem, Collector collector) {

  /** Adds the warnings, and returns the ending as it is to be told. */
  Termination after(Termination found, Monotonicity monotonicity) {
    // Beyond a corner F may be truly flat, and then every u there is a solution.
    boolean isOnPlateau = found.ending() == Ending.FLAT && !posed.model().isSmooth();
    Termination end =
        isOnPlateau
            ? found.judged(Ending.ONE_OF_MANY, Math.max(found.residual(), found.threshold()))
            : found;
    if (isOnPlateau) {
      warnOfOthers("F does not respond to the unknown at this solution, so it is one of many.");
    } else if (end.ending() == Ending.ONE_OF_MANY && problem.operator().traits().differential()) {
      warnOfOthers(
          "The equation and its boundary conditions do not fix the solution, so this is one of many. Give it a value somewhere, as dirichlet does.");
    } else if (end.ending() == Ending.THRESHOLD && posed.settings().stop().has("r")) {
      warnIfMoving(end);
    } else if (end.ending() == Ending.NO_PROGRESS || end.ending() == Ending.LIMIT) {
      offerObstacle(monotonicity);
    }
    return withUnseenNodes(end);
  }

  /** A prior does this for noisy data. */
  private Termination withUnseenNodes(Termination end) {
    if (!posed.model().isFirstKind()
        || posed.noise().isPresent()
        || !posed.settings().method().is("auto")) {
      return end;
    }
    try {
      return new Termination(
          end.ending(),
          UnseenNodes.filled(problem, end.u()),
          end.residual(),
          end.threshold(),
          end.iterations());
    } catch (CancellationException cancelled) {
      return end;
    }
  }

  private void warnOfOthers(String message) {
    collector.add(Code.UNDERDETERMINED, posed.model().span(), message);
  }

  /** A tolerance is in doubt if u has fewer than half the digits that it asks of the residual. */
  private void warnIfMoving(Termination end) {
    if (posed.model().isFirstKind() || posed.noise().isPresent() || !problem.isSquare()) {
      return;
    }
    Option stop = posed.settings().stop();
    double allowed = Math.max(Remainder.ENOUGH, Math.sqrt(stop.get("r")));
    // Near a root at 0 no correction is a small share of u, but it is of the way that u has come.
    double way = problem.grid().distance(end.u(), problem.start());
    Remainder left;
    boolean isMoving;
    try {
      left = Remainder.at(end.u(), problem.withObstacles(), allowed);
      isMoving =
          left.largest() > allowed && !Remainder.isNearZeroRoot(end.u(), problem, allowed * way);
    } catch (CancellationException cancelled) {
      return;
    }
    if (isMoving) {
      collector.add(
          Code.STILL_MOVING,
          stop.span(),
          "The residual has fallen as far as asked, but the equation is not solved: "
              + (Double.isNaN(left.correction())
                  ? "the residual is still " + Numbers.percent(left.imbalance()) + " of its terms."
                  : "the next step would change the solution by "
                      + Numbers.percent(left.correction())
                      + ".")
              + " Without a number, tolerance goes on until it is.",
          Fix.replace("Go on until it is solved", stop.span(), "tolerance"));
    }
  }

  private void offerObstacle(Monotonicity monotonicity) {
    Bounds bounds = posed.settings().bounds();
    boolean isMonotone =
        monotonicity.verdict() == Monotonicity.Verdict.PROVED
            || monotonicity.verdict() == Monotonicity.Verdict.LIKELY;
    if (isMonotone
        && !bounds.isObstacle()
        && !bounds.isNone()
        && posed.isComplete()
        && !posed.model().isFirstKind()
        && !posed.noise().isPresent()) {
      collector.add(
          Code.BOUNDS_TOUCHED,
          posed.settings().boundsSpan(),
          "between asks for F(u) = f at every node, even on a bound. If the bound pushes back, as a support does, it is an obstacle.",
          Combinations.renaming(posed, "between", "obstacle"));
    }
  }
}
