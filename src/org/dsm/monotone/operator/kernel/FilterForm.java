package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.EdgedMap;
import org.dsm.monotone.operator.linear.ImpulseResponse;
import org.dsm.monotone.operator.linear.ToeplitzMap;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/**
 * Multiplies a spectrum by a frequency response, as a convolution with its {@link ImpulseResponse}.
 * Between the nodes the signal is band-limited, and at the grid's ends it jumps to 0.
 */
public final class FilterForm {
  /** Frequencies, in cycles per sample, that stand in for the limits 0 and ∞. */
  private static final double SLOW = 1e-20;

  private static final double FAST = 1e3;

  private FilterForm() {}

  /** Returns the form on an evenly spaced axis. */
  public static Form of(Complex response, Axis axis, boolean periodic, Budget budget) {
    int last = axis.size() - 1;
    ImpulseResponse.Spectrum spectrum = spectrum(response, axis);
    ImpulseResponse impulse = new ImpulseResponse(spectrum, last, budget);
    boolean endsOnNodes = Interpolation.endsOnNodes(axis);
    double[] taps =
        impulse
            .taps(periodic ? (endsOnNodes ? last : axis.size()) : 0)
            .filter(unused -> !hasPoleAtZero(spectrum))
            .orElseThrow(() -> unbounded(spectrum, axis));
    double[] byOffset = new double[taps.length];
    Arrays.setAll(byOffset, k -> taps[2 * last - k]);
    LinearMap map = new ToeplitzMap(byOffset, budget);
    if (endsOnNodes) {
      boolean measured = Field.Filtered.isMeasured(response);
      double[] missed = periodic || measured ? new double[taps.length] : impulse.stepCorrection();
      double[] first = new double[axis.size()];
      double[] end = new double[axis.size()];
      Arrays.setAll(first, k -> missed[last + k] - taps[last + k] / 2);
      Arrays.setAll(end, k -> -missed[k] - taps[k] / 2);
      // A Fourier sum gives the middle of a jump, but an end node stands for its inner side.
      double inner = periodic ? 0 : impulse.feedthrough(measured ? 0.5 : FAST) / 2;
      first[0] += inner;
      end[last] += inner;
      map = new EdgedMap(map, first, end);
    }
    return new Form(map, "frequency response, by FFT, O(N log N)");
  }

  /** Returns a response as a function of the cycles per sample. */
  public static ImpulseResponse.Spectrum spectrum(Complex response, Axis axis) {
    double rate = (axis.size() - 1) / axis.extent();
    return cycles -> {
      double[][] parts = new double[2][cycles.length];
      new Evaluator(
              List.of(response.real(), response.imaginary()),
              List.of(Variables.FREQUENCY),
              cycles.length)
          .bind(0, Arrays.stream(cycles).map(x -> rate * x).toArray())
          .run(0, cycles.length, parts);
      return parts;
    };
  }

  /** The rule has no bin at 0, and would take a principal value, which is not causal. */
  private static boolean hasPoleAtZero(ImpulseResponse.Spectrum spectrum) {
    double[][] h = spectrum.at(new double[] {SLOW, SLOW * SLOW});
    return Math.hypot(h[0][1], h[1][1]) > 2 * Math.hypot(h[0][0], h[1][0]);
  }

  private static FormulaException unbounded(ImpulseResponse.Spectrum spectrum, Axis axis) {
    double[] cycles = Axis.even("", 0, 0.5, axis.size()).nodes();
    cycles[0] = SLOW;
    double[][] h = spectrum.at(cycles);
    int bin = Vectors.firstNotFinite(Vectors.sum(h[0], 1, h[1]));
    String reason =
        hasPoleAtZero(spectrum)
            ? "is infinite at the frequency 0. Write an integrator as integral(u(y), y, 0, %s)."
                .formatted(axis.name())
            : bin >= 0
                ? "is not finite at the frequency %s."
                    .formatted(Numbers.brief(bin / (2 * axis.extent())))
                : "rings on far beyond the record. Give it more damping, or write it as an integral.";
    return new FormulaException(
        FormulaException.Fault.NOT_FINITE, "The filter's response " + reason);
  }
}
