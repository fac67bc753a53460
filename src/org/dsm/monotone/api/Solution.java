package org.dsm.monotone.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Draws;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.solver.Status;

/**
 * How a run ended, and its best iterate. Ask {@link #converged} and {@link #doubts} before trusting
 * the values.
 */
public final class Solution {
  /** Limits between which u lies at each node with a probability of 95 %. */
  public record Band(double[] lower, double[] upper) {}

  /** One solution that the data allows: values as {@link #values} has them, and the constants. */
  public record Draw(double[] values, Map<String, Double> constants) {}

  /**
   * A constant or a report with its 95 % interval, whose ends may be infinite, and are NaN if it
   * has none.
   */
  public record Constant(double value, double lower, double upper) {}

  /** A report with its 95 % band, and with each of its coordinates at every point. */
  public record Curve(
      List<double[]> coordinates, double[] values, double[] lower, double[] upper) {}

  /**
   * The noise of one equation's samples.
   *
   * @param sigma the root mean square of the samples' standard deviations, in the units of f
   * @param correlation that of neighbouring samples
   * @param growth the power of the signal's size that the deviation grows with: 0, 0.5 or 1
   */
  public record Noise(double sigma, double correlation, double growth) {}

  /**
   * A reason not to trust the values, even if the run converged.
   *
   * @param code such as missing-constant, poor-fit or underdetermined
   */
  public record Doubt(String code, String message) {}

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

  /** Returns what speaks against the formula or the fit. As a rule there is nothing. */
  public List<Doubt> doubts() {
    return DoubtCodes.among(result.warnings()).stream()
        .map(warning -> new Doubt(warning.code().id(), warning.message()))
        .toList();
  }

  /**
   * Returns a copy of u at the nodes. In 2-D the second coordinate runs fastest. Several unknown
   * functions follow each other.
   */
  public double[] values() {
    return result.last().solution().clone();
  }

  /** Returns the names of the unknown functions, in the order of {@link #values}. */
  public List<String> unknowns() {
    return result.inputs().unknowns();
  }

  /** Returns F(u) − f where u lies on an obstacle and 0 elsewhere, if the bounds are obstacles. */
  public Optional<double[]> reaction() {
    return Contact.of(result).map(Contact::reaction);
  }

  /** Returns a copy of the nodes of each coordinate, of which there are one or two. */
  public List<double[]> nodes() {
    return result.inputs().grid().axes().stream().map(axis -> axis.nodes().clone()).toList();
  }

  /** Returns a copy of the band around the values, if the run gives one. */
  public Optional<Band> band() {
    return Optional.ofNullable(result.assessment().band())
        .map(band -> new Band(band.lower().clone(), band.upper().clone()));
  }

  /**
   * Returns so many solutions that the data allows, if the run gives a band, and else none. They
   * are draws from the posterior, so the spread of any quantity over them is its uncertainty. A
   * longer list starts with a shorter one. On a large problem each costs about one solve.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public List<Draw> draws(int count) {
    List<FittedConstant> names = result.assessment().constants();
    List<Draw> all = new ArrayList<>();
    for (Draws.Draw draw :
        result
            .assessment()
            .draws()
            .map(draws -> draws.first(count, Thread.currentThread()::isInterrupted))
            .orElse(List.of())) {
      Map<String, Double> constants = new LinkedHashMap<>();
      names.forEach(constant -> constants.put(constant.name(), draw.constants()[constants.size()]));
      all.add(new Draw(draw.u(), Collections.unmodifiableMap(constants)));
    }
    return all;
  }

  /**
   * Returns whether the equations, and so {@link #noise}, come as real and imaginary parts in turn.
   */
  public boolean isComplex() {
    return result.inputs().samples().isComplex();
  }

  /** Returns the unknown constants by name. */
  public Map<String, Constant> constants() {
    return byName(result.assessment().constants());
  }

  /** Returns the reports that are numbers, by name. One that has no value is NaN. */
  public Map<String, Constant> reports() {
    return byName(result.assessment().answers().numbers());
  }

  /** Returns the reports that depend on a coordinate, by name. */
  public Map<String, Curve> curves() {
    Map<String, Curve> curves = new LinkedHashMap<>();
    for (Answers.Curve curve : result.assessment().answers().curves()) {
      curves.put(
          curve.name(),
          new Curve(
              curve.places().stream().map(place -> place.values().clone()).toList(),
              curve.values().clone(),
              curve.lower().clone(),
              curve.upper().clone()));
    }
    return Collections.unmodifiableMap(curves);
  }

  /** Returns the correlations in the order of {@link #constants}; none if they are not known. */
  public double[][] correlations() {
    return Arrays.stream(result.assessment().answers().correlations())
        .map(double[]::clone)
        .toArray(double[][]::new);
  }

  private static Map<String, Constant> byName(List<FittedConstant> numbers) {
    Map<String, Constant> constants = new LinkedHashMap<>();
    for (FittedConstant fitted : numbers) {
      constants.put(fitted.name(), new Constant(fitted.value(), fitted.lower(), fitted.upper()));
    }
    return Collections.unmodifiableMap(constants);
  }

  /** Returns the noise of each equation; none for exact data. */
  public List<Noise> noise() {
    return result.assessment().noise().stream()
        .map(noise -> new Noise(noise.sigma(), noise.correlation(), noise.growth()))
        .toList();
  }

  /** Returns a copy of F(u) at the samples, one equation after the other. */
  public double[] fitted() {
    return result.last().fitted().clone();
  }

  /** Returns the indices into {@link #fitted} of the samples that had no value. */
  public int[] missing() {
    return result.assessment().missing().clone();
  }

  /** Returns the indices into {@link #fitted} of the samples that were left out as outliers. */
  public int[] outliers() {
    return result.assessment().outliers().clone();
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
