package org.dsm.monotone.inference.constants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.ConstantTerms;
import org.dsm.monotone.linalg.GrowingCholesky;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/**
 * Climbs the log evidence over the constants that are not additive, within their limits.
 * Gauss–Newton steps move them all at once, as in Golub and Pereyra's variable projection. Those
 * see only the misfit and the prior's penalty, so parabolas along each of their conjugate
 * directions, one standard deviation long, finish the climb. The work grows as the number of
 * constants does.
 */
public final class ConstantSearch {
  /** The loss of log evidence at the ends of a 95 % interval. */
  public static final double EDGE = 1.92;

  private static final double SETTLED = 0.02;

  /** A direction that the data says nothing of is this share of its constant long. */
  private static final double FIRST_STEP = 0.1;

  private static final int MOST_SWEEPS = 12;
  private static final int MOST_MOVES = 30;
  private static final int MOST_DOUBLINGS = 12;

  /** What is climbed, as a function of the values of all constants. */
  interface Evidence {
    /** Returns its logarithm, which is −∞ where F cannot be evaluated. */
    double at(double[] values);

    /** Returns its Gauss–Newton model in the constants that are searched. */
    Quadratic near(double[] values);
  }

  /** The gradient of a log evidence, and minus its second derivative. */
  record Quadratic(double[] gradient, double[][] information) {}

  private final List<Constant> constants;
  private final int[] searched;
  private final Evidence evidence;
  private final List<double[]> directions = new ArrayList<>();
  private double[] point;
  private double best;

  /** Starts a search. Only the constants with some indices may move. */
  ConstantSearch(List<Constant> constants, int[] searched, double[] start, Evidence evidence) {
    this.constants = constants;
    this.searched = searched;
    this.evidence = evidence;
    point = start.clone();
    for (int k : searched) {
      double[] direction = new double[start.length];
      direction[k] = FIRST_STEP * ConstantTerms.scale(constants.get(k), start[k]);
      directions.add(direction);
    }
  }

  /** Returns the best values. It may be called again once the evidence has changed. */
  double[] climb() {
    best = value(point);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      int steps = 0;
      while (searched.length > 1
          && Double.isFinite(best)
          && steps < MOST_MOVES
          && newtonStep() > EDGE) {
        steps++;
      }
      double before = best;
      directions.forEach(this::climbAlong);
      if (searched.length == 1 || !(best - before > SETTLED * searched.length * searched.length)) {
        break;
      }
    }
    return point.clone();
  }

  /** Makes the directions conjugate, steps along them all, and returns the gain. */
  private double newtonStep() {
    Quadratic model = evidence.near(point);
    double[][] information = model.information();
    for (int j = 0; j < searched.length; j++) {
      Constant constant = constants.get(searched[j]);
      double value = point[searched[j]];
      // This is what a sigma tells, and for the others it keeps the steps of a sound size.
      information[j][j] += Math.pow(ConstantTerms.scale(constant, value), -2);
      model.gradient()[j] -= (value - constant.start()) / Math.pow(constant.sigma(), 2);
    }
    GrowingCholesky factor = GrowingCholesky.of(information).orElse(null);
    if (factor == null) {
      return 0;
    }
    // The rows of L⁻¹ are conjugate, and each is the first to move one more constant.
    double[][] rows = new double[searched.length][point.length];
    IntStream.range(0, rows.length).forEach(j -> rows[j][searched[j]] = 1);
    factor.solveLower(rows);
    directions.clear();
    directions.addAll(List.of(rows));
    double[] lengths = model.gradient().clone();
    factor.solveLower(lengths);
    double[] step = new double[point.length];
    Combination.add(step, lengths, rows, rows.length);
    double before = best;
    for (double share = 1;
        best == before && share * Vectors.dot(lengths, lengths) > 1 && share > SETTLED;
        share /= 2) {
      double[] trial = moved(step, share);
      offer(trial, value(trial));
    }
    return best - before;
  }

  /**
   * One end of an interval along a direction.
   *
   * @param isFound whether the evidence falls to the edge there; if not, a limit or nothing ends it
   */
  public record Reach(double[] values, boolean isFound) {}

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
      double curvature = 2 * best - ahead - behind;
      double before = best;
      double[] vertex =
          moved(direction, Math.max(-4, Math.min(4, (ahead - behind) / (2 * curvature))));
      boolean isBracketed = before >= Math.max(ahead, behind);
      offer(forward, ahead);
      offer(backward, behind);
      if (curvature > 0 && Double.isFinite(curvature) && !Arrays.equals(vertex, point)) {
        offer(vertex, value(vertex));
      }
      double scale = curvature > 0 ? Math.max(0.1, Math.min(2, 1 / Math.sqrt(curvature))) : 2;
      Vectors.scale(isBracketed ? scale : Math.max(scale, 1.5), direction, direction);
      boolean isFlat = Math.abs(ahead - before) + Math.abs(behind - before) < SETTLED;
      if (best - before < SETTLED && (isFlat ? i >= MOST_DOUBLINGS : scale > 0.5)) {
        break;
      }
    }
  }

  private void offer(double[] values, double value) {
    if (value > best) {
      point = values;
      best = value;
    }
  }

  private double value(double[] values) {
    double value = evidence.at(values);
    for (int k : searched) {
      value -= Math.pow((values[k] - constants.get(k).start()) / constants.get(k).sigma(), 2) / 2;
    }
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
