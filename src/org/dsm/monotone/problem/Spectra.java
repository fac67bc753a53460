package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.CyclicFilter;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;

/** Works out a run's {@link Spectrum}s, as periodograms that are averaged in logarithmic bands. */
final class Spectra {
  /** Each band is at least one bin wide, and at most this ratio. */
  private static final double BAND = 1.05;

  /** The share of the record at each end that is faded, so that its ends do not pass for a jump. */
  private static final double FADE = 0.1;

  private static final int FEWEST_NODES = 16;

  private final Result result;
  private final Axis axis;
  private final Samples samples;
  private final CyclicFilter transform;

  /** Each band's first bin, and then the end. */
  private final int[] starts;

  private final int equation;

  private Spectra(Result result, int equation) {
    this.equation = equation;
    this.result = result;
    axis = result.inputs().grid().axis(0);
    samples = result.inputs().samples().pointsOf(equation);
    transform = new CyclicFilter(1, axis.size(), 0, 0);
    int end = transform.columns() / 2 + 1;
    starts =
        IntStream.concat(
                IntStream.iterate(1, bin -> bin < end, bin -> (int) Math.ceil(BAND * bin)),
                IntStream.of(end))
            .toArray();
  }

  static Result addedTo(Result result, ForwardModel model) {
    Samples samples = result.inputs().samples();
    Grid grid = result.inputs().grid();
    if (grid.fields() > 1 || grid.size() < FEWEST_NODES || samples.kind() == Samples.Kind.ROWS) {
      return result;
    }
    Assessment assessment = result.assessment();
    Map<String, Double> constants =
        assessment.constants().stream()
            .collect(Collectors.toMap(FittedConstant::name, FittedConstant::value));
    List<Spectrum> spectra = new ArrayList<>();
    model
        .equation()
        .map(equation -> equation.responses(constants))
        .orElse(Map.of())
        .forEach((equation, response) -> spectra.add(new Spectra(result, equation).of(response)));
    return spectra.isEmpty()
        ? result
        : result.checked(
            assessment.withAnswers(assessment.answers().withSpectra(spectra)),
            result.warnings(),
            result.seconds());
  }

  private Spectrum of(Complex response) {
    double[] cycles = new double[starts.length - 1];
    Arrays.setAll(
        cycles, band -> (starts[band] + starts[band + 1] - 1) / 2.0 / transform.columns());
    double[] frequencies =
        Arrays.stream(cycles).map(x -> x * (axis.size() - 1) / axis.extent()).toArray();
    Samples all = result.inputs().samples();
    double[] fitted = all.part(result.last().fitted(), equation);
    double[] data = all.part(result.inputs().data(), equation);
    Arrays.stream(result.assessment().outliers())
        .filter(i -> i / all.points() == equation)
        .forEach(i -> data[i % all.points()] = Double.NaN);
    Arrays.setAll(data, i -> Double.isNaN(data[i]) ? fitted[i] : data[i]);
    double[] signal = sizes(atNodes(fitted));
    double[] measured = sizes(atNodes(data));
    double[] noise = Arrays.stream(cycles).map(x -> noise(x)).toArray();
    return new Spectrum(
        equation,
        frequencies,
        Evaluator.tabulate(response.abs(), Variables.FREQUENCY, frequencies),
        measured,
        noise,
        sizes(result.last().solution()),
        IntStream.range(0, noise.length)
            .filter(
                band ->
                    noise[band] > 0
                        && signal[band] > noise[band]
                        && measured[band] > Math.sqrt(2) * noise[band])
            .mapToDouble(band -> frequencies[band])
            .max()
            .orElse(Double.NaN));
  }

  /** Returns the spectrum of noise whose neighbours are correlated. */
  private double noise(double cyclesPerNode) {
    if (result.assessment().noise().isEmpty()) {
      return 0;
    }
    Assessment.EquationNoise noise = result.assessment().noise().get(equation);
    double step = (double) axis.size() / samples.points();
    double r = noise.correlation();
    return noise.sigma()
        * Math.sqrt(
            step
                * (1 - r * r)
                / (1 - 2 * r * Math.cos(2 * Math.PI * step * cyclesPerNode) + r * r));
  }

  /**
   * Returns the mean of the samples that are nearest to each node, or a line between such means.
   */
  private double[] atNodes(double[] values) {
    if (samples.grid().isPresent()) {
      return values;
    }
    Interpolation line = new Interpolation(axis);
    TreeMap<Double, Double> means =
        IntStream.range(0, values.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> Math.rint(line.index(samples.coordinate(i, 0))),
                    TreeMap::new,
                    Collectors.averagingDouble(i -> values[i])));
    return IntStream.range(0, axis.size())
        .mapToDouble(
            node -> {
              double at = Numbers.clamp(node, means.firstKey(), means.lastKey());
              Map.Entry<Double, Double> before = Objects.requireNonNull(means.floorEntry(at));
              Map.Entry<Double, Double> after = Objects.requireNonNull(means.ceilingEntry(at));
              return before.getValue()
                  + (after.getValue() - before.getValue())
                      * (at - before.getKey())
                      / Math.max(1, after.getKey() - before.getKey());
            })
        .toArray();
  }

  private double[] sizes(double[] values) {
    int last = values.length - 1;
    double level =
        IntStream.rangeClosed(0, (int) (FADE * last))
            .mapToDouble(i -> (values[i] + values[last - i]) / 2)
            .average()
            .orElseThrow();
    double[] faded = new double[values.length];
    Arrays.setAll(faded, i -> values[i] - level);
    for (int i = 0; i < FADE * last; i++) {
      double share = (1 - Math.cos(Math.PI * i / (FADE * last))) / 2;
      faded[i] *= share;
      faded[last - i] *= share;
    }
    double[] powers = transform.powers(faded);
    return IntStream.range(0, starts.length - 1)
        .mapToDouble(
            band ->
                Math.sqrt(
                    Arrays.stream(powers, starts[band], starts[band + 1]).average().orElseThrow()
                        / values.length))
        .toArray();
  }
}
