package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.Variation;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Vectors;

/**
 * The solution under a Gaussian prior where F is a blur, in one Newton step from any other
 * solution. That one only fills in what lies past the borders, so the step is exact away from them.
 * The prior has the precision q·L·(L + ℓ)ᵖ for the negative Laplacian L, as Whittle's likelihood
 * chooses.
 */
final class WienerFilter {
  private static final int[] POWERS = {0, 1, 2, 4, 8};

  /** The data's powers are averaged in cells of this many to a decade of L and of the gain. */
  private static final double CELLS_PER_DECADE = 5;

  private static final int DECADES = 12;

  /** Where the signal is this far above the noise, any prior follows the data. */
  private static final double CLIP = 1e4;

  private final Problem problem;
  private final FilterModel model;
  private final double precision;
  private final double steepness;
  private final double[] ofMisfit;
  private final double[] ofBends;

  /** Frequencies that are alike: their number, and their means. */
  private record Cell(double count, double bend, double gain, double power) {}

  private record Shape(int power, double shift, double size, double evidence) {
    double precisionOverBend(double bend) {
      return size * Math.pow(bend + shift, power);
    }
  }

  private WienerFilter(Problem problem, FilterModel model, Coverage coverage, double sigma) {
    this.problem = problem;
    this.model = model;
    precision = 1 / (sigma * sigma);
    List<Cell> cells = cells(powers(coverage));
    Shape shape = likeliest(cells);
    steepness = steepness(shape, cells);
    ofMisfit = new double[model.gains().length];
    ofBends = new double[ofMisfit.length];
    for (int k = 0; k < ofMisfit.length; k++) {
      double prior = shape.precisionOverBend(model.bends()[k]);
      ofMisfit[k] = 1 / (model.gains()[k] + prior * model.bends()[k]);
      ofBends[k] = prior * ofMisfit[k];
    }
  }

  /** Returns the filter if F is a blur, and a rectangle of data has no gaps and one noise level. */
  static Optional<WienerFilter> of(WhitenedProblem whitened, FilterModel model, double sigma) {
    Problem problem = whitened.problem();
    return model.isExact() && whitened.noise().deviations().length == 1
        ? Optional.of(Coverage.of(problem.grid(), whitened.noise()))
            .filter(Coverage::isFull)
            .map(coverage -> new WienerFilter(problem, model, coverage, sigma))
        : Optional.empty();
  }

  /**
   * Returns the power of the frequency with which the signal's power falls where it meets the
   * noise.
   */
  double steepness() {
    return steepness;
  }

  /** Returns the variance at a node away from the borders. */
  double variance() {
    return model.mean(k -> ofMisfit[k]);
  }

  private static double steepness(Shape shape, List<Cell> cells) {
    double sum = 0;
    double weights = 0;
    for (Cell cell : cells) {
      double kept = cell.gain / (cell.gain + cell.bend * shape.precisionOverBend(cell.bend));
      double weight = cell.count * kept * kept * (1 - kept);
      sum += weight * 2 * (1 + shape.power * cell.bend / (cell.bend + shape.shift));
      weights += weight;
    }
    return sum / weights;
  }

  /** Returns the solution for some data. */
  double[] from(double[] u, double[] data) {
    Linearization at = problem.operator().linearize(u);
    double[] misfit = Vectors.sum(at.value(), -1, data);
    double[] slope = problem.functional(at, misfit);
    Vectors.multiply(problem.grid().weights(), slope, slope);
    double[] step = problem.newVector();
    model.filter().scale(ofMisfit, slope, step);
    double[] next = Vectors.sum(u, -precision, step);
    Vectors.addScaled(u, -1, problem.start(), step);
    // L is taken on the grid, where it meets no jump to the filter's padding.
    model.filter().scale(ofBends, new Variation(problem.grid()).bends(step), slope);
    Vectors.addScaled(next, -1, slope, next);
    problem.bounds().clip(next, next);
    return next;
  }

  private double[] powers(Coverage coverage) {
    double[] data = problem.misfit(problem.start());
    int columns = coverage.columns();
    double[] down = coverage.taperDown(data.length / columns);
    double[] across = coverage.taperAcross();
    double mean = Arrays.stream(data).sum() / coverage.samples();
    Arrays.setAll(data, i -> (data[i] - mean) * down[i / columns] * across[i % columns]);
    double[] powers = model.filter().powers(data);
    Vectors.scale(precision, powers, powers);
    return powers;
  }

  private List<Cell> cells(double[] powers) {
    int side = (int) (DECADES * CELLS_PER_DECADE);
    double[][] sums = new double[side * side][4];
    double strongest = Vectors.maxAbs(model.gains());
    double steepest = Vectors.maxAbs(model.bends());
    for (int k = 1; k < powers.length; k++) {
      double share = model.filter().share(k);
      double[] sum =
          sums[cell(model.bends()[k] / steepest) * side + cell(model.gains()[k] / strongest)];
      sum[0] += share;
      sum[1] += share * model.bends()[k];
      sum[2] += share * model.gains()[k];
      sum[3] += share * powers[k];
    }
    return Arrays.stream(sums)
        .filter(sum -> sum[0] > 0)
        .map(
            sum ->
                new Cell(sum[0], sum[1] / sum[0], sum[2] / sum[0], Math.min(CLIP, sum[3] / sum[0])))
        .toList();
  }

  private static int cell(double ratio) {
    return (int) Math.min(DECADES * CELLS_PER_DECADE - 1, -CELLS_PER_DECADE * Math.log10(ratio));
  }

  private Shape likeliest(List<Cell> cells) {
    Shape best = sized(cells, 0, 1);
    for (int power : POWERS) {
      for (double shift = 10; power > 0 && shift > model.bends()[0]; shift /= 4) {
        problem.operator().checkCancelled();
        Shape shape = sized(cells, power, shift);
        best = shape.evidence > best.evidence ? shape : best;
      }
    }
    return best;
  }

  private static Shape sized(List<Cell> cells, int power, double shift) {
    Shape unit = new Shape(power, shift, 1, 0);
    double[] signals =
        cells.stream()
            .mapToDouble(cell -> cell.gain / (cell.bend * unit.precisionOverBend(cell.bend)))
            .toArray();
    double peak = Vectors.maxAbs(signals);
    Prior best =
        Prior.bestBetween(
            Smoothness.NONE,
            peak * 1e-16,
            peak,
            size -> {
              double sum = 0;
              for (int k = 0; k < signals.length; k++) {
                double expected = Math.min(CLIP, 1 + signals[k] / size);
                sum -= cells.get(k).count * (Math.log(expected) + cells.get(k).power / expected);
              }
              return 1e3 * sum;
            });
    return new Shape(power, shift, best.penalty(), best.evidence());
  }
}
