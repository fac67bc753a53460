package org.dsm.monotone.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Vectors;

/**
 * Climbs the log evidence over the constants that are not additive, by parabolas along directions
 * that are kept conjugate and one standard deviation long. It needs no derivatives, and keeps
 * within the constants' limits.
 */
final class ConstantSearch {
  /** The loss of log evidence at the ends of a 95 % interval. */
  static final double EDGE = 1.92;

  private static final double SETTLED = 0.02;
  private static final int MOST_SWEEPS = 12;
  private static final int MOST_MOVES = 30;
  private static final int MOST_DOUBLINGS = 12;

  private final List<Constant> constants;
  private final ToDoubleFunction<double[]> evidence;
  private final List<double[]> directions = new ArrayList<>();
  private double[] point;
  private double best;

  /**
   * Starts a search.
   *
   * @param searched the indices of the constants that may move
   * @param evidence of some values of all constants; NaN where F cannot be evaluated
   */
  ConstantSearch(
      List<Constant> constants,
      int[] searched,
      double[] start,
      ToDoubleFunction<double[]> evidence) {
    this.constants = constants;
    this.evidence = evidence;
    point = start.clone();
    for (int k : searched) {
      double width = constants.get(k).upper() - constants.get(k).lower();
      double[] direction = new double[start.length];
      direction[k] = 0.1 * Math.min(width, start[k] != 0 ? Math.abs(start[k]) : 1);
      directions.add(direction);
    }
  }

  /** Returns the best values. It may be called again once the evidence has changed. */
  double[] climb() {
    best = value(point);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double before = best;
      directions.forEach(this::climbAlong);
      conjugate();
      if (directions.size() == 1 || !(best - before > SETTLED)) {
        break;
      }
    }
    return point.clone();
  }

  /**
   * One end of an interval along a direction.
   *
   * @param isFound whether the evidence falls to the edge there; if not, a limit or nothing ends it
   */
  record Reach(double[] values, boolean isFound) {}

  /** Returns both ends of the 95 % interval along each direction. */
  List<List<Reach>> reaches() {
    return directions.stream().map(along -> List.of(reach(along, -1), reach(along, 1))).toList();
  }

  private Reach reach(double[] direction, int sign) {
    double inside = 0;
    double insideLoss = 0;
    double length = 2;
    for (int i = 0; i < MOST_DOUBLINGS; i++, length *= 2) {
      double loss = best - value(moved(direction, sign * length));
      if (loss >= 0.8 * EDGE) {
        // The root of the loss is straight where the evidence is a parabola.
        double share =
            (Math.sqrt(EDGE) - Math.sqrt(insideLoss)) / (Math.sqrt(loss) - Math.sqrt(insideLoss));
        double end =
            Double.isFinite(loss) ? inside + share * (length - inside) : (inside + length) / 2;
        return new Reach(moved(direction, sign * end), true);
      } else if (Arrays.equals(
          moved(direction, sign * length), moved(direction, 2 * sign * length))) {
        break;
      }
      inside = length;
      insideLoss = Math.max(0, loss);
    }
    return new Reach(moved(direction, sign * length), false);
  }

  private void climbAlong(double[] direction) {
    for (int i = 0; i < MOST_MOVES; i++) {
      double[] forward = moved(direction, 1);
      double[] backward = moved(direction, -1);
      double ahead = value(forward);
      double behind = value(backward);
      double bend = 2 * best - ahead - behind;
      double before = best;
      double[] vertex = moved(direction, Math.max(-4, Math.min(4, (ahead - behind) / (2 * bend))));
      boolean isBracketed = before >= Math.max(ahead, behind);
      offer(forward, ahead);
      offer(backward, behind);
      if (bend > 0 && Double.isFinite(bend) && !Arrays.equals(vertex, point)) {
        offer(vertex, value(vertex));
      }
      double scale = bend > 0 ? Math.max(0.1, Math.min(2, 1 / Math.sqrt(bend))) : 2;
      Vectors.scale(isBracketed ? scale : Math.max(scale, 1.5), direction, direction);
      boolean isFlat = Math.abs(ahead - before) + Math.abs(behind - before) < SETTLED;
      if (best - before < SETTLED && (isFlat ? i >= MOST_DOUBLINGS : scale > 0.5)) {
        break;
      }
    }
  }

  /** Takes from each direction what it shares with the earlier ones in the evidence's curvature. */
  private void conjugate() {
    for (int j = 1; j < directions.size(); j++) {
      for (double[] earlier : directions.subList(0, j)) {
        double[] both = earlier.clone();
        Vectors.addScaled(both, 1, directions.get(j), both);
        double own = bend(earlier);
        double shared = (bend(both) - own - bend(directions.get(j))) / 2;
        if (own > 0 && Double.isFinite(shared / own)) {
          Vectors.addScaled(directions.get(j), -shared / own, earlier, directions.get(j));
        }
      }
    }
  }

  private double bend(double[] direction) {
    return 2 * best - value(moved(direction, 1)) - value(moved(direction, -1));
  }

  private void offer(double[] values, double value) {
    if (value > best) {
      point = values;
      best = value;
    }
  }

  private double value(double[] values) {
    double value = evidence.applyAsDouble(values);
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
  }

  private double[] moved(double[] direction, double length) {
    double[] moved = new double[point.length];
    Arrays.setAll(
        moved,
        k ->
            Math.max(
                constants.get(k).lower(),
                Math.min(constants.get(k).upper(), point[k] + length * direction[k])));
    return moved;
  }
}
