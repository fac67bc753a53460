package org.dsm.monotone.prior;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/**
 * Applies a Matérn kernel of order p + 1/2 along one axis: in O(pN) if it is even, else O(p²N).
 *
 * <p>The kernel is e⁻ʳ Σ cₖ rᵏ/k! in the scaled distance r. A sweep carries the moments Σⱼ zⱼ e⁻ʳ
 * rᵏ/k! of the nodes behind it, which the binomial theorem moves on to the next node. On an even
 * axis it carries Σⱼ zⱼ e⁻ʳ C(n, k) for nodes n gaps away instead, which Pascal's rule moves on.
 * All factors are positive, so both recurrences are stable.
 */
final class MaternSweep {
  /** The longest step of a draw in the scaled distance, which keeps its variance within 5 %. */
  private static final double LONGEST_STEP = 0.4;

  private final boolean isEven;
  private final double[] coefficients;
  private final double[] gaps;
  private final double[] decays;
  private final double[] envelope;
  private final double[] weightedEnvelope;
  private final double mass;
  private final double[] moments;
  private final double[] shift;

  MaternSweep(Axis axis, Smoothness smoothness) {
    int degree = (int) smoothness.order();
    double[] ofPowers = Vectors.filled(degree + 1, 1);
    for (int k = 0; k < degree; k++) {
      ofPowers[k + 1] = ofPowers[k] * 2 * (degree - k) / (2 * degree - k);
    }
    moments = new double[degree + 1];
    shift = new double[degree + 1];
    double[] nodes = axis.nodes();
    double rate = Math.sqrt(2 * smoothness.order()) / (smoothness.length() * axis.extent());
    isEven = axis.isEvenlySpaced() && nodes.length > 1;
    gaps = new double[isEven ? 1 : nodes.length - 1];
    Arrays.setAll(gaps, i -> Math.min(700, rate * (nodes[i + 1] - nodes[i])));
    decays = Arrays.stream(gaps).map(gap -> Math.exp(-gap)).toArray();
    coefficients = isEven ? ofBinomials(ofPowers, gaps[0]) : ofPowers;
    envelope = new double[nodes.length];
    Arrays.setAll(envelope, i -> smoothness.envelope().at((nodes[i] - nodes[0]) / axis.extent()));
    // Dividing by the kernel's mass keeps the operator's norm near 1 in any units.
    mass = Math.min(2 * Arrays.stream(ofPowers).sum() / rate, axis.extent());
    weightedEnvelope = new double[nodes.length];
    Arrays.setAll(weightedEnvelope, i -> envelope[i] * axis.weights()[i] / mass);
  }

  /** Rewrites Σ cⱼ (n·gap)ʲ/j! as Σ dₖ C(n, k), by Horner's rule. */
  private static double[] ofBinomials(double[] ofPowers, double gap) {
    double[] result = new double[ofPowers.length];
    for (int j = ofPowers.length - 1; j >= 0; j--) {
      for (int k = result.length - 1; k > 0; k--) {
        result[k] = k * (result[k] + result[k - 1]) * gap / (j + 1);
      }
      result[0] = ofPowers[j];
    }
    return result;
  }

  double variance(int node) {
    return envelope[node] * envelope[node] / mass;
  }

  /** Applies the kernel to the line that starts at an offset, with the axis's weights. */
  void apply(double[] z, int offset, int stride, double[] out) {
    int last = envelope.length - 1;
    Arrays.fill(moments, 0);
    for (int i = 0; i <= last; i++) {
      int at = offset + i * stride;
      double own = weightedEnvelope[i] * z[at];
      out[at] = own + (i == 0 ? 0 : cross(i - 1));
      moments[0] += own;
    }
    Arrays.fill(moments, 0);
    for (int i = last; i >= 0; i--) {
      int at = offset + i * stride;
      out[at] = envelope[i] * (out[at] + (i == last ? 0 : cross(i)));
      moments[0] += weightedEnvelope[i] * z[at];
    }
  }

  /**
   * Fills the nodes with a draw from the kernel: an Ornstein–Uhlenbeck process, passed p times
   * through a lag of the same rate (Hartikainen and Särkkä). A node holds a line of values, which
   * are related to each other as those of the noise are.
   */
  void draw(Consumer<double[]> noise, double[] out) {
    int width = out.length / envelope.length;
    int lags = moments.length - 1;
    double[][] stages = new double[lags + 1][width];
    double[] fresh = new double[width];
    double variance = mass;
    for (int k = 1; k <= lags; k++) {
      variance *= 1 - 0.5 / k;
    }
    // By this distance the stages have forgotten where they were.
    double memory = 6 + 2.0 * lags;
    for (int node = 0; node < envelope.length; node++) {
      double gap = node == 0 ? memory : Math.min(memory, gaps[isEven ? 0 : node - 1]);
      int steps = lags == 0 ? 1 : (int) Math.ceil(gap / LONGEST_STEP);
      double passed = -Math.expm1(-gap / steps);
      double renewed = Math.sqrt(passed * (2 - passed));
      for (int step = 0; step < steps; step++) {
        noise.accept(fresh);
        for (int k = 0; k <= lags; k++) {
          for (int j = 0; j < width; j++) {
            stages[k][j] +=
                (k == 0 ? renewed * fresh[j] : passed * stages[k - 1][j]) - passed * stages[k][j];
          }
        }
      }
      double size = envelope[node] / Math.sqrt(variance);
      for (int j = 0; j < width; j++) {
        out[node * width + j] = size * stages[lags][j];
      }
    }
  }

  int moments() {
    return moments.length;
  }

  double mass() {
    return mass;
  }

  /**
   * Takes a forward sweep of many functions on to a node.
   *
   * @param carried each moment of each function, zero at first
   * @param own gets their weighted values at the node
   * @param behind gets what the nodes behind it add up to there, and half of its own
   */
  void stepAll(int node, double[][] functions, double[][] carried, double[] own, double[] behind) {
    gather(node, functions, own);
    Vectors.scale(0.5, own, behind);
    if (node > 0) {
      setShift(isEven ? 0 : node - 1);
      for (int k = carried.length - 1; k >= 0; k--) {
        moveOn(k, carried);
      }
      Combination.add(behind, coefficients, carried, carried.length);
    }
    Vectors.addScaled(carried[0], 1, own, carried[0]);
  }

  private void gather(int node, double[][] functions, double[] own) {
    for (int j = 0; j < own.length; j++) {
      own[j] = weightedEnvelope[node] * functions[j][node];
    }
  }

  private void moveOn(int moment, double[][] carried) {
    Vectors.scale(shift[0], carried[moment], carried[moment]);
    for (int j = isEven ? Math.max(0, moment - 1) : 0; j < moment; j++) {
      Vectors.addScaled(
          carried[moment], shift[isEven ? 0 : moment - j], carried[j], carried[moment]);
    }
  }

  /** Moves the moments over a gap, and returns what the nodes behind it add up to there. */
  private double cross(int gap) {
    return isEven ? crossEven() : crossUneven(gap);
  }

  private double crossEven() {
    double decay = decays[0];
    double before = 0;
    double sum = 0;
    for (int k = 0; k < moments.length; k++) {
      double moved = decay * (moments[k] + before);
      before = moments[k];
      moments[k] = moved;
      sum += coefficients[k] * moved;
    }
    return sum;
  }

  private void setShift(int gap) {
    shift[0] = decays[gap];
    for (int k = 1; k < shift.length; k++) {
      shift[k] = shift[k - 1] * gaps[gap] / k;
    }
  }

  private double crossUneven(int gap) {
    setShift(gap);
    for (int k = moments.length - 1; k >= 0; k--) {
      double sum = 0;
      for (int j = 0; j <= k; j++) {
        sum += shift[k - j] * moments[j];
      }
      moments[k] = sum;
    }
    return Vectors.dot(coefficients, moments);
  }
}
