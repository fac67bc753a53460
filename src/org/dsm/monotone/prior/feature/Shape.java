package org.dsm.monotone.prior.feature;

import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Feature.Kind;

/**
 * One shape that a {@link Feature} may have, measured in nodes.
 *
 * @param width the bell's standard deviation; at 0 the two nodes around the centre share it
 * @param side −1 or 1 for a cusp that lies only before or after its centre, or else 0
 * @param logPrior of this shape among all of its kind
 */
record Shape(Kind kind, double centre, double width, int side, double logPrior) {
  Shape moved(double widths) {
    return shifted(widths * width);
  }

  Shape shifted(double nodes) {
    return new Shape(kind, centre + nodes, width, side, logPrior);
  }

  Shape widened(double share) {
    return new Shape(kind, centre, width * Math.exp(share), side, logPrior);
  }
}
