package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * Finds the covariance with the most evidence: white noise, or a Matérn covariance from rough to
 * almost Gaussian, with its length climbed to in factors of two.
 *
 * @param triesWhite whether plain L² is among them
 * @param envelopes those to try beside the flat one
 */
public record PriorSearch(
    double shortest,
    double longest,
    List<Double> orders,
    boolean triesWhite,
    List<Envelope> envelopes) {
  /** Odds of 20,000 to 1, below which a prior has no share worth computing. */
  public static final double RULED_OUT = 10;

  private static final List<Double> ORDERS = List.of(0.5, 1.5, 2.5, Smoothness.HIGHEST_ORDER);
  private static final double FIRST_LENGTH = 0.32;
  private static final double LONGEST = 6;

  /** Curves with a derivative that turn only a few times. */
  public static final PriorSearch GENTLE =
      new PriorSearch(0.15, LONGEST, ORDERS.subList(1, 4), false, List.of());

  /** Returns the search of all that a grid can hold. */
  public static PriorSearch on(Grid grid, List<Envelope> envelopes) {
    int nodes = grid.axes().stream().mapToInt(Axis::size).max().orElseThrow();
    return new PriorSearch(
        1.5 / nodes, LONGEST, grid.isContinuous() ? ORDERS : List.of(), true, envelopes);
  }

  /** Returns the same with no envelope, and no order above one. */
  public static PriorSearch upTo(double order, Grid grid) {
    PriorSearch all = on(grid, List.of());
    return new PriorSearch(
        all.shortest,
        LONGEST,
        all.orders.stream().filter(one -> one <= order).toList(),
        !grid.isContinuous(),
        List.of());
  }

  /**
   * Returns the same without a signal that is itself white, which would only compete with noise.
   */
  public static PriorSearch besideNoise(Grid grid) {
    PriorSearch all = on(grid, List.of());
    return new PriorSearch(all.shortest, LONGEST, all.orders, !grid.isContinuous(), List.of());
  }

  /** Returns the search of those covariances that a spectrum shows and iterations can afford. */
  public static PriorSearch bySpectrum(Grid grid) {
    int nodes = grid.axes().stream().mapToInt(Axis::size).max().orElseThrow();
    return new PriorSearch(1.0 / nodes, FIRST_LENGTH, ORDERS.subList(0, 3), true, List.of());
  }

  public PriorSearch only(double order) {
    return new PriorSearch(shortest, longest, List.of(order), false, envelopes);
  }

  /** Returns the best prior. The fit is called from several threads. */
  public FittedPrior best(Function<Smoothness, FittedPrior> fit) {
    List<FittedPrior> flat = leaders(fit);
    List<FittedPrior> smooth = flat.subList(1, flat.size());
    FittedPrior leader = bestOf(smooth);
    // An envelope that is ruled out under the best order is not tried under the others.
    Map<Smoothness, FittedPrior> tried = new ConcurrentHashMap<>();
    Function<Smoothness, FittedPrior> once = smoothness -> tried.computeIfAbsent(smoothness, fit);
    List<Smoothness> starts =
        envelopes.parallelStream()
            .filter(
                envelope ->
                    Double.isFinite(leader.evidence())
                        && isInReach(once.apply(leader.smoothness().under(envelope)), leader))
            .flatMap(envelope -> smooth.stream().map(prior -> prior.smoothness().under(envelope)))
            .toList();
    return bestOf(flat).or(bestOf(near(starts, leader, once)));
  }

  public static FittedPrior bestOf(List<FittedPrior> priors) {
    return priors.stream().reduce(FittedPrior::or).orElse(FittedPrior.NONE);
  }

  /** Returns the best prior of each order. */
  public List<FittedPrior> leaders(Function<Smoothness, FittedPrior> fit) {
    List<FittedPrior> leaders = new ArrayList<>();
    leaders.add(white(fit));
    double length = Math.min(FIRST_LENGTH, longest);
    leaders.addAll(
        orders.parallelStream()
            .map(order -> climb(fit.apply(new Smoothness(order, length, Envelope.FLAT)), fit))
            .toList());
    return leaders;
  }

  /** Returns the same for a model that differs little from one whose leaders are known. */
  public List<FittedPrior> leadersNear(
      List<FittedPrior> earlier, Function<Smoothness, FittedPrior> fit) {
    return earlier.parallelStream()
        .map(FittedPrior::smoothness)
        .map(from -> from.isNone() ? white(fit) : climb(fit.apply(from), fit))
        .toList();
  }

  /** Fits covariances whose lengths are about right, and climbs on from those that may yet win. */
  private List<FittedPrior> near(
      List<Smoothness> starts, FittedPrior rival, Function<Smoothness, FittedPrior> fit) {
    List<FittedPrior> first = starts.parallelStream().map(fit).toList();
    FittedPrior leader = rival.or(bestOf(first));
    return first.parallelStream()
        .map(prior -> isInReach(prior, leader) ? climb(prior, fit) : prior)
        .toList();
  }

  /** Returns whether the data leaves a prior any share beside another. */
  public static boolean isInReach(FittedPrior prior, FittedPrior leader) {
    return prior.evidence() > leader.evidence() - RULED_OUT;
  }

  private FittedPrior white(Function<Smoothness, FittedPrior> fit) {
    return triesWhite ? fit.apply(Smoothness.NONE) : FittedPrior.NONE;
  }

  private FittedPrior climb(FittedPrior first, Function<Smoothness, FittedPrior> fit) {
    ScalarSearch.Family<FittedPrior> byOctaves =
        (from, octaves) -> {
          Smoothness here = from.smoothness();
          double length = Math.scalb(here.length(), (int) octaves);
          return length < shortest || length > longest
              ? from
              : fit.apply(new Smoothness(here.order(), length, here.envelope()));
        };
    return ScalarSearch.climbEitherWay(
            first, -1, Integer.MAX_VALUE, byOctaves, (next, best) -> !best.or(next).equals(best))
        .best();
  }
}
