package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import org.dsm.monotone.data.grid.EvenNodes;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/** How far apart the places of some data are. */
final class Spacing {
  private Spacing() {}

  /** Returns whether places are regular but for gaps, which a quadrature on them could not span. */
  static boolean pauses(double[] places) {
    double[] steps = EvenNodes.steps(places);
    double usual = steps[steps.length / 2];
    // Steps that grow all the way, as on a logarithmic scale, are the user's choice of nodes.
    boolean isRegular =
        steps[steps.length / 4] > usual / 1.25 && steps[3 * steps.length / 4] < 1.25 * usual;
    return isRegular && steps[steps.length - 1] > 2.5 * usual;
  }

  /** Returns whether a draft's places, if they are in order, become even nodes. */
  static boolean isEven(Draft draft) {
    double[] sorted = Arrays.stream(draft.places()).sorted().toArray();
    double[] nodes = EvenNodes.restore(sorted, draft.timeUnit().isPresent());
    double[] even = Axis.even("", draft.first(), draft.last(), nodes.length).nodes();
    return Vectors.maxAbs(Vectors.sum(nodes, -1, even)) <= 4 * Math.ulp(Vectors.maxAbs(nodes));
  }
}
