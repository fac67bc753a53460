package org.dsm.monotone.report.chart;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Synthetic runs with known shapes. */
final class Synthetic {
  private static final Source SOURCE = new Source("a.meq", Path.of("."), "");

  private Synthetic() {}

  static History history(double... residuals) {
    double[] position = new double[residuals.length];
    Arrays.setAll(position, i -> i);
    double[] none = Vectors.filled(residuals.length, Double.NaN);
    return new History(position, residuals, new double[residuals.length], none, 0);
  }

  static Trace trace(String label, Grid grid, double[] solution, History history) {
    Inputs inputs = new Inputs(grid, "u", new double[grid.size()], null, 0.1, 0.01);
    Snapshot last =
        new Snapshot(history.size(), Double.NaN, 1, 0.1, Double.NaN, solution, solution, history);
    return Trace.live(label, SOURCE, inputs, last);
  }

  static Trace line(double... solution) {
    return trace("run", Grid.of(Axis.even("x", 0, 1, solution.length)), solution, history(1, 0.1));
  }

  static Result result(Status status, double delta, double error) {
    Trace trace = line(1, 2, 3);
    double[] values = trace.snapshot().solution();
    return new Result(
        SOURCE,
        status,
        "",
        new Inputs(trace.grid(), "u", values, values, delta, delta),
        new Approach("gradient", Map.of(), "", List.of(), true, ""),
        new Snapshot(2, Double.NaN, delta, delta, error, values, values, history(1, delta)),
        Assessment.NONE,
        List.of(),
        Monotonicity.unknown(""),
        List.of(),
        10,
        0.1);
  }
}
