package org.dsm.monotone.report.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Spectrum;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.problem.quantity.Units;
import org.dsm.monotone.report.chart.ChartAxis.Scale;
import org.dsm.monotone.report.chart.Curve.Mark;
import org.dsm.monotone.space.Vectors;

/** Shows up to what frequency the solution of a filtered record is measured. */
final class SpectrumCharts {
  /** A curve is cut this far below the least noise, or below its own peak if there is none. */
  private static final double BELOW_NOISE = 1e-2;

  private static final double BELOW_PEAK = 1e-6;

  private static final Map<String, String> HERTZ =
      Map.of("", "", "s", "Hz", "ms", "kHz", "µs", "MHz", "ns", "GHz");

  private SpectrumCharts() {}

  /** Returns a figure for each equation of a run that has a spectrum. */
  static List<Figure> of(Trace trace, ChartStyle style) {
    return trace.assessment().answers().spectra().stream()
        .map(one -> of(one, trace, style))
        .toList();
  }

  private static Figure of(Spectrum spectrum, Trace trace, ChartStyle style) {
    double[] x = spectrum.frequencies();
    Extent noise = Extent.of(spectrum.noise(), true);
    Extent data = Extent.of(spectrum.data(), true).widened(true);
    double floor = noise.isEmpty() ? BELOW_PEAK * data.high() : BELOW_NOISE * noise.low();
    Quantity place = trace.inputs().quantities().of(trace.grid().axis(0).name());
    Quantity frequency =
        place.like(
            "frequency", HERTZ.getOrDefault(place.unit(), Units.product("1", place.unit(), -1)));
    List<Curve> curves = new ArrayList<>();
    curves.add(new Curve("data", x, above(floor, spectrum.data()), style.ink(0.55), Mark.LINE));
    if (!noise.isEmpty()) {
      curves.add(new Curve("noise", x, spectrum.noise(), style.series(1), Mark.DASHED));
    }
    double[] solution = above(floor, spectrum.solution());
    // Beyond the limit it is the prior's, and would go on in scraps.
    IntStream.range(0, x.length)
        .filter(i -> x[i] > spectrum.limit() && Double.isNaN(solution[i]))
        .findFirst()
        .ifPresent(end -> Arrays.fill(solution, end, x.length, Double.NaN));
    curves.add(new Curve("solution", x, solution, style.series(0), Mark.LINE));
    ChartAxis across = new ChartAxis(frequency, Scale.LOGARITHMIC, style);
    CurvePlot plot =
        new CurvePlot(across, new ChartAxis("amplitude", Scale.LOGARITHMIC, style), curves, style);
    double[] gain = above(BELOW_PEAK * Vectors.maxAbs(spectrum.gain()), spectrum.gain());
    plot.addBeside(
        List.of(new Curve("|H|", x, gain, style.series(2), Mark.DOTTED)),
        new ChartAxis("|H|", Scale.LOGARITHMIC, style));
    EquationFit fit = new EquationFit(trace, spectrum.equation());
    String title = trace.samples().equations() == 1 ? "Spectra" : "Spectra of " + fit.dataName();
    if (!Double.isNaN(spectrum.limit())) {
      plot.addCursor(spectrum.limit(), style.ink(0.75));
      double rounded = new BigDecimal(spectrum.limit()).round(new MathContext(2)).doubleValue();
      title += ": measured up to " + across.amount(rounded);
    }
    return style.figure(fit.id("spectra"), title, plot);
  }

  private static double[] above(double floor, double[] values) {
    return Arrays.stream(values).map(value -> value >= floor ? value : Double.NaN).toArray();
  }
}
