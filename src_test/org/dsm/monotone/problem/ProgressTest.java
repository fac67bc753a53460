package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
  private static final String LAG =
      """
      t = grid(0, 10, 120)
      tau = 0.8
      F(u) = integral(exp(-(t - s) / tau) / tau * u(s), s, 0, t)
      exact = if(t > 3, 2, 0) + sin(t)
      noise = simulate(1%, seed = 2)
      """;

  private static final Source MEASURED = Cases.measured(Cases.solve(LAG), "estimate");

  /** Hears everything, and cancels when a phase begins. */
  private static final class Watcher implements RunListener {
    final List<String> phases = new ArrayList<>();
    final List<Double> fractions = new ArrayList<>();
    final List<Snapshot> snapshots = new ArrayList<>();
    private final String last;
    private volatile boolean isCancelled;

    Watcher(String last) {
      this.last = last;
    }

    @Override
    public boolean isCancelled() {
      return isCancelled;
    }

    @Override
    public void progressed(String activity, double fraction) {
      phases.add(activity.startsWith("Iteration") ? "Iteration" : activity);
      fractions.add(fraction);
      isCancelled |= activity.equals(last);
    }

    @Override
    public boolean wantsSnapshots() {
      return true;
    }

    @Override
    public void iterated(Inputs inputs, Snapshot snapshot) {
      snapshots.add(snapshot);
    }
  }

  @Test
  void eachPhaseIsNamedAndTheBarNeverFalls() {
    Watcher watcher = new Watcher("");
    Equations.solve(MEASURED, watcher);

    assertEquals(
        List.of(
            "Reading the problem",
            "Checking that F is monotone",
            "Choosing the method",
            "Iteration",
            "Measuring the noise",
            "Choosing the smoothness",
            "Looking for steps, corners and peaks",
            "Fitting the solution",
            "Working out the uncertainty",
            "Checking the grid"),
        watcher.phases.stream().distinct().toList());
    assertEquals(watcher.fractions.stream().sorted().toList(), watcher.fractions);
    assertTrue(watcher.fractions.stream().allMatch(share -> share >= 0 && share <= 1));
  }

  @Test
  void theLastStepAndThenTheFittedSolutionAreShownBeforeTheEnd() {
    Watcher watcher = new Watcher("");
    Result result = Equations.solve(MEASURED, watcher);
    Snapshot newest = watcher.snapshots.get(watcher.snapshots.size() - 1);
    Snapshot pilot =
        watcher.snapshots.stream()
            .filter(shown -> shown.iterations() == result.last().iterations())
            .findFirst()
            .orElseThrow();

    assertEquals(0, watcher.snapshots.get(0).iterations());
    assertTrue(newest.relativeError() < pilot.relativeError() / 2);
    assertArrayEquals(result.last().fitted(), newest.fitted(), 0.02);
    assertEquals(result.last().residual(), newest.residual(), 0.05 * newest.residual());
  }

  @Test
  void watchingChangesNoBit() {
    Result watched = Equations.solve(MEASURED, new Watcher(""));
    Result alone = Cases.solve(MEASURED);

    assertArrayEquals(alone.last().solution(), watched.last().solution());
    assertEquals(alone.applications(), watched.applications());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Measuring the noise",
        "Choosing the smoothness",
        "Looking for steps, corners and peaks",
        "Fitting the solution"
      })
  void aCancelEndsThePhaseThatItMeets(String phase) {
    Watcher watcher = new Watcher(phase);
    Result result = Equations.solve(MEASURED, watcher);

    assertEquals(Status.CANCELLED, result.status());
    assertNull(result.assessment().band());
    assertEquals(
        List.of(phase, "Checking the solution"),
        watcher.phases.stream().distinct().dropWhile(name -> !name.equals(phase)).toList());
  }

  @Test
  void aPhaseWithoutNewsIsToldAgainAtEachPlaceToCancelOnceABeatIsDue() {
    Watcher watcher = new Watcher("");
    Pulse pulse = new Pulse(watcher);
    pulse.creepTo(0.5);
    pulse.begin("Waiting");
    while (watcher.phases.size() < 3) {
      pulse.getAsBoolean();
    }

    assertEquals(List.of("Waiting", "Waiting", "Waiting"), watcher.phases);
    assertTrue(watcher.fractions.get(1) < watcher.fractions.get(2));
    assertTrue(watcher.fractions.get(2) < 0.5);
  }
}
