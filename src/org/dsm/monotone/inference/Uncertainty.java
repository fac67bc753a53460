package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.inference.constants.ConstantSearch;
import org.dsm.monotone.inference.constants.KernelConstants;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What is left open about u and the constants. Its parts are independent: the {@link Posterior} of
 * a fit, the noise's level, each conjugate direction of the constants in a kernel, and the
 * quadrature's error. A draw takes one of each, and the intervals add them as squares, on each
 * side.
 */
public final class Uncertainty {
  /** The standard deviations from the centre to each end of a 95 % interval. */
  public static final double NORMAL = 1.96;

  /**
   * A share of the data's spread that is plain on its chart. If u can make up for so much of a
   * constant's term, it is the prior that divides the data between them.
   */
  private static final double PLAIN = 0.1;

  private final WhitenedProblem whitened;
  private final Posterior posterior;
  private final double[] u;
  private final double[] constants;
  private final double levelVariance;
  private final Optional<double[]> gridError;

  /** The ends of the 95 % interval of each cause besides the fit's own. */
  private final List<List<Shift>> causes = new ArrayList<>();

  /** For each additive constant that has one, the function by whose product with u it falls. */
  private final Map<Integer, double[]> functionals = new TreeMap<>();

  /** The sides on which the data does not limit a constant. */
  private final Set<Integer> openBelow = new TreeSet<>();

  private final Set<Integer> openAbove = new TreeSet<>();
  private final Set<Integer> setByPrior = new TreeSet<>();

  /** One solution that the data allows, with its constants. */
  public record Draw(double[] u, double[] constants) {}

  /**
   * Gathers the parts.
   *
   * @param ofGrid the quadrature's effect, which counts as one standard deviation
   * @param ofSteps likewise, the way back to the fit if steps have gone on from it
   * @param levelVariance that of the logarithm of the noise's level
   */
  Uncertainty(
      WhitenedProblem whitened,
      Posterior posterior,
      double[] u,
      Optional<Shift> ofGrid,
      Optional<Shift> ofSteps,
      double levelVariance,
      @Nullable KernelConstants searched) {
    this.whitened = whitened;
    this.posterior = posterior;
    this.u = u;
    gridError = ofGrid.map(Shift::u);
    this.levelVariance = levelVariance;
    constants = whitened.constants(u);
    for (int k = 0; k < whitened.terms().additive().length; k++) {
      int index = k;
      whitened.functional(k, u).ifPresent(functional -> functionals.put(index, functional));
    }
    for (Shift bias : Stream.concat(ofGrid.stream(), ofSteps.stream()).toList()) {
      List<Shift> ends = List.of(Shift.none(whitened), Shift.none(whitened));
      ends.get(0).add(-NORMAL, bias);
      ends.get(1).add(NORMAL, bias);
      causes.add(ends);
    }
    if (searched != null) {
      searched.trial(whitened.terms().values()).ifPresent(centre -> addSearched(searched, centre));
    }
  }

  private void addSearched(KernelConstants searched, KernelConstants.Trial centre) {
    ConstantTerms terms = whitened.terms();
    List<List<ConstantSearch.Reach>> reaches = searched.reaches();
    for (int j = 0; j < reaches.size(); j++) {
      int index = terms.others()[j];
      Constant constant = terms.family().constants().get(index);
      List<Shift> ends = new ArrayList<>();
      for (ConstantSearch.Reach reach : reaches.get(j)) {
        double[] values = reach.values();
        ends.add(
            searched
                .trial(values)
                .map(end -> Shift.between(centre, end))
                .orElseGet(
                    () ->
                        new Shift(new double[u.length], Vectors.sum(values, -1, terms.values()))));
        if (!reach.isFound()
            && values[index] > constant.lower()
            && values[index] < constant.upper()) {
          (values[index] < terms.values()[index] ? openBelow : openAbove).add(index);
        }
      }
      causes.add(ends);
      if (!constant.isKnownRoughly() && !searched.showsInFit(centre, reaches.get(j))) {
        setByPrior.add(index);
      }
    }
  }

  /** Returns how u moves if the quadrature's error is added to the data, where that is known. */
  public Optional<double[]> gridError() {
    return gridError;
  }

  /** Returns a draw, which is the same for the same index. It is within the bounds and limits. */
  public synchronized Draw draw(int index) {
    SplittableRandom random = new SplittableRandom(-1L - index);
    double[] error = posterior.error(index);
    Shift ofFit = new Shift(error, whitened.constantsOfNoise(random));
    functionals.forEach(
        (k, functional) ->
            ofFit.constants()[whitened.terms().additive()[k]] -=
                whitened.problem().grid().dot(functional, error));
    Shift sum = new Shift(u.clone(), constants.clone());
    sum.add(Math.exp(levelVariance + Math.sqrt(levelVariance) * random.nextGaussian()), ofFit);
    for (List<Shift> ends : causes) {
      double share = random.nextGaussian() / NORMAL;
      sum.add(Math.abs(share), ends.get(share < 0 ? 0 : 1));
    }
    whitened.problem().bounds().clip(sum.u(), sum.u());
    return new Draw(sum.u(), withinLimits(sum.constants()));
  }

  public synchronized Intervals intervals() {
    ConstantTerms terms = whitened.terms();
    double[] variances = new double[constants.length];
    Set<Integer> undetermined = new TreeSet<>(setByPrior);
    double plain = Math.hypot(PLAIN * sizeOfData(whitened), NORMAL * whitened.noise().sigma());
    for (int k = 0; k < terms.additive().length; k++) {
      double[] functional = functionals.get(k);
      double byU = functional == null ? Double.POSITIVE_INFINITY : posterior.variance(functional);
      variances[terms.additive()[k]] = whitened.varianceByNoise(k) + byU;
      double term =
          Norm.L2.of(terms.problem().range(), terms.columns().get(k))
              / Norm.L2.ofOne(terms.problem().range());
      if (!(NORMAL * Math.sqrt(byU) * term < plain)) {
        undetermined.add(terms.additive()[k]);
      }
    }
    undetermined.addAll(openBelow);
    undetermined.addAll(openAbove);
    double[] ofU = posterior.variances();
    double[] lower = end(u, ofU, Shift::u, -1);
    double[] upper = end(u, ofU, Shift::u, 1);
    terms.problem().bounds().clip(lower, lower);
    terms.problem().bounds().clip(upper, upper);
    double[] least = end(constants, variances, Shift::constants, -1);
    double[] most = end(constants, variances, Shift::constants, 1);
    openBelow.forEach(index -> least[index] = Double.NEGATIVE_INFINITY);
    openAbove.forEach(index -> most[index] = Double.POSITIVE_INFINITY);
    return new Intervals(
        lower, upper, withinLimits(least), withinLimits(most), List.copyOf(undetermined));
  }

  private double[] end(
      double[] centre, double[] variances, Function<Shift, double[]> part, int sign) {
    double[] squares = new double[centre.length];
    Vectors.scale(NORMAL * NORMAL * Math.exp(4 * levelVariance), variances, squares);
    for (double[] move : causes.stream().flatMap(List::stream).map(part).toList()) {
      Arrays.setAll(squares, i -> squares[i] + (sign * move[i] > 0 ? move[i] * move[i] : 0));
    }
    Arrays.setAll(squares, i -> centre[i] + sign * Math.sqrt(squares[i]));
    return squares;
  }

  private double[] withinLimits(double[] values) {
    List<Constant> limits = whitened.terms().family().constants();
    Arrays.setAll(
        values, k -> Math.max(limits.get(k).lower(), Math.min(limits.get(k).upper(), values[k])));
    return values;
  }

  /** Returns the standard deviation of the data's values, signal and noise together. */
  private static double sizeOfData(WhitenedProblem whitened) {
    double[] data = whitened.terms().problem().data();
    double mean = whitened.noise().used().mapToDouble(i -> data[i]).average().orElse(0);
    return Math.sqrt(
        whitened.noise().used().mapToDouble(i -> Math.pow(data[i] - mean, 2)).average().orElse(0));
  }
}
