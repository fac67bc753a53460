package org.dsm.monotone.inference.constants;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Fits constants that many data sets share, by fitting the data sets one at a time.
 *
 * <p>It is expectation propagation with Laplace's approximation. A fit under the prior N(m, S) that
 * ends at θᵢ with the covariance Cᵢ shows its data's information, Λᵢ = Cᵢ⁻¹ − S⁻¹, and the slope of
 * its log-likelihood, S⁻¹(θᵢ − m). Their sums give a Newton step. Λᵢ is measured under a weak
 * prior, as it would be lost in the difference under a strong one. The slopes are then measured
 * again at the joint value, where each data set has what the others know as its prior. So no data
 * set need fix the constants alone. It costs about four fits of each.
 */
public final class Pooling {
  /**
   * What one data set says of the shared constants.
   *
   * @param freedom of the estimate of its noise's level, or infinity
   */
  public record Estimate(double[] values, double[][] covariance, double freedom) {}

  /** Fits every data set. */
  public interface Fits {
    /** Returns nothing for a fit that failed. No constants stand for those of the file. */
    List<Optional<Estimate>> under(IntFunction<TiedPrior> priors);
  }

  /** A data set's information, and its log-likelihood's slope at the joint value. */
  private record Site(DMatrixRMaj information, double[] slope, double freedom) {}

  private static final int MOST_ROUNDS = 12;
  private static final int MOST_CORRECTIONS = 3;

  /** The weak prior's variance, in that of an average data set alone. */
  private static final double WEAKNESS = 4;

  /** Steps, in standard deviations, below which a weak and a strong prior need not move again. */
  private static final double NEAR = 1;

  private static final double AT_REST = 0.1;

  /** This share of a prior's information stays in a sum, which can so always be inverted. */
  private static final double FLOOR = 1e-4;

  private final List<Constant> constants;
  private final int size;
  private final double[] values;
  private final double[] variances;
  private final Map<Integer, Site> sites = new TreeMap<>();
  private DMatrixRMaj information;
  private double widening = 1;
  private boolean isSettled;

  /** Fits. It throws whatever the fits throw. */
  public Pooling(List<Constant> constants, Fits fits) {
    this.constants = constants;
    size = constants.size();
    values = new double[size];
    variances = new double[size];
    information = new DMatrixRMaj(size, size);
    List<Optional<Estimate>> alone = fits.under(index -> TiedPrior.independent(List.of()));
    start(alone.stream().flatMap(Optional::stream).toList(), alone.size());
    for (int round = 0; round < MOST_ROUNDS && !isSettled; round++) {
      List<Constant> weak = priors(values, each(k -> WEAKNESS * alone.size() * variances[k]));
      double[] before = variances.clone();
      measure(fits.under(index -> TiedPrior.independent(weak)), weak);
      if (sites.isEmpty()) {
        return;
      }
      isSettled =
          step(weak) < NEAR
              && IntStream.range(0, size).allMatch(k -> variances[k] < WEAKNESS * before[k]);
    }
    for (int round = 0; isSettled && round < MOST_CORRECTIONS; round++) {
      List<Optional<Estimate>> fitted = fits.under(this::cavity);
      List<TiedPrior> used = IntStream.range(0, fitted.size()).mapToObj(this::cavity).toList();
      sites.replaceAll(
          (i, site) ->
              fitted.get(i).map(one -> site(site.information, one, used.get(i))).orElse(site));
      if (step(priors(values, variances)) < AT_REST) {
        break;
      }
    }
    widening = meierFactor();
  }

  /**
   * Returns what the variances grow by because the weights are estimates: a short data set whose
   * noise looks small by luck counts too much. The formula is Meier's, for a weighted mean.
   */
  private double meierFactor() {
    DMatrixRMaj covariance = inverse(information);
    double factor = 1;
    for (Site site : sites.values()) {
      double share =
          CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(covariance, site.information, null))
              / size;
      factor += 4 * share * (1 - share) / site.freedom;
    }
    return factor;
  }

  /** Returns whether the data sets together fix the constants. */
  public boolean isSettled() {
    return isSettled;
  }

  /** Returns the joint values as starts, with their standard deviations. */
  public List<Constant> joint() {
    return priors(values, each(k -> widening * variances[k]));
  }

  /**
   * Returns what all other data sets know, as a prior under which one comes to the joint values.
   */
  public TiedPrior cavity(int index) {
    Site own =
        sites.getOrDefault(index, new Site(new DMatrixRMaj(size, size), new double[size], 0));
    DMatrixRMaj others = CommonOps_DDRM.subtract(information, own.information, null);
    IntStream.range(0, size).forEach(k -> others.add(k, k, FLOOR / variances[k]));
    CommonOps_DDRM.divide(others, widening);
    return TiedPrior.balancing(joint(), inverse(others), own.slope);
  }

  /**
   * Starts from the medians of the fits that fix a constant alone, as the others end anywhere in a
   * valley. If there are none, the written start is the value and the scale.
   */
  private void start(List<Estimate> alone, int count) {
    for (int k = 0; k < size; k++) {
      int own = k;
      double written = constants.get(k).start();
      List<Estimate> fixing =
          alone.stream().filter(one -> Double.isFinite(one.covariance[own][own])).toList();
      double value = median(fixing, one -> one.values[own], Double.isNaN(written) ? 1 : written);
      double scale = value == 0 ? 1 : value * value;
      values[k] = value;
      variances[k] = median(fixing, one -> one.covariance[own][own], scale / WEAKNESS) / count;
    }
  }

  private static double median(
      List<Estimate> all, ToDoubleFunction<Estimate> part, double otherwise) {
    double[] sorted = all.stream().mapToDouble(part).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? otherwise : sorted[sorted.length / 2];
  }

  private void measure(List<Optional<Estimate>> fitted, List<Constant> prior) {
    sites.clear();
    for (int i = 0; i < fitted.size(); i++) {
      Estimate one = fitted.get(i).orElse(null);
      if (one != null) {
        DMatrixRMaj precision = new DMatrixRMaj(one.covariance);
        if (!MatrixFeatures_DDRM.hasUncountable(precision)
            && CommonOps_DDRM.invertSPD(precision, precision)) {
          sites.put(i, site(withoutPrior(precision, prior), one, TiedPrior.independent(prior)));
        }
      }
    }
  }

  /** Subtracts in the prior's units. What is then negative is an error of the intervals. */
  private DMatrixRMaj withoutPrior(DMatrixRMaj precision, List<Constant> prior) {
    double[] units = each(k -> prior.get(k).sigma());
    CommonOps_DDRM.multRows(units, precision);
    CommonOps_DDRM.multCols(precision, units);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    DMatrixRMaj own = new DMatrixRMaj(size, size);
    for (int k = eigen.decompose(precision) ? 0 : size; k < size; k++) {
      DMatrixRMaj vector = eigen.getEigenVector(k);
      CommonOps_DDRM.multAddTransB(
          Math.max(0, eigen.getEigenvalue(k).real - 1), vector, vector, own);
    }
    CommonOps_DDRM.divideRows(units, own);
    CommonOps_DDRM.divideCols(own, units);
    return own;
  }

  private Site site(DMatrixRMaj own, Estimate fit, TiedPrior prior) {
    double[] back = times(own, Vectors.sum(prior.values(fit.values), -1, values));
    return new Site(own, Vectors.sum(back, 1, prior.slope(fit.values)), fit.freedom);
  }

  private static double pull(Constant prior, double value) {
    return prior.isKnownRoughly() ? (value - prior.start()) / Math.pow(prior.sigma(), 2) : 0;
  }

  /** Takes a Newton step within the limits, and returns its length in standard deviations. */
  private double step(List<Constant> scale) {
    // What the file says of a constant counts once, however many data sets there are.
    double[] slope = each(k -> -pull(constants.get(k), values[k]));
    information =
        CommonOps_DDRM.diag(
            each(
                k ->
                    Math.pow(constants.get(k).sigma(), -2)
                        + FLOOR * Math.pow(scale.get(k).sigma(), -2)));
    for (Site site : sites.values()) {
      CommonOps_DDRM.addEquals(information, site.information);
      Arrays.setAll(slope, k -> slope[k] + site.slope[k]);
    }
    DMatrixRMaj covariance = inverse(information);
    double[] free = times(covariance, slope);
    double[] step = each(k -> within(k, values[k] + free[k]) - values[k]);
    Arrays.setAll(values, k -> within(k, values[k] + step[k]));
    Arrays.setAll(variances, k -> covariance.get(k, k));
    for (Site site : sites.values()) {
      double[] change = times(site.information, step);
      Arrays.setAll(site.slope, k -> site.slope[k] - change[k]);
    }
    return Math.sqrt(Vectors.dot(step, times(information, step)));
  }

  private List<Constant> priors(double[] means, double[] spread) {
    return IntStream.range(0, size)
        .mapToObj(
            k -> {
              Constant own = constants.get(k);
              return new Constant(
                  own.name(), within(k, means[k]), own.lower(), own.upper(), Math.sqrt(spread[k]));
            })
        .toList();
  }

  private double within(int k, double value) {
    return Numbers.clamp(value, constants.get(k).lower(), constants.get(k).upper());
  }

  /** Where rounding has made a matrix indefinite, its diagonal stands in for it. */
  private DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    return CommonOps_DDRM.invertSPD(matrix.copy(), inverse)
        ? inverse
        : CommonOps_DDRM.diag(each(k -> 1 / Math.abs(matrix.get(k, k))));
  }

  private double[] times(DMatrixRMaj matrix, double[] vector) {
    return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(size, 1, vector), null).data;
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }
}
