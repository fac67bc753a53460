package org.dsm.monotone.api;

import java.util.List;
import java.util.OptionalDouble;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.solver.Status;

/** How a run ended, and its best iterate. Ask {@link #converged} before trusting the values. */
public final class Solution {
  private final Result result;

  Solution(Result result) {
    this.result = result;
  }

  /** Returns whether the stopping rule was met. */
  public boolean converged() {
    return result.status() == Status.CONVERGED;
  }

  /** Returns converged, iteration-limit, stalled, diverged or cancelled. */
  public String status() {
    return result.status().id();
  }

  /** Returns why the run ended and what to try. */
  public String message() {
    return result.message();
  }

  /** Returns a copy of u at the nodes. In 2-D the second coordinate runs fastest. */
  public double[] values() {
    return result.last().solution().clone();
  }

  /** Returns a copy of the nodes of each coordinate, of which there are one or two. */
  public List<double[]> nodes() {
    return result.inputs().grid().axes().stream().map(axis -> axis.nodes().clone()).toList();
  }

  /** Returns the number of steps taken. */
  public long iterations() {
    return result.last().iterations();
  }

  /** Returns ‖F(u) − f‖. */
  public double residual() {
    return result.last().residual();
  }

  /** Returns the error relative to {@code exact}, if that was given. */
  public OptionalDouble relativeError() {
    double error = result.last().relativeError();
    return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
  }

  /** Returns everything else too, as {@code meq solve --json} prints it. */
  public String toJson() {
    return Json.result(result).text();
  }

  /** Returns the summary that {@code meq solve} prints. */
  @Override
  public String toString() {
    return Summary.text(result);
  }
}
