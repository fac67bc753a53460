package org.dsm.monotone.solver.smooth;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Conjugate;
import org.dsm.monotone.solver.Iterate;
import org.dsm.monotone.solver.Method;
import org.dsm.monotone.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The conjugate method with its last step taken in a space that is chosen from the data.
 *
 * <p>Plain steps bring the residual near the noise level, which gives a point to linearise at. The
 * last step picks the covariance with the highest marginal likelihood there and goes to the most
 * probable solution under it. Stopping on the threshold itself would throw signal away: C = 1.01
 * leaves a seventh of the noise's norm unexplained.
 */
public final class Smoothed implements Method {
  private static final int MOST_PLAIN_STEPS = 25;

  /** A fit that ends further than this above its goal has failed, and plain steps go on. */
  private static final double NEAR_GOAL = 1.3;

  private final Conjugate plain;
  private final Iterate iterate;
  private final Aim aim;
  private final double handOver;
  private final double firstResidual;
  private int plainSteps;
  private boolean isPlain = true;
  private @Nullable Prior prior;

  /** Makes the method; plain steps end when the residual is at the hand-over level. */
  public Smoothed(Conjugate plain, double handOver, Aim aim) {
    this.plain = plain;
    this.handOver = handOver;
    this.aim = aim;
    iterate = plain.iterate();
    firstResidual = iterate.residual();
  }

  /** Returns the space of the last step, which is plain L² until that is taken or if it failed. */
  public Smoothness smoothness() {
    return prior == null ? Smoothness.NONE : prior.smoothness();
  }

  /** Returns the features that were added to that space. */
  public List<Feature> features() {
    return prior == null ? List.of() : prior.features();
  }

  /** Returns whether the iterate is the most probable solution in {@link #smoothness}. */
  public boolean isFitted() {
    return prior != null;
  }

  @Override
  public String name() {
    return plain.name();
  }

  @Override
  public Iterate iterate() {
    return iterate;
  }

  @Override
  public double regularization() {
    return plain.regularization();
  }

  @Override
  public boolean step() {
    if (prior != null) {
      return false;
    }
    boolean moved = plain.step();
    if (!isPlain || (moved && iterate.residual() > handOver && ++plainSteps < MOST_PLAIN_STEPS)) {
      return moved;
    }
    isPlain = false;
    double[] pilot = iterate.u().clone();
    double pilotResidual = iterate.residual();
    Fit fit = fit();

    if (fit.residual() > aim.goal() && fit.residual() <= NEAR_GOAL * aim.goal()) {
      fit = nudged(fit);
    }
    boolean isGood =
        fit.residual()
            <= (pilotResidual <= aim.goal() && !aim.mayMiss() ? 1 : NEAR_GOAL) * aim.goal();
    prior = isGood && (fit.residual() <= aim.goal() || aim.mayMiss()) ? fit.prior() : null;
    iterate.moveTo(isGood || fit.residual() < pilotResidual ? fit.u() : pilot);
    plain.restart();
    return true;
  }

  /** Closes a small gap to the goal by plain steps, unless that takes a very different solution. */
  private Fit nudged(Fit fit) {
    iterate.moveTo(fit.u());
    plain.restart();
    for (int i = 0; i < MOST_PLAIN_STEPS && iterate.residual() > aim.goal(); i++) {
      if (!plain.step()) {
        break;
      }
    }
    Fit moved = new Fit(fit.prior(), iterate.u().clone(), iterate.residual());
    return moved.residual() <= aim.goal() && moved.isNear(fit, iterate.problem().grid())
        ? moved
        : fit;
  }

  private Fit fit() {
    Problem problem = iterate.problem();
    if (problem.grid().dimensions() == 1) {
      Projection projection = new Projection(problem.grid());
      OptionalInt modes = projection.modesNeeded(problem.data(), aim.sigma());
      if (modes.isPresent()) {
        return new ProjectedFit(iterate, firstResidual, projection, modes.getAsInt(), aim).run();
      }
    }
    return new SpectralFit(iterate, firstResidual, aim).run();
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    if (prior == null) {
      plain.describe(parameters);
    } else {
      parameters.put("penalty", prior.penalty());
      if (!prior.features().isEmpty()) {
        parameters.put("features", (double) prior.features().size());
      }
    }
  }
}
