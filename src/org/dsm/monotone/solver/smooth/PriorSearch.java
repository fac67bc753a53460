package org.dsm.monotone.solver.smooth;

import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Smoothness;

/**
 * Finds the covariance with the most evidence: white noise, or a Matérn covariance from rough to
 * almost Gaussian, with its length climbed to in factors of two.
 *
 * @param envelopes those to try beside the flat one
 */
record PriorSearch(double shortest, double longest, double highestOrder, List<Envelope> envelopes) {
  static final List<Double> ORDERS = List.of(0.5, 1.5, 2.5, Smoothness.HIGHEST_ORDER);
  private static final double FIRST_LENGTH = 0.32;

  /** Returns the best prior. The fit is called from several threads. */
  Prior best(Function<Smoothness, Prior> fit) {
    List<Prior> bestOfOrder =
        ORDERS.stream()
            .filter(order -> order <= highestOrder)
            .parallel()
            .map(order -> bestOfOrder(order, fit))
            .toList();
    return bestOfOrder.stream().reduce(fit.apply(Smoothness.NONE), Prior::or);
  }

  private Prior bestOfOrder(double order, Function<Smoothness, Prior> fit) {
    Prior best = climb(new Smoothness(order, Math.min(FIRST_LENGTH, longest), Envelope.FLAT), fit);
    for (Envelope envelope : envelopes) {
      best = best.or(climb(new Smoothness(order, best.smoothness().length(), envelope), fit));
    }
    return best;
  }

  private Prior climb(Smoothness from, Function<Smoothness, Prior> fit) {
    Prior first = fit.apply(from);
    Prior shorter = walk(first, 0.5, fit);
    return shorter.equals(first) ? walk(first, 2, fit) : shorter;
  }

  private Prior walk(Prior from, double factor, Function<Smoothness, Prior> fit) {
    Prior best = from;
    while (true) {
      Smoothness here = best.smoothness();
      double length = here.length() * factor;
      if (length < shortest || length > longest) {
        return best;
      }
      Prior next = best.or(fit.apply(new Smoothness(here.order(), length, here.envelope())));
      if (next.equals(best)) {
        return best;
      }
      best = next;
    }
  }
}
