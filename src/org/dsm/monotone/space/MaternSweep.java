package org.dsm.monotone.space;

import java.util.Arrays;

/**
 * Applies a Matérn kernel of order p + 1/2 along one axis, even or not, in O(p²N).
 *
 * <p>The kernel is e⁻ʳ Σ cₖ rᵏ/k! in the scaled distance r. A sweep carries the moments Σⱼ zⱼ e⁻ʳ
 * rᵏ/k! of the nodes behind it, which the binomial theorem moves on to the next node. All factors
 * are positive, so the recurrence is stable.
 */
final class MaternSweep {
  private final double[] coefficients;
  private final double[] gaps;
  private final double[] decays;
  private final double[] envelope;
  private final double[] weightedEnvelope;
  private final double[] moments;
  private final double[] shift;

  MaternSweep(Axis axis, Smoothness smoothness) {
    int degree = (int) smoothness.order();
    coefficients = Vectors.filled(degree + 1, 1);
    for (int k = 0; k < degree; k++) {
      coefficients[k + 1] = coefficients[k] * 2 * (degree - k) / (2 * degree - k);
    }
    moments = new double[degree + 1];
    shift = new double[degree + 1];
    double[] nodes = axis.nodes();
    double rate = Math.sqrt(2 * smoothness.order()) / (smoothness.length() * axis.extent());
    gaps = new double[axis.isEvenlySpaced() ? Math.min(1, nodes.length - 1) : nodes.length - 1];
    Arrays.setAll(gaps, i -> Math.min(700, rate * (nodes[i + 1] - nodes[i])));
    decays = Arrays.stream(gaps).map(gap -> Math.exp(-gap)).toArray();
    envelope = new double[nodes.length];
    Arrays.setAll(envelope, i -> smoothness.envelope().at((nodes[i] - nodes[0]) / axis.extent()));
    // Dividing by the kernel's mass keeps the operator's norm near 1 in any units.
    double mass = Math.min(2 * Arrays.stream(coefficients).sum() / rate, axis.extent());
    weightedEnvelope = new double[nodes.length];
    Arrays.setAll(weightedEnvelope, i -> envelope[i] * axis.weights()[i] / mass);
  }

  double trace() {
    return Vectors.dot(envelope, weightedEnvelope);
  }

  /** Applies the kernel to the line that starts at an offset, with the axis's weights. */
  void apply(double[] z, int offset, int stride, double[] out) {
    int size = envelope.length;
    Arrays.fill(moments, 0);
    for (int i = 0; i < size; i++) {
      int at = offset + i * stride;
      moments[0] += weightedEnvelope[i] * z[at];
      out[at] = Vectors.dot(coefficients, moments);
      if (i < size - 1) {
        cross(i, i == 0);
      }
    }
    Arrays.fill(moments, 0);
    for (int i = size - 1; i >= 0; i--) {
      int at = offset + i * stride;
      out[at] = envelope[i] * (out[at] + Vectors.dot(coefficients, moments));
      moments[0] += weightedEnvelope[i] * z[at];
      if (i > 0) {
        cross(i - 1, false);
      }
    }
  }

  private void cross(int gap, boolean isFirst) {
    if (isFirst || gaps.length > 1) {
      shift[0] = decays[gap];
      for (int k = 1; k < shift.length; k++) {
        shift[k] = shift[k - 1] * gaps[gap] / k;
      }
    }
    for (int k = moments.length - 1; k >= 0; k--) {
      double sum = 0;
      for (int j = 0; j <= k; j++) {
        sum += shift[k - j] * moments[j];
      }
      moments[k] = sum;
    }
  }
}
