package org.dsm.monotone.inference.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.WhitenedProblem;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Tells whether the data of a blur needs signal from outside the grid. Without any, it would sink
 * towards each border, where part of the kernel sees nothing. A strip along each border gets a
 * small dense model with and without a margin, and their marginal likelihoods are compared.
 */
public final class BorderEvidence {
  /** Odds of 20,000 to 1, since the strip's model is rough. */
  private static final double DECISIVE = 10;

  /** The part of the kernel's mass that does not count towards its reach. */
  private static final double TAIL = 1e-4;

  /** F is no blur if its image of 1 differs from a blur's by this part of the kernel's mass. */
  private static final double UNLIKE = 0.05;

  private static final int BINS = 24;
  private static final int SAMPLES_PER_BIN = 8;
  private static final int CELLS = 64;
  private static final double REACHES = 2.5;

  /** Orders, and lengths as parts of the strip. */
  private static final double[][] PRIORS = {{0.5, 3}, {1.5, 1}, {4.5, 0.3}, {4.5, 1.5}};

  /** The variance of a level that is next to unknown, beside 1 for the signal about it. */
  private static final double VAGUE = 30;

  /** The log evidence with no margin, with an offset in its place, and with a margin. */
  private record Verdict(double closed, double offset, double open) {
    static final Verdict NONE = new Verdict(0, 0, 0);

    Verdict plus(Verdict other) {
      return new Verdict(closed + other.closed, offset + other.offset, open + other.open);
    }
  }

  private BorderEvidence() {}

  /** Returns false too if F is not a linear blur of limited reach on even nodes. */
  public static boolean favoursMargin(WhitenedProblem whitened) {
    Problem problem = whitened.terms().problem();
    Grid grid = problem.grid();
    Samples range = problem.range();
    Operator.Traits traits = problem.operator().traits();
    boolean isLine = grid.dimensions() == 1 && range.dimensions() == 1;
    if (!traits.linear()
        || traits.differential()
        || range.equations() > 1
        || grid.fields() > 1
        || !range.isContinuous()
        || !(range.isGrid() || isLine)
        || !grid.isContinuous()
        || !grid.axes().stream().allMatch(axis -> axis.unwarped().isEvenlySpaced())) {
      return false;
    }
    boolean hasOffset = whitened.terms().additive().length > 0;
    Verdict sum = Verdict.NONE;
    for (int dimension = 0; dimension < grid.dimensions(); dimension++) {
      BorderProfile profile = BorderProfile.of(problem, whitened.noise(), dimension);
      sum = sum.plus(atStart(profile, hasOffset)).plus(atStart(profile.mirrored(), hasOffset));
    }
    return sum.open > sum.closed + DECISIVE && sum.open > sum.offset - DECISIVE;
  }

  private static Verdict atStart(BorderProfile profile, boolean hasOffset) {
    int reach = profile.reach(TAIL);
    int size = profile.axis().size();
    double end = Math.min(Math.max(BINS, REACHES * reach), size - 1.0 - reach);
    int[] strip =
        IntStream.range(0, profile.places().length)
            .filter(k -> profile.places()[k] >= 0 && profile.places()[k] <= end)
            .toArray();
    // A kernel that the middle row does not hold whole has no limited reach.
    if (reach == 0
        || reach >= Math.min(profile.centre(), size - 1 - profile.centre())
        || strip.length < BINS / 3) {
      return Verdict.NONE;
    }
    int nodes = (int) end + 2 * reach + 2;
    int perCell = (nodes + CELLS - 1) / CELLS;
    int cells = (nodes + perCell - 1) / perCell;
    int bins = Math.min(BINS, strip.length);
    double[][] open = new double[bins][cells];
    double[][] closed = new double[bins][cells];
    double[] data = new double[bins];
    double[] level = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      int first = bin * strip.length / bins;
      int members = Math.min(SAMPLES_PER_BIN, (bin + 1) * strip.length / bins - first);
      int[] own = Arrays.copyOfRange(strip, first, first + members);
      double unit =
          1
              / Math.sqrt(
                  Arrays.stream(own).mapToDouble(k -> Math.pow(profile.deviations()[k], 2)).sum());
      double ofOne = 0;
      for (int k : own) {
        data[bin] += unit * profile.values()[k];
        level[bin] += unit * profile.mass();
        ofOne += unit * profile.ofOne()[k];
        for (int j = 0; j < nodes; j++) {
          double weight = unit * profile.weight(profile.places()[k], j - reach);
          open[bin][j / perCell] += weight;
          closed[bin][j / perCell] += weight * profile.inside(j - reach);
        }
      }
      if (!(Math.abs(Arrays.stream(closed[bin]).sum() - ofOne) < UNLIKE * level[bin])) {
        return Verdict.NONE;
      }
    }
    double[] none = new double[bins];
    double offset = evidence(closed, level, data);
    return hasOffset
        ? new Verdict(offset, offset, evidence(open, level, data))
        : new Verdict(evidence(closed, none, data), offset, evidence(open, none, data));
  }

  /**
   * Returns the best log evidence of whitened data, for rows on cells and the term of an offset.
   */
  private static double evidence(double[][] rows, double[] offset, double[] data) {
    Grid cells = Grid.of(Axis.midpoints("", 0, 1, rows[0].length));
    double[] sums = Arrays.stream(rows).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double[] lifted = new double[cells.size()];
    double best = Double.NEGATIVE_INFINITY;
    for (double[] prior : PRIORS) {
      Covariance covariance =
          new Covariance(cells, new Smoothness(prior[0], prior[1], Envelope.FLAT));
      double unit = cells.size() / covariance.variances()[0];
      DMatrixRMaj gram = new DMatrixRMaj(rows.length, rows.length);
      for (int i = 0; i < rows.length; i++) {
        covariance.apply(rows[i], lifted);
        for (int j = 0; j < rows.length; j++) {
          gram.set(
              i,
              j,
              unit * Vectors.dot(rows[j], lifted)
                  + VAGUE * (sums[i] * sums[j] + offset[i] * offset[j]));
        }
      }
      best = Math.max(best, evidence(gram, data));
    }
    return best;
  }

  /** Takes the best size of the signal, and the best noise that is no less than the known one. */
  private static double evidence(DMatrixRMaj gram, double[] data) {
    int size = data.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(gram)) {
      return Double.NaN;
    }
    double[] values = new double[size];
    double[] powers = new double[size];
    Arrays.setAll(values, k -> Math.max(0, eigen.getEigenvalue(k).real));
    Arrays.setAll(powers, k -> Math.pow(Vectors.dot(eigen.getEigenVector(k).data, data), 2));
    double best = Double.NEGATIVE_INFINITY;
    double largest = Vectors.maxAbs(values);
    for (double ratio = 1; ratio < 1e14; ratio *= 2) {
      double squares = 0;
      double logarithms = 0;
      for (int k = 0; k < size; k++) {
        double variance = 1 + ratio * values[k] / largest;
        squares += powers[k] / variance;
        logarithms += Math.log(variance);
      }
      double noise = Math.max(1, squares / size);
      best = Math.max(best, -(squares / noise + logarithms + size * Math.log(noise)) / 2);
    }
    return best;
  }
}
