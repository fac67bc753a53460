package org.dsm.monotone.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** A result that is made by hand, so that a test knows every number in it. F(u) is 1, 2, 3, … */
public final class MadeResult {
  private final Grid grid;
  private final Samples samples;
  private final double[] fitted;
  private final double[] data;
  private List<FittedConstant> constants = List.of();
  private List<EquationNoise> noise = List.of();
  private int[] missing = {};
  private int[] outliers = {};
  private Assessment.Band band;
  private List<Diagnostic> warnings = List.of();
  private int refined;

  public MadeResult(Grid grid, Samples samples) {
    this.grid = grid;
    this.samples = samples;
    fitted = IntStream.rangeClosed(1, samples.size()).asDoubleStream().toArray();
    data = Arrays.stream(fitted).map(value -> value + 0.25).toArray();
  }

  /** Returns one whose unknown lies on three nodes and whose data at some times. */
  public static MadeResult at(int equations, double... times) {
    Samples samples = Samples.at(List.of(new Samples.Coordinate("t", times)), equations);
    return new MadeResult(Grid.of(Axis.logarithmic("T", 0.1, 10, 3)), samples);
  }

  public MadeResult constants(FittedConstant... all) {
    constants = List.of(all);
    return this;
  }

  public MadeResult noise(EquationNoise... all) {
    noise = List.of(all);
    return this;
  }

  public MadeResult missing(int... indices) {
    missing = indices;
    Arrays.stream(indices).forEach(index -> data[index] = Double.NaN);
    return this;
  }

  public MadeResult outliers(int... indices) {
    outliers = indices;
    Arrays.stream(indices).forEach(index -> data[index] = 1000);
    return this;
  }

  /** The solution is 0, 1, 2, … */
  public MadeResult band(double half) {
    band = new Assessment.Band(solution(-half), solution(half));
    return this;
  }

  public MadeResult warning(Code code) {
    Fix fix = Fix.replace("Add <c>", Span.at(0), "c");
    warnings = List.of(Diagnostic.of(code, Span.at(0), "Something is amiss.", fix));
    return this;
  }

  /** The residuals are 4, 3, 2 and 1. */
  public MadeResult refined(int steps) {
    refined = steps;
    return this;
  }

  private double[] solution(double shift) {
    return IntStream.range(0, grid.size()).mapToDouble(node -> node + shift).toArray();
  }

  public Result result() {
    double[] steps = {0, 1, 2, 3};
    double[] none = Vectors.filled(4, Double.NaN);
    History history = new History(steps, new double[] {4, 3, 2, 1}, none, none, refined);
    String whyNoBand = band == null ? "A named method gives no band." : "";
    return new Result(
        new Source("a.meq", Path.of("."), ""),
        Status.CONVERGED,
        "It ended.",
        new Inputs(grid, samples, "u", data, null, 0.1, 0.3, null, Quantities.NONE),
        new Approach("conjugate", Map.of("features", 2.0), "Why.", List.of(), false, "No."),
        new Snapshot(3, Double.NaN, 0.1, 1, Double.NaN, solution(0), fitted, history),
        new Assessment(constants, noise, missing, outliers, band, whyNoBand, List.of(), Double.NaN),
        List.of(),
        Monotonicity.unknown(""),
        warnings,
        10,
        0.1);
  }
}
