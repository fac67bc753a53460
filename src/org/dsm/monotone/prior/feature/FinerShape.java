package org.dsm.monotone.prior.feature;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.feature.ShapeRating.Candidate;

/**
 * A shape that the data fixes more finely than the catalogue does.
 *
 * @param logShare the logarithm of the part of its catalogue entry's prior probability that it
 *     keeps
 */
record FinerShape(Shape shape, double logShare) {
  private static final double SURELY_EXPLAINED = 200;
  private static final int MOST_CLIMBS = 24;
  private static final double SHORTEST_STRIDE = 1e-4;

  /** Returns a finer shape near one from the catalogue, if the data can tell them apart. */
  static Optional<FinerShape> of(Candidate found, ShapeRating rating) {
    Feature.Kind kind = found.shape().kind();
    if (kind == Feature.Kind.CORNER || kind == Feature.Kind.CUSP) {
      // The catalogue has rated only the chords of a cusp.
      return betweenNodes(rating.rate(found.shape()).orElse(found), rating);
    }
    return found.explained() > SURELY_EXPLAINED && found.shape().width() > 0
        ? Optional.of(inPlaceAndWidth(found, rating))
        : Optional.empty();
  }

  private static FinerShape inPlaceAndWidth(Candidate from, ShapeRating rating) {
    Candidate best = from;
    double stride = 0.2;
    for (int i = 0; i < MOST_CLIMBS && stride * stride * best.explained() > 1; i++) {
      Shape here = best.shape();
      for (double move : new double[] {stride, -stride}) {
        for (Shape near : List.of(here.moved(move), here.widened(move))) {
          best = best.or(rating.rate(near).orElse(best));
        }
      }
      stride /= best.shape().equals(here) ? 2 : 1;
    }
    // Each of the two figures is now one of many more than the catalogue has.
    return new FinerShape(best.shape(), -Math.log(best.explained() / SURELY_EXPLAINED));
  }

  /**
   * Halves the stride until a move is within the data's doubt. On the nodes alone it takes two
   * corners to make one, and then a rough solution seems likelier than one with a few corners.
   */
  private static Optional<FinerShape> betweenNodes(Candidate from, ShapeRating rating) {
    Candidate best = from;
    double stride = 1;
    double bend;
    do {
      stride /= 2;
      Candidate here = best;
      bend = 2 * here.score();
      for (double move : new double[] {stride, -stride}) {
        Optional<Candidate> near = rating.rate(here.shape().shifted(move));
        bend -= near.map(Candidate::score).orElse(0.0);
        best = best.or(near.orElse(best));
      }
    } while (bend >= 1 && stride > SHORTEST_STRIDE);
    return stride < 0.5
        ? Optional.of(new FinerShape(best.shape(), Math.log(3 * stride)))
        : Optional.empty();
  }
}
