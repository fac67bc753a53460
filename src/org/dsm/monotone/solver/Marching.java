package org.dsm.monotone.solver;

import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.operator.assembly.Evolution;
import org.jspecify.annotations.Nullable;

/** Solves an initial-value problem in one pass from its start, as a {@link Trajectory}. */
public final class Marching implements Method {
  public static final String NAME = "radau";

  /** A solution may pass its bounds by this share of its size, which is within its own error. */
  private static final double SLACK = 1e-6;

  private final Iterate iterate;
  private final CorrectedOperator operator;
  private final Evolution system;
  private @Nullable Trajectory trajectory;
  private Verdict verdict = Verdict.OPEN;

  /** Takes the operator of the iterate's problem, and the same equation as a system. */
  public Marching(Iterate iterate, CorrectedOperator operator, Evolution system) {
    this.iterate = iterate;
    this.operator = operator;
    this.system = system;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Iterate iterate() {
    return iterate;
  }

  @Override
  public boolean step() {
    if (trajectory != null) {
      return false;
    }
    Problem problem = iterate.problem();
    Trajectory found =
        Trajectory.of(
            system, problem.start(), Trajectory.TOLERANCE, problem.operator()::checkCancelled);
    trajectory = found;
    double[] u = found.u().clone();
    problem.bounds().clip(u, u);
    int nodes = problem.grid().single().size();
    if (problem.grid().distance(u, found.u()) <= SLACK * problem.grid().norm(u)) {
      boolean isForward = system.start().sense() > 0;
      operator.correct(
          u,
          problem.data(),
          row -> (isForward ? row % nodes : nodes - 1 - row % nodes) < found.reached());
      verdict = found.reached() == nodes ? Verdict.SOLVED : Verdict.BROKEN_OFF;
    }
    iterate.moveTo(u);
    return true;
  }

  @Override
  public Optional<Verdict> verdict() {
    return Optional.of(verdict);
  }

  @Override
  public double regularization() {
    return 0;
  }

  @Override
  public double reached() {
    return trajectory == null ? Double.NaN : trajectory.end();
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    if (trajectory != null) {
      parameters.put("steps", (double) trajectory.steps());
    }
  }
}
