package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.Optional;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Where a solution lies on an obstacle.
 *
 * @param side at each node −1 on the lower obstacle, 1 on the upper one, and else 0
 * @param reaction F(u) − f where there is contact, and else 0
 */
public record Contact(double[] side, double[] reaction) {

  /** Returns the contact of a run that has obstacles. */
  public static Optional<Contact> of(Inputs inputs, Snapshot snapshot) {
    Bounds obstacles = inputs.obstacles();
    if (obstacles == null) {
      return Optional.empty();
    }
    double[] u = snapshot.solution();
    double[] side = new double[u.length];
    double[] reaction = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      side[i] = u[i] <= obstacles.lower(i) ? -1 : u[i] >= obstacles.upper(i) ? 1 : 0;
      reaction[i] = side[i] == 0 ? 0 : snapshot.fitted()[i] - inputs.data()[i];
    }
    return Optional.of(new Contact(side, reaction));
  }

  public static Optional<Contact> of(Result result) {
    return of(result.inputs(), result.last());
  }

  /** Returns the number of nodes that touch. */
  public int count() {
    return (int) Arrays.stream(side).filter(value -> value != 0).count();
  }

  /** Returns the integral of the reaction: the whole force that the obstacles bear. */
  public double total(Grid grid) {
    return Vectors.dot(grid.weights(), reaction);
  }
}
