package org.dsm.monotone.inference.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.linear.CyclicFilter;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * F′ taken for a filter of one function, which is the same at every node. That is exact for a blur,
 * and good enough elsewhere to precondition steps and to size a band. All sums are plain, and in
 * units of the noise.
 */
public final class FilterModel {
  private static final double[] IMPULSE_PLACES = {0.5, 0.3, 0.62};
  private static final int MANY_IMPULSES = 32;

  /** The responses of a blur differ by less than this part of its largest gain. */
  private static final double ALIKE = 0.01;

  /** Borders pass this much of a blur's largest gain at every frequency, so steps trust no less. */
  private static final double LEAKAGE = 1e-4;

  /** The preconditioner is tabulated again once the prior's weight has changed by this factor. */
  private static final double STALE = 1.3;

  /** F′ᵀF′ of projections reaches far, so the filter has a gap of one part in this many. */
  private static final int GAP = 8;

  private final CyclicFilter filter;
  private final double[] gains;
  private final double[] symbol;
  private final double[] inverse;
  private final boolean isExact;
  private final double steepest;
  private final double[] seen;
  private double tabulated = Double.NaN;

  /**
   * What impulses show of F′ᵀF′.
   *
   * @param seen its image of the constant 1, which for a blur tells how well data sees each node
   * @param isExact whether F is a blur of one picture into another, the same everywhere
   * @param isApart whether no sample that sees this function sees another
   */
  record Gains(
      CyclicFilter filter, double[] values, double[] seen, boolean isExact, boolean isApart) {
    /** Returns those of each function. */
    static List<Gains> of(Problem problem, double[] u, double sigma, int[] nodes) {
      Linearization at = problem.operator().linearize(u);
      return IntStream.range(0, problem.grid().fields())
          .mapToObj(field -> of(problem, at, field, 1 / (sigma * sigma), nodes))
          .toList();
    }

    private static Gains of(
        Problem problem, Linearization at, int field, double precision, int[] nodes) {
      Grid grid = problem.grid().single();
      int columns = grid.columns();
      int rows = grid.size() / columns;
      // With no gap between them, opposite ends would pull at each other.
      int gap = problem.range().isGrid() ? Integer.MAX_VALUE : GAP;
      CyclicFilter filter =
          new CyclicFilter(
              rows,
              columns,
              rows == 1 ? 0 : 2 + rows / gap,
              rows == 1 ? columns : 2 + columns / gap);
      double[] gains = new double[filter.bins()];
      List<double[]> responses = new ArrayList<>();
      for (int node : nodes) {
        double[] impulse = problem.newVector();
        impulse[field * grid.size() + node] = 1;
        double[] response = powers(problem, at, impulse, field, filter);
        Vectors.scale(precision, response, response);
        Vectors.addScaled(gains, 1.0 / nodes.length, response, gains);
        responses.add(response);
      }
      double[] one = problem.newVector();
      Arrays.fill(one, field * grid.size(), (field + 1) * grid.size(), 1);
      double[] ofOne = problem.newData();
      at.apply(one, ofOne);
      double[] all = problem.functional(at, ofOne);
      double[] seen = problem.grid().part(all, field);
      boolean isApart =
          IntStream.range(0, all.length).allMatch(i -> all[i] == 0 || i / grid.size() == field);
      boolean averages = gains[0] > Vectors.maxAbs(gains) / 2;
      Arrays.setAll(
          seen,
          i ->
              averages
                  ? Math.abs(seen[i]) * grid.weights()[i] * precision
                  : Double.POSITIVE_INFINITY);
      double tolerance = ALIKE * Vectors.maxAbs(gains);
      boolean isExact =
          problem.operator().traits().linear()
              && problem.range().isGrid()
              && responses.stream()
                  .allMatch(
                      response ->
                          IntStream.range(0, gains.length)
                              .allMatch(k -> Math.abs(response[k] - gains[k]) < tolerance));
      // A fitted offset takes the mean out of each response, even where F′ does see a constant u.
      gains[0] = Math.max(gains[0], Vectors.dot(ofOne, ofOne) * precision / grid.size());
      return new Gains(filter, gains, seen, isExact, isApart);
    }

    private static double[] powers(
        Problem problem, Linearization at, double[] impulse, int field, CyclicFilter filter) {
      double[] response = problem.newData();
      at.apply(impulse, response);
      Samples range = problem.range();
      if (range.grid().isEmpty()) {
        double[] normal = problem.functional(at, response);
        Vectors.multiply(problem.grid().weights(), normal, normal);
        return Arrays.stream(filter.powers(problem.grid().part(normal, field)))
            .map(Math::sqrt)
            .toArray();
      }
      double[] sum = new double[filter.bins()];
      for (int equation = 0; equation < range.equations(); equation++) {
        Vectors.addScaled(sum, 1, filter.powers(range.part(response, equation)), sum);
      }
      return sum;
    }
  }

  FilterModel(Gains ofData, Reweighting prior) {
    filter = ofData.filter;
    gains = ofData.values;
    seen = ofData.seen;
    isExact = ofData.isExact;
    symbol = filter.tabulate(prior::symbol);
    symbol[0] = Math.max(symbol[0], 1 / Math.pow(Math.max(filter.rows(), filter.columns()), 2));
    steepest = Vectors.maxAbs(symbol);
    inverse = new double[gains.length];
  }

  /**
   * Returns the nodes of the impulses. How samples of their own fall between the nodes changes the
   * gain at each, so only a mean over many gives an evidence that compares between constants.
   */
  static int[] impulses(Problem problem, FitSettings.Effort effort) {
    Grid grid = problem.grid().single();
    int columns = grid.columns();
    return problem.range().isGrid() || effort != FitSettings.Effort.QUICK
        ? Arrays.stream(IMPULSE_PLACES).mapToInt(place -> nodeAt(grid, place)).toArray()
        : IntStream.rangeClosed(1, MANY_IMPULSES)
            .map(
                k ->
                    inMiddleHalf(k * Math.sqrt(2), grid.size() / columns) * columns
                        + inMiddleHalf(k * Math.sqrt(3), columns))
            .toArray();
  }

  private static int inMiddleHalf(double turns, int nodes) {
    return (int) ((0.25 + turns % 1 / 2) * nodes);
  }

  public static int nodeAt(Grid grid, double fraction) {
    int node = 0;
    for (Axis axis : grid.axes()) {
      node = node * axis.size() + (int) (fraction * axis.size());
    }
    return node;
  }

  /** Applies about (F′ᵀF′ + weight·DᵀD)⁻¹. */
  void solve(double weight, double[] in, double[] out) {
    if (!(weight < STALE * tabulated && tabulated < STALE * weight)) {
      tabulated = weight;
      double floor = isExact ? LEAKAGE * Vectors.maxAbs(gains) : 0;
      for (int k = 0; k < inverse.length; k++) {
        inverse[k] = 1 / (gains[k] + floor + weight * symbol[k]);
      }
    }
    filter.scale(inverse, in, out);
    // Margins and gaps are far softer than the filter takes them to be.
    double ofPrior = weight * steepest;
    for (int i = 0; i < out.length; i++) {
      out[i] += in[i] / (seen[i] + ofPrior);
    }
  }

  /** Returns the variance at a node under the prior ½·weight·Σ|Du|². */
  double variance(double weight) {
    return mean(k -> 1 / (gains[k] + weight * symbol[k]));
  }

  /** Returns the part of that which is detail that the prior has smoothed away, and not noise. */
  double squaredBias(double weight) {
    return mean(k -> weight * symbol[k] / Math.pow(gains[k] + weight * symbol[k], 2));
  }

  /** Returns the variance at a node without data, for the weight 1. */
  double priorVariance() {
    return mean(k -> 1 / symbol[k]);
  }

  /** Returns the expected square of the error of Du under that prior. */
  double varianceOfTerms(double weight) {
    return mean(k -> symbol[k] / (gains[k] + weight * symbol[k]));
  }

  /** Returns the share of the unknowns that the data decides under that prior. */
  double resolved(double weight) {
    return mean(k -> gains[k] / (gains[k] + weight * symbol[k]));
  }

  /** Returns what that prior's freedom takes off its log evidence, for each node. */
  double complexity(double weight) {
    return mean(k -> Math.log1p(gains[k] / (weight * symbol[k]))) / 2;
  }

  /** Returns the geometric mean of the highest gain and of those at which that prior takes over. */
  double middlingGain(double weight) {
    return Math.sqrt(Vectors.maxAbs(gains) * resolved(weight) / variance(weight));
  }

  /** Returns the diagonal of F′ᵀF′. */
  double strength() {
    return mean(k -> gains[k]);
  }

  /** Returns the mean over all frequencies. */
  private double mean(IntToDoubleFunction ofBin) {
    double sum = 0;
    for (int k = 0; k < gains.length; k++) {
      sum += filter.share(k) * ofBin.applyAsDouble(k);
    }
    return sum;
  }
}
