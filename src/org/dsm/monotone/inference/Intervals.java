package org.dsm.monotone.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The 95 % intervals of u and of the constants. The errors of a fit, of the quadrature and of the
 * constants in a kernel add up as squares, on each side.
 *
 * @param undetermined the indices of the constants that the data does not fix
 */
public record Intervals(
    double[] lower,
    double[] upper,
    double[] lowerConstants,
    double[] upperConstants,
    List<Integer> undetermined) {
  private static final double NORMAL = 1.96;

  static Intervals of(
      WhitenedProblem whitened,
      Spread spread,
      Bias bias,
      double[] u,
      @Nullable KernelConstants searched) {

    ConstantTerms terms = whitened.terms();
    double[] constants = whitened.constants(u);
    double[] variances = new double[constants.length];
    Set<Integer> undetermined = new TreeSet<>();
    double signal = sizeOfData(whitened);
    for (int k = 0; k < terms.additive().length; k++) {
      double variance = whitened.variance(k, u, spread);
      variances[terms.additive()[k]] = variance;
      double term =
          Norm.L2.of(terms.problem().range(), terms.columns().get(k))
              / Norm.L2.ofOne(terms.problem().range());
      if (!(NORMAL * Math.sqrt(variance) * term < signal)) {
        undetermined.add(terms.additive()[k]);
      }
    }
    undetermined.addAll(tradedForALevel(whitened, u, variances));
    Sides ofU = new Sides(spread.variances(), bias.u());
    Sides ofConstants = new Sides(variances, bias.constants());
    if (searched != null) {
      addSearched(searched, terms, ofU, ofConstants, undetermined);
    }
    double[] lower = ofU.end(u, -1);
    double[] upper = ofU.end(u, 1);
    terms.problem().bounds().clip(lower, lower);
    terms.problem().bounds().clip(upper, upper);
    double[] least = ofConstants.end(constants, -1);
    double[] most = ofConstants.end(constants, 1);
    List<Constant> limits = terms.family().constants();
    Arrays.setAll(least, k -> Math.max(least[k], limits.get(k).lower()));
    Arrays.setAll(most, k -> Math.min(most[k], limits.get(k).upper()));
    return new Intervals(lower, upper, least, most, List.copyOf(undetermined));
  }

  /**
   * Returns the constants that make up for any level added to u. Their intervals look narrow, but
   * only because the prior holds u near its start. Bounds do fix the level.
   */
  private static List<Integer> tradedForALevel(
      WhitenedProblem whitened, double[] u, double[] variances) {
    Problem problem = whitened.problem();
    if (variances.length == 0 || !problem.bounds().isNone()) {
      return List.of();
    }
    double[] raised = Vectors.sum(u, Vectors.maxAbs(u), Vectors.filled(u.length, 1));
    double[] seen = Vectors.sum(problem.misfit(raised), -1, problem.misfit(u));
    double[] moved = Vectors.sum(whitened.constants(raised), -1, whitened.constants(u));
    boolean isUnseen = Math.sqrt(Vectors.dot(seen, seen)) < NORMAL * whitened.noise().sigma();
    return IntStream.range(0, moved.length)
        .filter(k -> isUnseen && moved[k] * moved[k] > variances[k])
        .boxed()
        .toList();
  }

  private static void addSearched(
      KernelConstants searched,
      ConstantTerms terms,
      Sides ofU,
      Sides ofConstants,
      Set<Integer> undetermined) {
    Optional<KernelConstants.Trial> centre = searched.trial(terms.values());
    List<List<ConstantSearch.Reach>> reaches = centre.isPresent() ? searched.reaches() : List.of();
    for (int j = 0; j < reaches.size(); j++) {
      int index = terms.others()[j];
      Constant constant = terms.family().constants().get(index);
      for (ConstantSearch.Reach reach : reaches.get(j)) {
        KernelConstants.Trial from = centre.orElseThrow();
        Optional<KernelConstants.Trial> to = searched.trial(reach.values());
        to.ifPresent(end -> ofU.add(from.u(), end.u()));
        double[] moved = to.map(end -> end.constants().clone()).orElse(reach.values());
        boolean isAtLimit = moved[index] <= constant.lower() || moved[index] >= constant.upper();
        if (!reach.isFound() && !isAtLimit) {
          moved[index] =
              Math.copySign(Double.POSITIVE_INFINITY, moved[index] - terms.values()[index]);
          undetermined.add(index);
        }
        ofConstants.add(to.isPresent() ? from.constants() : terms.values(), moved);
      }
      if (!searched.showsInFit(centre.orElseThrow(), reaches.get(j))) {
        undetermined.add(index);
      }
    }
  }

  /** Returns the standard deviation of the data's values, signal and noise together. */
  private static double sizeOfData(WhitenedProblem whitened) {
    double[] data = whitened.terms().problem().data();
    double mean = whitened.noise().used().mapToDouble(i -> data[i]).average().orElse(0);
    return Math.sqrt(
        whitened.noise().used().mapToDouble(i -> Math.pow(data[i] - mean, 2)).average().orElse(0));
  }

  /** The squared distances to the lower and the upper ends. */
  private static final class Sides {
    private final double[] below;
    private final double[] above;

    Sides(double[] variances, double[] bias) {
      below = variances;
      Arrays.setAll(below, i -> NORMAL * NORMAL * (variances[i] + bias[i] * bias[i]));
      above = below.clone();
    }

    void add(double[] from, double[] to) {
      for (int i = 0; i < from.length; i++) {
        (to[i] < from[i] ? below : above)[i] += Math.pow(to[i] - from[i], 2);
      }
    }

    /** Returns one end, in the room of its squares. */
    double[] end(double[] centre, int sign) {
      double[] end = sign < 0 ? below : above;
      Arrays.setAll(end, i -> centre[i] + sign * Math.sqrt(end[i]));
      return end;
    }
  }
}
