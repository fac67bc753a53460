package org.dsm.monotone.solver;

import java.util.Map;

/** A method that works on a {@link Functional} while its parameter a follows a schedule. */
abstract class ScheduledMethod implements Method {
  final Functional functional;
  final Iterate iterate;
  final Schedule schedule;
  private long steps;
  private double latest;

  ScheduledMethod(Functional functional, Schedule schedule) {
    this.functional = functional;
    this.schedule = schedule;
    iterate = functional.iterate;
    latest = schedule.at(0);
  }

  /** Takes one step with the given parameter. */
  abstract boolean step(double a);

  @Override
  public final boolean step() {
    schedule.follow(iterate);
    functional.beforeStep();
    latest = Double.isNaN(time()) ? schedule.at((double) steps) : schedule.atTime(time());
    boolean moved = step(latest);
    steps++;
    return moved;
  }

  final long steps() {
    return steps;
  }

  @Override
  public final Iterate iterate() {
    return iterate;
  }

  @Override
  public final double regularization() {
    return latest;
  }

  @Override
  public void describe(Map<String, Object> parameters) {
    parameters.put("d", schedule.d());
    parameters.put("b", schedule.b());
    parameters.put("c", schedule.c());
    parameters.put("a", latest);
    if (functional instanceof ShiftedResidual shifted) {
      parameters.put(
          "distanceToRegularized", iterate.grid().norm(shifted.residual(latest)) / latest);
    }
  }

  @Override
  public void aimLower(double factor) {
    schedule.aimLower(factor);
  }
}
